"""(S1), (S2) and (S3) for any set, with the members and numbers of one state."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from decomp.core.exact import Vector
from decomp.core.ground_set import frozen
from decomp.core.residual import Residual
from decomp.core.scaled_vector import least_on, zeros_on
from decomp.core.system import Member
from decomp.methods.dominance import outside
from decomp.views.player.notes import Condition
from decomp.views.player.scene import Row, Scene, missed_rows
from decomp.views.player.words import Element, Words, every, one_or_many, say, series

#: Up to this many missed members get a line with their numbers. More are grouped by what dominates them.
MOST_SPELLED = 2


def conditions_of(now: Scene, chosen: Collection[str], vouched: bool = False) -> list[Condition]:
    """If not all members have a row, a condition that no row breaks holds only if ``vouched`` for."""
    state, inside = now.state, frozen(chosen)
    unbroken = True if now.complete or vouched else None
    return [
        enough_left(state.rho, chosen),
        met_once(now.rows, inside, state.system.noun, unbroken, now.more_tight),
        _served(now, inside, unbroken),
    ]


def enough_left(rho: Vector, chosen: Collection[str]) -> Condition:
    claim: Words = ["S holds only elements with ρ̄ > 0."]
    if spent := list(map(Element, zeros_on(rho, chosen))):
        return Condition("S1", False, claim, [say("Nothing is left of {spent}.", spent=series(spent))])
    if not chosen:
        return Condition("S1", True, claim, [["S is empty."]])
    least = least_on(rho, chosen)
    template = "{e} has {left}." if len(chosen) == 1 else "{e} has the least, {left}."
    return Condition("S1", True, claim, [say(template, e=Element(least), left=rho[least])])


def met_once(
    rows: Sequence[Row], inside: Collection[str], noun: str, unbroken: bool | None, more: bool
) -> Condition:
    """``more`` says that members without a row may be tight too."""
    by_meeting = defaultdict[tuple[str, ...], list[Member]](list)
    for row in rows:
        if row.is_tight and row.member.elements:
            by_meeting[tuple(e for e in row.member.elements if e in inside)].append(row.member)
    twice, once = [], []
    for meeting, members in by_meeting.items():
        names, where = every(members, noun), series(map(Element, meeting))
        if len(meeting) > 1:
            twice.append(say("It meets {names} in {where}.", names=names, where=where))
        elif meeting:
            once.append(say("{names} only in {where}", names=names, where=where))
    if untouched := by_meeting.get(()):
        once.append(say("{names} not at all", names=every(untouched, noun)))
    lines = twice
    if once:
        lines.append(say("It meets {each}.", each=series(once, len(once), "; ", "; ")))
    if more:
        lines.append([f"Other {noun}s may be tight too, and are not listed."])
    claim: Words = [f"S meets each tight {noun} at most once."]
    holds = unbroken if all(len(meeting) < 2 for meeting in by_meeting) else False
    return Condition("S2", holds, claim, lines or [[f"No {noun} that it could meet is tight."]])


def _served(now: Scene, inside: Collection[str], unbroken: bool | None) -> Condition:
    noun = now.state.system.noun
    missed = missed_rows(now.rows, inside)
    hit = [row for row in now.rows if row.pi > 0 and row.member.overlap(inside)]
    unexcused = [row for row in missed if not row.dominator]
    lines = [_unexcused(unexcused, now.knows_dominators)] if unexcused else []
    if not now.knows_dominators:
        lines += [say("It hits {names}.", names=every((row.member for row in hit), noun))] if hit else []
    elif needy := [row.member for row in hit if not row.dominator]:
        lines.append(say("It hits {names}, which nothing dominates.", names=every(needy, noun)))
    lines += _excused([row for row in missed if row.dominator], now.state)
    done = (row.member for row in now.rows if row.pi <= 0 and row.member.elements)
    if idle := [p for p in done if not p.overlap(inside)]:
        lines.append(say("It misses {names}, for which π̄ is not positive.", names=every(idle, noun)))
    if not now.complete:
        lines.append([f"The {noun}s are too many to list. {_coverage(now.searched, bool(missed))}"])
    claim: Words = [f"S hits each {noun} that has π̄ > 0 and that nothing dominates."]
    return Condition("S3", False if unexcused and now.knows_dominators else unbroken, claim, lines)


def _coverage(searched: bool, missed: bool) -> str:
    if not searched:
        return "Only these are gone through."
    if missed:
        return "These include the most demanding one that S misses; any others are not gone through."
    return "A search among all of them finds none with π̄ > 0 that S misses."


def _unexcused(rows: Sequence[Row], searched: bool) -> Words:
    each = series((say("{p} (π̄ = {pi})", p=row.member, pi=row.pi) for row in rows), len(rows))
    why = ", which nothing dominates." if searched else ". Its dominator has not been looked for."
    return ["It misses ", *each, why]


def _excused(rows: Sequence[Row], state: Residual) -> list[Words]:
    pairs = [(row.member, row.dominator) for row in rows if row.dominator]
    if len(pairs) <= MOST_SPELLED:
        return [
            say(
                "It misses {p} (π̄ = {pi}), but {q} dominates it: {q} needs {above} and has only {rest} "
                "elsewhere, so serving {q} serves {p} too.",
                p=p,
                q=q,
                pi=state.pi(p),
                above=state.pi(q),
                rest=outside(q, p, state.rho),
            )
            for p, q in pairs
        ]
    below = defaultdict[Member, list[Member]](list)
    for p, q in pairs:
        below[q].append(p)
    template = "It misses {names}, which {q} dominates: serving {q} serves {them} too."
    return [
        say(template, names=every(some, state.system.noun), q=q, them=one_or_many(some, "it", "them"))
        for q, some in below.items()
    ]
