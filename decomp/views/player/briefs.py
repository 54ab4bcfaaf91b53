"""The one sentence beside the roster in each phase of Algorithm 1. It speaks of what can be seen there."""

from collections.abc import Callable, Collection, Sequence
from fractions import Fraction

from decomp.core.ground_set import frozen
from decomp.core.residual import Residual
from decomp.core.scaled_vector import zeros_on
from decomp.core.system import Member
from decomp.core.trace import Choice, Step
from decomp.lab.choices import Conflict
from decomp.methods.dominance import outside
from decomp.methods.lattice_rule import UpTheChain
from decomp.methods.network_rule import FirstOnTightPaths
from decomp.methods.rule_wrappers import Picked
from decomp.methods.subset_rule import OneOfQ
from decomp.views.player.notes import Limit
from decomp.views.player.scene import Row, Scene, missed_rows
from decomp.views.player.words import Element, Words, one_or_many, say, series, set_of

#: Whether a topic comes up for the first time.
IsNew = Callable[[str], bool]
#: What the first iteration explains, and a later part of a long run does not repeat.
BASICS = frozenset({"tight", "S", "ε", "π̄"})


def opening(now: Scene) -> Words:
    words: Words = [
        "Each day, one set of elements is drawn. A bar is the share ρ of days that an element gets."
    ]
    if now.state.system.most_demanding is None:
        return words
    return words + say(
        " A {noun} must be hit on a share π, its mark, so its bars must reach that far. That is (⋆).",
        noun=now.state.system.noun,
    )


def violation(state: Residual, p: Member) -> Words:
    gap = p.violation(state.rho)
    return say(
        "The bars of {p} end {gap} short of its mark π = {pi}. It cannot be hit that often, so there is no "
        "lottery.{hair}",
        p=p,
        gap=gap,
        pi=p.pi,
        hair=" So little may be rounding: the editor can snap the numbers."
        if gap < Fraction(1, 10**9)
        else "",
    )


def tight_sets(now: Scene, before: Scene | None, is_new: IsNew) -> Words:
    noun, tight = now.state.system.noun, _tight(now)
    if not tight:
        return [f"No {noun} is tight: each has bars to spare beyond its mark."]
    if is_new("tight"):
        return say(
            "{these} tight: the bars end right at the mark, with nothing to spare. So no day may use two "
            "bars of a tight {noun}.",
            these=_subject(tight, noun, now.more_tight),
            noun=noun,
        )
    if before is None or not now.complete:
        return say("{these} tight.", these=_subject(tight, noun, now.more_tight))
    earlier = _tight(before)
    if new := [p for p in tight if p not in earlier]:
        too = " too" if len(new) < len(tight) else ""
        return say("Now {these} tight{too}.", these=_subject(new, noun), too=too)
    if loose := [p for p in earlier if p not in now.tight]:
        missed = [row for row in now.rows if row.member in loose and row.member.pi - row.hit > row.pi]
        why = " Tightness goes by the mark, and leaves gaps out." if missed else ""
        return say("{these} no longer tight.{why}", these=_subject(loose, noun), why=why)
    if len(tight) < len(earlier):
        return [f"The tight {noun}s whose marks are still ahead stay tight."]
    return [f"The same {one_or_many(tight, f'{noun} is', f'{noun}s are')} tight as before."]


def _tight(now: Scene) -> list[Member]:
    return [p for p in now.tight if p.elements and now.state.pi(p) > 0]


def _subject(members: Sequence[Member], noun: str, more: bool = False) -> Words:
    """At most two by name, with their verb."""
    if len(members) > 2 and not more:
        return say("{p} and {n} more {noun}s are", p=members[0], n=len(members) - 1, noun=noun)
    verb = one_or_many(members, " is", " are")
    return [*series(members[:2]), ", among others," if more else "", verb]


def choice(now: Scene, made: Choice, is_new: IsNew) -> Words:
    noun, missed = now.state.system.noun, missed_rows(now.rows, frozen(made.set))
    is_first = is_new("S") and not isinstance(made, Picked)
    words = say(
        "S = {s}, in blue, is the set to draw next." if is_first else "S = {s}.", s=set_of(made.set, 4)
    )
    if isinstance(made, Picked):
        words.append(" You chose it." if made.decided else " You chose it, and (S3) is not decided.")
    if excused := next((row for row in missed if row.dominator), None):
        others = [row.member for row in missed if row is not excused]
        return words + _missed(now, excused, others, is_new("dominance"))
    if is_first:
        words.append(_recipe(made, noun))
    if missed or not (now.complete or now.searched):
        return words
    is_over = any(row.pi <= 0 and not row.member.overlap(made.set) for row in now.rows)
    return [*words, f" It hits every {noun}{' whose mark is still ahead' if is_over else ''}."]


def _recipe(made: Choice, noun: str) -> str:
    match made:
        case FirstOnTightPaths():
            return f" It has every bar, except those that follow another on a tight {noun}."
        case OneOfQ(picked=str()):
            return " It has one bar of the largest tight set, Q, and every bar outside it."
        case UpTheChain():
            return f" It has just one bar of each {noun} in the chain."
    return ""


def _missed(now: Scene, row: Row, others: Sequence[Member], in_full: bool) -> Words:
    p, q, state = row.member, row.dominator or row.member, now.state
    if not in_full:
        more = f" and {len(others)} more" if others else ""
        return say(" It misses {p}{more}, but the days of {q} will make up for that.", p=p, more=more, q=q)
    rest = outside(q, p, state.rho)
    words = say(
        " It may miss {p}, which needs {pi}, as {q} dominates it: that one needs {above}, and has only "
        "{rest} in bars of its own. So their shared bars, in violet, will hit both for {shared}.",
        p=p,
        q=q,
        pi=row.pi,
        above=state.pi(q),
        rest=rest,
        shared=state.pi(q) - rest,
    )
    return words + say(" Likewise {others}.", others=series(others, 2)) if others else words


def step_size(step: Step, limits: Sequence[Limit], is_new: IsNew) -> Words:
    bar, mark, end = (limit if limit.value == step.epsilon else None for limit in limits)
    lead: Words = ["S is drawn for a share ε of the days, as many as it can. "] if is_new("ε") else []
    stops: list[Words] = [bar.note] if bar else []
    if mark:
        stops.append(["today reaches the last mark"])
    if end and isinstance(p := end.cause, Member):
        if is_new("δ"):
            template = "Each day uses {k} bars of {p}, which pulls its end back. "
            lead += say(template, k=p.overlap(step.set), p=p)
        stops.append(say("the end of {p} reaches its mark", p=p))
    return lead + say(
        "After ε = {epsilon}, {stops}.", epsilon=step.epsilon, stops=series(stops, last=", and ")
    )


def update(before: Scene, after: Scene, step: Step, is_new: IsNew) -> Words:
    noun, inside = after.state.system.noun, frozen(step.set)
    if is_new("π̄"):
        return say(
            "Today has moved on by {epsilon}. Green are the days on which a {noun} was hit. Its π̄ is the "
            "distance from today to its mark, so every π̄ has shrunk by {epsilon}.",
            epsilon=step.epsilon,
            noun=noun,
        )
    if missed := [row.member for row in missed_rows(before.rows, inside)]:
        words = say("{these} left with a gap.", these=_subject(missed, noun))
        if is_new("gap"):
            words.append(
                " A gap is still owed, on top of π̄. But the unused bars have slid past the mark, and will "
                "make up for it there."
            )
        return words
    if made_up := _made_up(before, after, inside):
        template = "{p} is hit beyond its mark, on days that others need anyway. That makes up for its gap."
        return say(template, p=made_up)
    words = say("S has had its {epsilon} of the days", epsilon=step.epsilon)
    if spent := list(map(Element, zeros_on(after.state.rho, step.set))):
        words += say(
            ", and {spent} {verb} used up", spent=series(spent, 3), verb=one_or_many(spent, "is", "are")
        )
    return [*words, "."]


def _made_up(before: Scene, after: Scene, inside: Collection[str]) -> Member | None:
    """One that had a gap, and is served now."""
    behind = {row.member for row in before.rows if row.member.pi - row.hit > max(row.pi, Fraction(0))}
    served = (row.member for row in after.rows if row.hit >= row.member.pi and row.member.overlap(inside))
    return next((p for p in served if p in behind), None)


def closing(has_leftovers: bool) -> Words:
    if has_leftovers:
        return ["The bars that were left go on free days of their rows. That can only hit more (Lemma 1)."]
    return ["Every bar is laid. Each column is a set of the lottery, and its width is its probability."]


def dead_end(conflict: Conflict | None, noun: str) -> Words:
    words: Words = ["No set is allowed"]
    if conflict:
        words += say(": none hits {needy}", needy=series(conflict.needy))
        words.append(f" without using two bars of a tight {noun}" if conflict.tight else " with what is left")
    return [*words, ". Algorithm 1 is stuck, though there may still be a lottery."]
