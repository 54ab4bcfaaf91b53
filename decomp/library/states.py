"""Algorithm 1 from within: its states, its iterations, and why a set is no ASC."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from decomp.core.budget import Budget
from decomp.core.check import count
from decomp.core.console import printable
from decomp.core.exact import as_short
from decomp.core.residual import Residual
from decomp.core.system import Member, few
from decomp.core.trace import Run
from decomp.library.record import short_repr
from decomp.methods.dominance import non_dominated
from decomp.methods.rule_wrappers import Broken
from decomp.structure.survey import Survey

#: The most tight members that are named where 𝒫 cannot be listed.
_MOST_TIGHT = 100
_LONGEST_NUMBER = 20


@dataclass(frozen=True, eq=False, repr=False)
class State:
    """Algorithm 1 before an iteration. A rule of your own gets one.

    Attributes:
        rho (dict[str, Fraction]): ρ̄. By (S1), an ASC has only elements with ρ̄ > 0.
        spent (Fraction): The sum of all ε so far. Each member's π̄ is its π less this, hit or not.
        pi (dict[Member, Fraction]): π̄.
        tight (tuple[Member, ...]): The members with ρ̄(P) = π̄. By (S2), an ASC meets each at most once.
        undominated (tuple[Member, ...] | None): The members with π̄ > 0 that nothing dominates. By (S3), an
            ASC meets each.
        complete (bool): False if the instance does not list its members and has over 1,024, or is an oracle
            that cannot list them. Then ``tight`` and ``pi`` have only some tight members, and ``undominated``
            is None.

    >>> import decomp
    >>> state = decomp.solve(decomp.sample("triangle"), method="algorithm1").stopped_at
    >>> print(*state.tight, sep="; ")
    P1 = {a, b}; P2 = {b, c}; P3 = {a, c}
    >>> state.undominated == state.tight
    True
    """

    residual: Residual
    #: It lists the members once for all states.
    survey: Survey

    @cached_property
    def rho(self) -> dict[str, Fraction]:
        return dict(self.residual.rho)

    @property
    def spent(self) -> Fraction:
        return self.residual.spent

    @property
    def complete(self) -> bool:
        return self.survey.listed is not None

    @cached_property
    def pi(self) -> dict[Member, Fraction]:
        listed = self.survey.listed
        return {p: self.residual.pi(p) for p in (listed.sets if listed else self.tight)}

    @cached_property
    def tight(self) -> tuple[Member, ...]:
        if listed := self.survey.listed:
            return tuple(p for p in listed.sets if self.residual.slack(p) == 0)
        return tuple(self.survey.system.some_tight(self.residual, _MOST_TIGHT).members)

    @cached_property
    def undominated(self) -> tuple[Member, ...] | None:
        if (listed := self.survey.listed) is None:
            return None
        asking = [p for p in listed.sets if self.residual.pi(p) > 0]
        return tuple(non_dominated(asking, self.residual.rho, Budget()))

    def __repr__(self) -> str:
        alive = count(len(self.residual.alive), "element")
        return short_repr(self, f"{as_short(self.spent, _LONGEST_NUMBER)} spent, {alive} with ρ̄ > 0")


@dataclass(frozen=True, eq=False, repr=False)
class Iteration(State):
    """A ``State``, with the ASC that was taken in it.

    Attributes:
        run (int): From 1 on. A lattice has one run for each extreme point.
        weight (Fraction): That run's share of the lottery.
        number (int): Within the run, from 1 on.
        set (frozenset[str]): The ASC S.
        epsilon (Fraction): Its probability ε.
        binding (str): The term that sets ε: ``marginal``, ``requirement`` or ``slack``.
        limit (str | Member | None): The element that runs out for ``marginal``, and the member that becomes
            tight for ``slack``.

    >>> import decomp
    >>> first = decomp.solve(decomp.sample("tenths")).iterations[0]
    >>> first
    <Iteration: 1, S = {a}, ε = 1/10>
    >>> first.binding, first.limit
    ('marginal', 'a')
    """

    run: int
    weight: Fraction
    number: int
    set: frozenset[str]
    epsilon: Fraction
    binding: str
    limit: str | Member | None

    def __repr__(self) -> str:
        chosen, epsilon = few(self.survey.system.ordered(self.set)), as_short(self.epsilon, _LONGEST_NUMBER)
        run = "" if self.weight == 1 else f" of run {self.run}"
        return short_repr(self, f"{self.number}{run}, S = {chosen}, ε = {epsilon}")


def iterations_of(runs: Sequence[Run], survey: Survey) -> Iterator[Iteration]:
    for i, run in enumerate(runs, 1):
        for number, (step, state) in enumerate(zip(run.steps, run.states(survey.system), strict=False), 1):
            size = step.size
            limit = size.element if size.binding == "marginal" else size.member
            yield Iteration(
                state, survey, i, run.weight, number, frozenset(step.set), step.epsilon, size.binding, limit
            )


@dataclass(frozen=True, repr=False)
class Breach:
    """Why a rule's set is no ASC. ``print`` says it in words.

    Attributes:
        condition (str): The first that fails: ``S1``, ``S2`` or ``S3``.
        set (frozenset[str]): The set.
        elements (tuple[str, ...]): For (S1) an element with ρ̄ = 0, and for (S2) those in ``member``.
        member (Member | None): For (S2) a tight member that the set meets twice, and for (S3) an undominated
            one that it misses.

    >>> import decomp
    >>> print(decomp.solve(decomp.sample("triangle"), rule=lambda state: {"a"}).breach)
    (S3) fails: it misses P2 = {b, c}, which nothing dominates
    """

    condition: str
    set: frozenset[str]
    elements: tuple[str, ...]
    member: Member | None
    _text: str = field(compare=False)

    def __str__(self) -> str:
        return printable(self._text)

    def __repr__(self) -> str:
        return short_repr(self, self._text)


def breach_of(broken: Broken) -> Breach:
    fault = broken.breach
    return Breach(fault.condition, frozenset(broken.choice.set), fault.elements, fault.member, str(fault))
