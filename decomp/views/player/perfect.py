"""The frames of the perfect decomposition. Here π̄ is the true remainder of min(1, ρ(P))."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import NamedTuple

from decomp.core.exact import ONE, Vector, total
from decomp.core.lottery import Piece
from decomp.core.result import Bound, Peel, Result, Status
from decomp.core.roster import Roster
from decomp.core.system import Member
from decomp.views.player import briefs, sentences
from decomp.views.player.closing import failure_frame
from decomp.views.player.conditions import enough_left, met_once
from decomp.views.player.limits import gets_tight, runs_out, tie
from decomp.views.player.notes import Condition, Limit, Reasons
from decomp.views.player.reasons import MOST_EXPLAINED, by_the_conditions
from decomp.views.player.scene import Row, missed_rows
from decomp.views.player.script import MOST_ROWS, Listing, Script
from decomp.views.player.shown import after_step, binding, with_set
from decomp.views.player.words import Element, Part, Words, every, one_or_many, say, series, set_of

THEOREM_5_1 = Listing(
    "Theorem 5.1",
    (
        "π̄_P := min(1, ρ(P)),  ρ̄ := ρ,  w := 1",
        "while w > 0:",
        "    let S be a set with (S1), (S2) and (W)",
        "    ε := the smallest of three limits",
        "    z_S += ε,  w −= ε,  ρ̄ −= ε on S,  π̄ −= ε where S hits",
        "return z",
    ),
)
_CORNER = (
    "With w = {w} left, every further set has to obey these three, or the numbers would not add up; S is a "
    "corner of their solutions, and in a balanced hypergraph such a corner is always a set."
)


class Remainder(NamedTuple):
    rho: Vector
    rows: list[Row]
    #: The probability that is left to hand out.
    w: Fraction


def perfect_frames(script: Script, result: Result) -> None:
    script.lowers_all = False
    peels = result.peels
    drawn = [Piece(frozenset(peel.set), peel.p) for peel in peels]
    members = script.listed if script.listed is not None else _some_members(script, peels)
    now = remainder(script, members, ())
    start = state = show_remainder(script, now, None)
    strip, frame = script.strip(drawn), partial(script.frame, listing=THEOREM_5_1)
    words = say(
        "The goal is a perfect lottery: one that hits each {noun} P with probability min(1, ρ(P)), the most "
        "that ρ allows. It is built set by set, and w is the probability that is left to hand out.",
        noun=script.system.noun,
    )
    frame(
        "Start",
        "(⋆) holds",
        words,
        brief=say(
            "A bar is the share ρ of days that an element gets. Each {noun} is to be hit as often as its "
            "bars allow: up to its mark, at min(1, ρ(P)).",
            noun=script.system.noun,
        ),
        state=start,
        lines=[0],
        strip=(strip, 0),
        kind="start",
    )
    for i, peel in enumerate(peels):
        chapter = f"Set {i + 1}" + (f" of {len(peels)}" if result.strip else "")
        limits = _limits(peel, now.w)
        notes = script.step(_conditions(script, now, peel), _reasons(now, peel), limits, peel.p)
        step = partial(
            frame, chapter, chosen=peel.set, state=state, strip=(strip, i), step=notes, iteration=i
        )
        step(
            "Choose S",
            _choice(script, now, peel),
            brief=_brief_choice(script, now, peel),
            lines=[2],
            kind="choose",
            shown=with_set(now.rows, peel.set),
        )
        first = next(limit for limit in limits if limit.value == peel.p)
        now = remainder(script, members, drawn[: i + 1])
        if now.w:
            template = "ε = {p}, the smallest of three limits. There {why}; with more, {harm}.{tie}"
        else:
            template = "ε = {p}, which is all that is left to hand out."
        words = say(template, p=peel.p, why=first.note, harm=first.beyond, tie=tie(limits, peel.p))
        brief = say("After ε = {p}, {why}.", p=peel.p, why=first.note if now.w else "every day has its set")
        step("Find ε", words, brief=brief, lines=[3], kind="epsilon", shown=binding(limits, peel.p))
        state = show_remainder(script, now, start)
        words = say(
            "S joins the lottery with probability {p}, which leaves w = {left} to hand out. ρ̄ falls by as "
            "much on S, and π̄ for each {noun} that S hits.",
            p=peel.p,
            left=now.w,
            noun=script.system.noun,
        )
        shown = after_step(now.rows, peel.set)
        brief = say("S has had its {p} of the days.", p=peel.p)
        if missed_rows(now.rows, peel.set) and script.is_new("moving mark"):
            brief.append(
                f" A {script.system.noun} that it missed needs as much as before, so its mark moves on."
            )
        step = partial(step, state=state, strip=(strip, i + 1))
        step("Update", words, brief=brief, lines=[4], kind="update", shown=shown)
    if result.status is Status.FEASIBLE:
        words = ["Nothing is left to hand out. ", *sentences.checked(result)]
        frame(
            "End",
            "Done",
            words,
            brief=briefs.closing(False),
            state=state,
            lines=[5],
            strip=(strip, len(peels)),
            tone="good",
            kind="end",
        )
    else:
        failure_frame(script, result, THEOREM_5_1, state, (strip, len(peels)))


def _some_members(script: Script, peels: Sequence[Peel]) -> list[Member]:
    """Those that limit a step, and then the first ones."""
    causes = [
        bound.cause
        for peel in peels
        for bound in (peel.runs_out, peel.must_enter, peel.gets_tight)
        if bound and bound.value == peel.p and isinstance(bound.cause, Member)
    ]
    return list(dict.fromkeys([*causes, *script.system.members()]))[:MOST_ROWS]


def remainder(script: Script, members: Sequence[Member], drawn: Sequence[Piece]) -> Remainder:
    rho, roster, w = script.instance.rho, Roster.of(drawn), ONE - total(piece.p for piece in drawn)
    rest: Vector = {e: rho[e] - roster.marginal(e) for e in rho}
    hits = [roster.hit(p.elements) for p in members]
    rows = [
        Row(p, min(ONE, p.load(rho)) - hit, p.load(rest), hit, None, not w, left=w)
        for p, hit in zip(members, hits, strict=True)
    ]
    return Remainder(rest, rows, w)


def show_remainder(script: Script, now: Remainder, start: int | None) -> int:
    tight = {e for row in now.rows if row.pi == row.load > 0 for e in row.member.elements}
    return script.state(now.rho, now.rows, tight, start)


def _choice(script: Script, now: Remainder, peel: Peel) -> Words:
    noun = script.system.noun
    words = say(
        "S = {s}. With w = {w} left to hand out, it takes whatever cannot wait and meets no tight {noun} "
        "twice.",
        s=set_of(peel.set),
        w=now.w,
        noun=noun,
    )
    if missed := [row.member for row in missed_rows(now.rows, peel.set)]:
        words += say(
            " It may miss {names}, which {need} less than w.",
            names=series(missed),
            need=one_or_many(missed, "needs", "need"),
        )
    return words


def _brief_choice(script: Script, now: Remainder, peel: Peel) -> Words:
    noun = script.system.noun
    if script.is_new("S"):
        return [
            "S, in blue, is the set to draw next. A bar or a mark that reaches 1 cannot wait, and no day may "
            f"use two bars of a tight {noun}."
        ]
    words = say("S = {s}.", s=set_of(peel.set, 4))
    if missed := missed_rows(now.rows, peel.set):
        return words + say(" It may miss {p}, whose mark is short of 1.", p=missed[0].member)
    return [*words, f" It hits every {noun} whose mark is at 1."]


def _conditions(script: Script, now: Remainder, peel: Peel) -> list[Condition]:
    """The step was checked on all members, with or without a row: it would be zero if one of these failed."""
    noun, inside, unlisted = script.system.noun, frozenset(peel.set), script.listed is None
    urgent: list[Part] = [Element(e) for e, left in now.rho.items() if left == now.w]
    due = [row.member for row in now.rows if row.pi == now.w]
    missed = [row for row in now.rows if not row.member.overlap(inside)]
    lines = [say("It holds {names}.", names=series(urgent, 8))] if urgent else []
    if due:
        lines.append(say("It hits {names}.", names=every(due, noun)))
    if missed:
        each = [say("{p} (π̄ = {pi})", p=row.member, pi=row.pi) for row in missed]
        lines.append(say("It misses {each}, which can wait.", each=series(each, len(each))))
    if unlisted:
        lines.append([f"Only {len(now.rows)} of the {noun}s are gone through here. All were tested."])
    claim = say("S holds each element with ρ̄ = w = {w}, and hits each {noun} with π̄ = w.", w=now.w, noun=noun)
    return [
        enough_left(now.rho, peel.set),
        met_once(now.rows, inside, noun, True, unlisted),
        Condition("W", True, claim, lines or [["There is none, so all can wait."]]),
    ]


def _reasons(now: Remainder, peel: Peel) -> Reasons:
    found = by_the_conditions(
        now.rows, now.rho, frozenset(peel.set), lambda row: row.pi == now.w, "cannot wait (W)"
    )
    urgent = islice((e for e in peel.set if now.rho[e] == now.w), MOST_EXPLAINED)
    found |= {e: ["That is all of w, so it is needed in every further set (W)."] for e in urgent}
    return Reasons(say(_CORNER, w=now.w), "corner", "off the corner", found)


def _limits(peel: Peel, w: Fraction) -> list[Limit]:
    twice = peel.gets_tight
    limits = [
        _used_up(peel.runs_out)
        if peel.runs_out
        else Limit("w", w, None, ["all is handed out"], ["the sum would pass 1"]),
        _left_out(peel.must_enter)
        if peel.must_enter
        else Limit("w − ρ̄", None, None, ["∞, as nothing has to wait"]),
    ]
    if twice and isinstance(twice.cause, Member):
        return [*limits, gets_tight("δ(S)", twice.value, twice.cause, twice.cause.overlap(peel.set))]
    return [*limits, Limit("δ(S)", None, None, ["∞, as nothing is met twice"])]


def _used_up(bound: Bound) -> Limit:
    if isinstance(p := bound.cause, str):
        return runs_out("min ρ̄ on S", bound.value, p)
    note = say("{p}, which S misses, can wait no longer", p=p)
    return Limit("w − π̄", bound.value, p, note, say("{p} would be missed too often", p=p), "cannot wait")


def _left_out(bound: Bound) -> Limit:
    if isinstance(cause := bound.cause, str):
        note = say("{e}, which S lacks, can wait no longer", e=Element(cause))
        beyond = say("{e} would have more ρ̄ than there is left to hand out", e=Element(cause))
    else:
        note = say("{p} has been hit as often as ρ allows", p=cause)
        beyond = say("{p} would be hit more often than its marginals allow", p=cause)
    name, tag = ("w − ρ̄", "cannot wait") if isinstance(cause, str) else ("π̄", "served")
    return Limit(name, bound.value, cause, note, beyond, tag)
