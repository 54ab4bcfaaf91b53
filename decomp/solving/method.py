"""What a method has to say about itself, and a plan to use one."""

from collections.abc import Callable
from dataclasses import dataclass

from decomp.core.budget import Budget
from decomp.core.exact import Vector
from decomp.core.finding import Theorem
from decomp.core.result import Result
from decomp.structure.survey import MOST_LISTED, Survey

WOULD_LOSE_LOADS = "it would not keep the loads of this assignment"


def needs_list(survey: Survey) -> str | None:
    if survey.listed:
        return None
    return f"it needs a list of the members, and there are more than {MOST_LISTED:,}"


@dataclass(frozen=True)
class Method:
    #: As ``--method`` or ``--rule`` and a page's address take it.
    name: str
    #: In the page's list, and in a sentence after "by".
    label: str
    phrase: str
    #: From marginals that fulfil (⋆) to a result that is not checked yet.
    run: Callable[[Plan, Survey, Vector, Budget], Result]
    #: True for Algorithm 1 with one way to choose its sets.
    is_rule: bool = False
    #: Why it cannot even be tried on a system, if so.
    obstacle: Callable[[Survey], str | None] = needs_list
    #: The result of the paper that says when it works, and the test of its hypotheses.
    theorem: str | None = None
    hypotheses: Callable[[Survey], Theorem] | None = None
    #: Its place in the order in which ``auto`` considers the methods, if it is among them.
    automatic: int | None = None
    #: True if it notices its own failure, so that ``auto`` tries it while its theorem is not decided.
    checks_itself: bool = False
    #: True if its lotteries keep the loads of an assignment.
    keeps_loads: bool = False

    @property
    def reported_as(self) -> str:
        return "algorithm1" if self.is_rule else self.name

    def why_impossible(self, survey: Survey) -> str | None:
        if survey.system.has_loads and not self.keeps_loads:
            return WOULD_LOSE_LOADS
        return None if self.name == survey.system.own_rule else self.obstacle(survey)

    def applies(self, survey: Survey) -> bool | None:
        """Does its theorem?"""
        if self.name == survey.system.own_rule:
            return True
        return self.hypotheses(survey).applies if self.hypotheses else None


@dataclass(frozen=True)
class Plan:
    method: Method
    #: True if a theorem says that this works on the instance.
    assured: bool = False
    #: ASCs for a rule to begin with. On a lattice they go through the runs of the mixture in turn.
    picks: tuple[tuple[str, ...], ...] = ()

    @property
    def theorem(self) -> str | None:
        return self.method.theorem if self.assured else None
