"""An abstract network (Section 3) that is known only through an oracle for its most violated path."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from decomp.checks.lottery import require_hit
from decomp.core.budget import Budget, OutOfBudget, budget_in_force
from decomp.core.check import count
from decomp.core.exact import ONE, ZERO, Vector
from decomp.core.finding import Finding
from decomp.core.lottery import Piece, merged
from decomp.core.residual import Residual
from decomp.core.roster import Roster
from decomp.core.system import Member, System
from decomp.core.trace import Run
from decomp.methods.network_rule import FirstOnTightPaths
from decomp.methods.rule_wrappers import Picked
from decomp.methods.step_size import Inconsistent, step_size
from decomp.structure.abstract_network import CROSSING, WEAK_CONSERVATION


@dataclass(frozen=True)
class FirstOnKnownPaths(FirstOnTightPaths):
    #: The tight paths that the oracle returned. They account for every element that is left out.
    paths: tuple[Member, ...]

    def left_out(self, state: Residual, most: int) -> tuple[list[tuple[str, str]], int]:
        late = _late(state, self.paths)
        return [(e, late[e]) for e in state.system.ordered(late)[:most]], len(late)


def _late(state: Residual, paths: Iterable[Member]) -> dict[str, str]:
    """Each element with ρ̄ > 0 that one of the paths reaches after another, with the first on that path."""
    alive = ([e for e in p.elements if state.rho[e] > 0] for p in paths)
    return {e: elements[0] for elements in alive for e in elements[1:]}


class NetworkOracle(System):
    """A function gives a most violated path in its order, and its author promises the rest."""

    promise = "the oracle gives the most violated path of an abstract network whose π fulfils (C')"
    own_rule, noun, is_large = "network", "path", True

    def __init__(self, elements: Iterable[str], oracle: Callable[[Vector], Member | None]) -> None:
        self.elements = tuple(elements)
        self._oracle = oracle
        self._seen: dict[frozenset[str], Member] = {}

    def most_violated(self, rho: Vector) -> Member | None:
        budget_in_force().check()
        p = self._oracle(rho)
        if p and self._seen.setdefault(frozenset(p.elements), p).pi < p.pi:
            self._seen[frozenset(p.elements)] = p
        return p

    def members(self) -> Iterator[Member]:
        raise OutOfBudget("an oracle for the most violated path cannot list the paths")

    def listing(self, limit: int) -> None:
        return None

    def member(self, elements: Collection[str]) -> Member | None:
        """Among those that the oracle can return. Any other contains one that asks for at least as much."""
        self._best_without(set(self.elements).difference(elements))
        return self._seen.get(frozenset(elements))

    def _best_without(self, avoided: Collection[str]) -> Member | None:
        """The most demanding path that has none of the elements, if such a path asks for anything."""
        return self.most_violated({e: ONE if e in avoided else ZERO for e in self.elements})

    def known(self, hypothesis: str) -> Finding | None:
        promised = hypothesis in (CROSSING, WEAK_CONSERVATION)
        return Finding(hypothesis, True, "by the oracle's promise, without a test") if promised else None

    def own_choice(self, state: Residual) -> FirstOnKnownPaths:
        """Start from all elements with ρ̄ > 0. While a tight path meets the set twice, drop its later ones.

        What is left fulfils (S1) and (S2). It holds the set of Theorem 3.1, and so fulfils (S3). There are at
        most |E| rounds, and each finds its path by the discrete Newton method with at most |E| calls.
        """
        chosen, paths = state.alive, list[Member]()
        while (size := step_size(state, chosen)).member and size.value <= 0:
            if size.value < 0:
                raise Inconsistent(f"{size.member} turns out to violate (⋆)")
            paths.append(size.member)
            late = _late(state, [size.member])
            chosen = tuple(e for e in chosen if e not in late)
        return FirstOnKnownPaths(chosen, tuple(paths))

    def check_requirements(
        self, rho: Vector, strip: Sequence[Piece], runs: Sequence[Run], budget: Budget
    ) -> str | None:
        """The oracle cannot find the path that a lottery serves worst, so only ASCs vouch for all paths."""
        steps = [step for run in runs for step in run.steps]
        paths = [self.most_violated(rho), *map(self._best_without, merged(strip))]
        for step in steps:
            paths += step.choice.paths if isinstance(step.choice, FirstOnKnownPaths) else ()
            paths.append(step.size.member)
        tested = require_hit(dict.fromkeys(filter(None, paths)), Roster.of(strip), budget)
        if self.largest_requirement <= 0:
            return "no path asks for anything"
        if not runs or any(isinstance(step.choice, Picked) and not step.choice.decided for step in steps):
            return None
        return (
            f"the requirement is met on {count(tested, 'path')} that the oracle returned; any others were "
            f"not checked, and follow from Theorem 3.1 if {self.promise}"
        )
