"""What the player says in each phase of Algorithm 1, with that step's own numbers."""

from collections.abc import Sequence
from fractions import Fraction

from decomp.core.check import count
from decomp.core.exact import Vector
from decomp.core.instance import Instance
from decomp.core.question import emptiness, pi_phrase
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.scaled_vector import zeros_on
from decomp.core.system import Member
from decomp.core.trace import Choice, Link, Step
from decomp.lab.choices import Conflict
from decomp.methods.lattice_rule import UpTheChain
from decomp.methods.rule_wrappers import Broken
from decomp.methods.subset_rule import OneOfQ
from decomp.views.player.scene import Scene, closest, missed_rows
from decomp.views.player.words import Element, Part, Verbatim, Words, say, series, set_of


def with_warning(words: Words, instance: Instance) -> Words:
    """Why the question is empty, if it is, comes first."""
    return [*(Verbatim(f"{found} ") for found in emptiness(instance)), *words]


def with_question(words: Words, instance: Instance) -> Words:
    """And the π that is used comes last."""
    used = [Verbatim(f" Requirements: {pi_phrase(instance)}.")] if instance.system.most_demanding else []
    return [*with_warning(words, instance), *used]


def opening(now: Scene) -> Words:
    noun = now.state.system.noun
    words = say(
        "The goal is a lottery that draws a set S of elements each day: each element e on exactly a share "
        "ρ_e of the days, so that each {noun} P is hit on at least a share π_P. ",
        noun=noun,
    )
    if now.state.system.most_demanding is None:
        return [*words, f"There is no {noun} at all here, so only the marginals are left to meet."]
    words.append(f"That needs (⋆): on every {noun}, the sum ρ(P) is at least π_P. It holds here")
    if row := closest(now.rows):
        words += say("; {p}, for one, has ρ = {load} and π = {pi}", p=row.member, load=row.load, pi=row.pi)
    return [*words, "."]


def violation(state: Residual, p: Member) -> Words:
    return say(
        "(⋆) fails, so there is no lottery. {p} = {elements} must be hit with probability {pi}, but its "
        "marginals add up to only {load}. It is short by {gap}, and no {noun} is short by more.{hair}",
        hair=" So little may be rounding: the editor can snap the numbers."
        if p.violation(state.rho) < Fraction(1, 10**9)
        else "",
        p=p,
        elements=set_of(p.elements),
        pi=p.pi,
        load=p.load(state.rho),
        gap=p.violation(state.rho),
        noun=state.system.noun,
    )


def tight_sets(now: Scene, made: Choice | None, support: Sequence[Link]) -> Words:
    noun = now.state.system.noun
    words = say(
        "Up to π̄ = {top} is still required, so the lottery needs a further set S. ",
        top=now.state.largest_requirement,
    )
    if isinstance(made, UpTheChain) and made.links == 1:
        return words + say(
            "The chain is just {p}, which is tight: it has no ρ̄ to spare, so S is going to meet it "
            "exactly once.",
            p=support[0].member,
        )
    if isinstance(made, UpTheChain):
        return words + say(
            "The whole chain {chain} is tight: none of these has any ρ̄ to spare, so S is going to meet each "
            "of them exactly once.",
            chain=chain_words(support[: made.links]),
        )
    if isinstance(made, OneOfQ) and made.q:
        return words + say(
            "The tight sets together make up Q = {q}. If π is supermodular, Q is tight itself, so S may "
            "contain at most one of its elements (S2).",
            q=set_of(made.q),
        )
    if not now.tight:
        return words + say(
            "No {noun} is tight: each has more ρ̄ than it needs, so (S2) forbids nothing.", noun=noun
        )
    first = now.tight[0]
    if not first.elements:
        return words + say("Only the empty {noun} is tight, so (S2) forbids nothing.", noun=noun)
    if len(now.tight) == 1:
        words += say("{p} is tight: ρ̄({p}) = π̄ = {pi}. It has", p=first, pi=now.state.pi(first))
    else:
        names = ["Among others, " if now.more_tight else "", *series(now.tight, most=5)]
        words += say(
            "{names} are tight; for {p}, ρ̄({p}) = π̄ = {pi}.", names=names, p=first, pi=now.state.pi(first)
        )
        words += say(" A tight {noun} has", noun=noun)
    return [*words, " no marginal to spare, so S may contain at most one of its elements (S2)."]


def chain_words(support: Sequence[Link]) -> Words:
    members: list[Part] = [link.member for link in support]
    shown = members if len(members) <= 5 else [members[0], "…", *members[-3:]]
    return [part for p in shown for part in (" ≻ ", p)][1:]


def step_size(state: Residual, step: Step) -> Words:
    size = step.size
    words = say(
        "S gets a share ε = {epsilon} of the days, the smallest of three limits. ", epsilon=step.epsilon
    )
    if p := size.member:
        times = p.overlap(step.set)
        return words + say(
            "S meets {p} in {times} elements, so ρ̄({p}) falls {times} times as fast as its π̄. Its slack of "
            "{slack} is used up at ε = {slack} ÷ ({times} − 1); any more would break (⋆).",
            p=p,
            times=times,
            slack=state.slack(p),
        )
    if size.binding == "requirement":
        return words + say(
            "The largest π̄ is {top}; after that much, nothing more is required.", top=size.requirement
        )
    return words + say(
        "{e} has only ρ̄ = {left} left. With more, it would be drawn more often than its marginal allows.",
        e=Element(size.element),
        left=size.marginal,
    )


def update(before: Scene, after: Scene, step: Step) -> Words:
    noun = after.state.system.noun
    words = say(
        "S joins the lottery with probability {epsilon}, and ρ̄ falls by as much on S", epsilon=step.epsilon
    )
    spent = list(map(Element, zeros_on(after.state.rho, step.set)))
    words += say(", which exhausts {spent}. ", spent=series(spent)) if spent else [". "]
    words += say("Today has moved on, so every {noun} has that much less π̄ ahead of it", noun=noun)
    missed = {row.member: row for row in missed_rows(before.rows, step.set)}
    behind = [row for row in after.rows if row.member in missed and row.member.pi - row.hit > row.pi]
    if behind and (q := missed[behind[0].member].dominator):
        row, others = behind[0], [other.member for other in behind[1:]]
        return words + say(
            ": {p} was missed{others} and is still owed {owed}, yet its π̄ is now {pi}. "
            "Serving {q} will make up for it, as that takes the elements which they share.",
            p=row.member,
            others=[", like ", *series(others, 2), ","] if others else [],
            owed=row.member.pi - row.hit,
            pi=row.pi,
            q=q,
        )
    return words + say("; the largest is now {top}.", top=after.state.largest_requirement)


def topping_up(gaps: Vector, result: Result) -> Words:
    if not gaps:
        return ["Every marginal is used up, so there is nothing to top up. ", *checked(result)]
    return say(
        "Some marginal is left over, of {short}. It is added to sets that lack it, which can only hit "
        "more. {checked}",
        short=series((say("{e} ({gap})", e=Element(e), gap=gap) for e, gap in gaps.items()), most=3),
        checked=checked(result),
    )


def checked(result: Result) -> Words:
    return say(
        "The lottery has {sets}. Checked exactly: the probabilities sum to 1, "
        "every marginal equals ρ, and every requirement is met.",
        sets=count(len(result.lottery), "set"),
    )


def dead_end(conflict: Conflict | None) -> Words:
    words: Words = ["There is no ASC"]
    if conflict:
        words += say(": no set hits {needy} (S3)", needy=series(conflict.needy))
        if conflict.tight:
            words += say(" without meeting {tight} twice (S2)", tight=series(conflict.tight, last=" or "))
        if conflict.exhausted:
            words += say(
                ", now that nothing is left of {spent} (S1)", spent=series(map(Element, conflict.exhausted))
            )
    return [*words, ". Algorithm 1 is stuck, which by itself does not prove that there is no lottery."]


def breach(broken: Broken) -> Words:
    fault = broken.breach
    words = say("The rule gives S = {s}, which is no ASC. ", s=set_of(broken.choice.set))
    if fault.member is None:
        words += say("It breaks (S1): {e} has no marginal left.", e=Element(fault.elements[0]))
    elif fault.condition == "S2":
        words += say(
            "It breaks (S2): it meets {p}, which is tight, in {both}.",
            p=fault.member,
            both=set_of(fault.elements),
        )
    else:
        words += say(
            "It breaks (S3): it misses {p}, which has π̄ > 0 and which nothing dominates.", p=fault.member
        )
    return [*words, " The rule's theorem does not apply here; another rule may still work."]
