"""One state of Algorithm 1 as the player shows it: what is tight, and which members get a row."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.core.listed import Listed
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.roster import Roster
from decomp.core.system import Member, SomeTight, union
from decomp.methods.dominance import dominates, dominator, outside

#: Where there are too many members to list, at most this many tight ones get a row.
MOST_TIGHT = 4
#: And this many can be drawn.
MOST_DRAWN = 24
#: So many members that are at hand are tried as dominators, which mostly saves a search.
MOST_TRIED = 24


@dataclass(frozen=True)
class Row:
    """One member in one state."""

    member: Member
    pi: Fraction
    load: Fraction
    hit: Fraction
    dominator: Member | None
    #: True once the loop is over, when being tight no longer matters.
    idle: bool = False
    #: A short mark beside the name, such as its place in a greedy chain.
    badge: str = ""
    #: The dominator; or, of a list, the member that comes closest to being one.
    rival: Member | None = None
    #: In a perfect decomposition, the probability w that is left to hand out.
    left: Fraction | None = None

    @property
    def is_tight(self) -> bool:
        return self.load == self.pi


@dataclass(frozen=True)
class Scene:
    state: Residual
    rows: tuple[Row, ...]
    #: The tight members that have a row.
    tight: Sequence[Member]
    #: The elements that lie in a tight member. Of cuts too many to list, only those known to be tight count.
    tight_elements: Collection[str]
    #: True if every member has a row.
    complete: bool
    #: Tight members that get no row, and whether still more may be tight.
    further: Sequence[Member]
    beyond: bool
    knows_dominators: bool
    #: True if the most demanding member that S misses was looked for, and has a row if there is one.
    searched: bool = False

    @property
    def more_tight(self) -> bool:
        return self.beyond or bool(self.further)


def scene(
    state: Residual,
    drawn: Sequence[Piece] | Callable[[Iterable[str]], Fraction],
    listed: Sequence[Member] | None,
    notable: Iterable[Member | None] = (),
    chain: Sequence[Member] = (),
    likely: Sequence[Member] = (),
    thorough: bool = False,
) -> Scene:
    """``drawn`` is the lottery so far, or how often it hits a set.

    ``chain`` has the members of a greedy support, from the top. With no list of members, the ``notable``
    ones get a row too, and the ``likely`` ones are tried as dominators before the system is searched. A large
    system is searched only if the scene is to be ``thorough``.
    """
    system, over = state.system, state.largest_requirement <= 0
    chain = [p for p in chain if state.pi(p) > 0]
    knows_dominators = listed is not None or thorough or not system.is_large
    further: Sequence[Member]
    if listed is not None:
        tight, elements, beyond = Listed(system.elements, listed).some_tight(state, len(listed))
        further = ()
        above = [(p, _best_dominator(state, p, listed)) for p in listed]
    else:
        along_chain = SomeTight(chain[::-1][:MOST_DRAWN], union(chain), True)
        some, elements, beyond = along_chain if chain else system.some_tight(state, MOST_DRAWN)
        tight, further = some[:MOST_TIGHT], some[MOST_TIGHT:]
        nearest = () if tight else (system.most_violated(state.rho),)
        shown: dict[Member, Member | None] = dict.fromkeys(
            p for p in (*tight, *nearest, *notable, system.most_demanding) if p
        )
        found = _dominators(state, shown, [*shown, *chain, *likely]) if knows_dominators else shown
        above = list(found.items())
    hit = drawn if callable(drawn) else Roster.of(drawn).hit
    badges = {(p, p.name): str(i) for i, p in enumerate(chain, 1)}
    rows = (
        Row(
            p,
            state.pi(p),
            p.load(state.rho),
            hit(p.elements),
            q,
            over,
            badges.get((p, p.name), ""),
            q or _closest_rival(state, p, listed or ()),
        )
        for p, q in above
    )
    complete = listed is not None
    return Scene(state, tuple(rows), tight, elements, complete, further, beyond, knows_dominators)


def closest(rows: Iterable[Row]) -> Row | None:
    """Of those that ask for something, the one with the least to spare."""
    return min((row for row in rows if row.pi > 0), key=lambda row: row.load - row.pi, default=None)


def missed_rows(rows: Iterable[Row], inside: Collection[str]) -> list[Row]:
    """Those that S misses although they still ask for something."""
    return [row for row in rows if row.pi > 0 and not row.member.overlap(inside)]


def with_badge(now: Scene, elements: Collection[str], badge: str) -> Scene:
    rows = (
        replace(row, badge=badge) if set(row.member.elements) == set(elements) else row for row in now.rows
    )
    return replace(now, rows=tuple(rows))


def _dominators(
    state: Residual, shown: Iterable[Member], likely: Iterable[Member]
) -> dict[Member, Member | None]:
    """Of the members that are shown, and of their dominators in turn."""
    highest_first = sorted(dict.fromkeys(likely), key=lambda q: -q.pi)[:MOST_TRIED]

    def above(p: Member) -> Member | None:
        known = next((q for q in highest_first if dominates(q, p, state.rho)), None)
        return known or dominator(state.system, p, state.rho)

    found = {p: above(p) for p in shown}
    return found | {q: above(q) for q in dict.fromkeys(found.values()) if q and q not in found}


def _best_dominator(state: Residual, p: Member, members: Sequence[Member]) -> Member | None:
    """The dominating member with the largest requirement. By Lemma 2, nothing dominates it in turn."""
    return max((q for q in members if dominates(q, p, state.rho)), key=lambda q: q.pi, default=None)


def _closest_rival(state: Residual, p: Member, members: Sequence[Member]) -> Member | None:
    higher = (q for q in members if q.pi > p.pi)
    return max(higher, key=lambda q: q.pi - outside(q, p, state.rho), default=None)
