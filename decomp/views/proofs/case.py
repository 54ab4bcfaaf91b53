"""The instance and the run that a proof speaks of, and the pictures of their moments."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import count

from decomp.core.budget import Budget
from decomp.core.exact import ZERO
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.system import Member
from decomp.core.trace import Ending, Step
from decomp.documents.names import Names
from decomp.methods.algorithm1 import pieces
from decomp.solving.solver import HYPOTHESIS_SECONDS
from decomp.structure.survey import Survey
from decomp.views.picture import Picture
from decomp.views.stage import RosterStill, Stage, drawing_of

#: Every line is checked on all members, so there must not be more than these.
MOST_MEMBERS = 4096
MOST_ROWS = 8

#: For each letter of a proof, the member that it stands for, and its role in the picture.
type Cast = Mapping[str, tuple[Member, str]]


@dataclass(frozen=True)
class Moment:
    """The state before an iteration, or after the last."""

    #: From 1 on.
    number: int
    state: Residual
    days: Sequence[Piece]
    step: Step | None

    @property
    def chosen(self) -> Collection[str]:
        return self.step.set if self.step else ()


@dataclass
class Case:
    instance: Instance
    picture: Picture
    result: Result
    #: All members, at most ``MOST_MEMBERS``.
    listing: Sequence[Member]
    #: The names that the player has given.
    names: Mapping[Member, str]
    budget: Budget
    #: Of a mixture, the run. And the iteration from which on an example is looked for. Both count from 0.
    focus: int = 0
    near: int = 0
    most_rows: int = MOST_ROWS

    def __post_init__(self) -> None:
        runs = self.result.runs
        self.run = runs[min(self.focus, len(runs) - 1)] if runs else self.result.stuck_run
        self.steps = self.run.steps if self.run else ()
        self.survey = Survey(self.instance.system, self.budget, HYPOTHESIS_SECONDS)
        system, taken = self.instance.system, {*self.names.values(), *(p.name for p in self.listing)}
        numbered, unique = (name for i in count(1) if (name := f"P{i}") not in taken), Names()
        wanted = (p.name or system.name_for(p) or self.names.get(p) or next(numbered) for p in self.listing)
        self.members = [replace(p, name=unique.fresh(x)) for p, x in zip(self.listing, wanted, strict=True)]
        self.noun = system.noun
        self.system = Listed(system.elements, self.members, system.noun)

    def named(self, p: Member) -> Member:
        """A member of the instance, as ``members`` has it."""
        return self._named.get((p, p.name, p.nodes), p)

    @cached_property
    def _named(self) -> dict[tuple[Member, str, tuple[str, ...]], Member]:
        return {(p, p.name, p.nodes): own for p, own in zip(self.listing, self.members, strict=True)}

    @cached_property
    def moments(self) -> list[Moment]:
        """The last has no step. Without a run it is the only one."""
        if self.run is None:
            return [Moment(1, Residual(self.system, self.instance.rho), (), None)]
        days, steps = pieces(self.run), [*self.run.steps, None]
        pairs = enumerate(zip(self.run.states(self.system), steps, strict=True))
        return [Moment(i + 1, state, days[:i], step) for i, (state, step) in self.budget.each(pairs)]

    @property
    def iterations(self) -> list[Moment]:
        return self.moments[:-1]

    @property
    def is_finished(self) -> bool:
        return self.run is not None and self.run.ending is Ending.FINISHED

    @property
    def occasions(self) -> list[Moment]:
        """The moments at which a set S is wanted, beginning with the one that was asked about."""
        moments = [*self.moments[self.near :], *self.moments[: self.near]]
        return [x for x in moments if x.state.largest_requirement > 0 and not x.state.violated()]

    def needy(self, state: Residual) -> list[Member]:
        return [p for p in self.members if p.pi > state.spent]

    def tight(self, state: Residual) -> list[Member]:
        return [p for p in self.budget.each(self.members) if state.slack(p) == 0]

    def rows(self, state: Residual) -> list[Member]:
        """All members; or of many, those that ask for something and have the least slack."""
        ranked = sorted(self.members, key=lambda p: (state.pi(p) <= 0, state.slack(p)))
        first = {p.name for p in ranked[: self.most_rows]}
        return [p for p in self.members if p.name in first]

    def stage(
        self,
        moment: Moment,
        cast: Cast | None = None,
        *,
        chosen: Collection[str] = (),
        shared: Collection[str] = (),
        drawn: Collection[str] | None = None,
    ) -> Stage:
        """With a cast, only its members have rows. By default all its letters are ``drawn``."""
        cast = cast or {}
        rows = [replace(p, name=f"{letter} = {p.name}") for letter, (p, _) in cast.items()]
        roles = {p.name: role for p, (_, role) in zip(rows, cast.values(), strict=True)}
        pairs = zip(cast, rows, strict=True)
        lines = [(letter, p, roles[p.name]) for letter, p in pairs if drawn is None or letter in {*drawn}]
        rows = rows or self.rows(moment.state)
        roster = RosterStill(moment.state, moment.days, rows, chosen, roles, shared, count=len(self.members))
        return Stage(drawing_of(self.picture, moment.state, rows, lines, chosen), roster=roster)


def hit_from(days: Sequence[Piece], p: Member) -> list[Fraction]:
    """For each position among the days, and for their end: the share of the days from there on that hit P."""
    shares = [ZERO]
    for piece in reversed(days):
        shares.append(shares[-1] + (piece.p if p.overlap(piece.set) else 0))
    return shares[::-1]
