"""Why a rule of Algorithm 1 takes its set: the frame's sentence, the argument, and each element's part."""

from collections.abc import Callable, Collection, Sequence
from itertools import islice

from decomp.core.exact import Vector
from decomp.core.ground_set import frozen
from decomp.core.system import Member
from decomp.core.trace import Choice, Link
from decomp.methods.lattice_rule import UpTheChain
from decomp.methods.network_rule import FirstOnTightPaths
from decomp.methods.rule_wrappers import Picked
from decomp.methods.search_rule import Found
from decomp.methods.subset_rule import OneOfQ
from decomp.views.player.notes import Reasons
from decomp.views.player.scene import Row, Scene, missed_rows
from decomp.views.player.words import Element, Words, say, series, set_of

#: In each iteration, at most this many elements get words of their own. The others share a phrase.
MOST_EXPLAINED = 40
#: In a network of up to so many elements, each one that is left out is traced to the one before it.
MOST_TRACED = 100
#: The sentence names up to this many missed members.
MOST_NAMED = 2

_SEARCH = (
    "A search picks an element for each {noun} that must be hit, never two from one tight {noun}, and backs "
    "up where that leaves no choice."
)
_UNDECIDED = "This set was tested against (S1) and (S2). The lottery is still checked in the end."
_UNPROVED = "This instance is not known to have what the rule relies on, so its set was tested instead."


def choice(now: Scene, made: Choice, support: Sequence[Link]) -> Words:
    return say("S = {s}. ", s=set_of(made.set)) + _how(now, made, support) + _missed(now, frozen(made.set))


def _how(now: Scene, made: Choice, support: Sequence[Link]) -> Words:
    noun = now.state.system.noun
    match made:
        case FirstOnTightPaths() if (late := made.left_out(now.state, 3))[1]:
            each = (say("{e} (after {first})", e=Element(e), first=Element(first)) for e, first in late[0])
            return say(
                "It has every element with ρ̄ > 0, except those that come later than another on a tight "
                "{noun}: {each}.",
                noun=noun,
                each=series(each, most=3, total=late[1]),
            )
        case FirstOnTightPaths():
            return [f"It has all elements with ρ̄ > 0, as none comes later than another on a tight {noun}."]
        case Picked(decided=False):
            return [f"You chose it. Whether it fulfils (S3) is not decided, as there are too many {noun}s."]
        case Picked():
            return ["You chose it, and it is an ASC."]
        case OneOfQ(picked=None):
            return ["It has every element with ρ̄ > 0, as no tight set holds one."]
        case OneOfQ(picked=str(picked)):
            others = ", and all with ρ̄ > 0 outside Q" if len(made.set) > 1 else ""
            template = "It has one element of Q, here {e} (any with ρ̄ > 0 would do){others}."
            return say(template, e=Element(picked), others=others)
        case UpTheChain(links=links):
            taken = (say("{e} for {p}", e=Element(e), p=p) for p, e in support[:links][::-1] if e in made.set)
            return say(
                "Going up the chain, it takes a {noun}'s own element unless it hits that {noun} already: "
                "{taken}.",
                noun=noun,
                taken=series(taken, most=3),
            )
        case Found(needy=needy):
            return say("It hits {needy}, and meets no tight {noun} twice.", needy=series(needy, 3), noun=noun)
    return []


def _missed(now: Scene, inside: Collection[str]) -> Words:
    noun, missed = now.state.system.noun, missed_rows(now.rows, inside)
    if not missed:
        if not now.complete and not now.searched:
            return []
        idle = not now.complete or any(not row.member.overlap(inside) for row in now.rows)
        return [f" It hits every {noun} that still has π̄ > 0." if idle else f" It hits every {noun}."]
    pairs = [(row.member, row.dominator) for row in missed if row.dominator]
    if not now.complete:
        template = " Among the {noun}s that it misses is {p}, which {q} dominates."
        return say(template, noun=noun, p=pairs[0][0], q=pairs[0][1]) if pairs else []
    if len(pairs) < len(missed):
        return []
    if len(pairs) > MOST_NAMED:
        return [f" It misses {len(pairs)} {noun}s with π̄ > 0, each dominated by one that it hits."]
    if len(pairs) == 2 and pairs[0][1] == pairs[1][1]:
        why = say("{q} dominates both", q=pairs[0][1])
    else:
        why = series(say("{q} dominates {p}", q=q, p=p) for p, q in pairs)
    return say(" It may miss {names}, because {why}.", names=series(p for p, _ in pairs), why=why)


def reasons_of(now: Scene, made: Choice, support: Sequence[Link], proved: bool) -> Reasons:
    """``proved`` says that the instance fulfils the hypotheses of the rule."""
    system = now.state.system
    rows = now.rows if now.knows_dominators else ()
    elements = by_the_conditions(rows, now.state.rho, frozen(made.set), _is_needy, "nothing dominates (S3)")
    match made:
        case FirstOnTightPaths():
            rule, inside, outside = _first_elements(now, made), "first", "late"
            few = len(system.elements) <= MOST_TRACED
            late = made.left_out(now.state, MOST_EXPLAINED)[0] if few else []
            for e, first in late:
                elements.setdefault(e, say("It comes after {first}.", first=Element(first)))
        case OneOfQ(picked=picked):
            rule, inside, outside = _one_of_q(picked), "one of Q", "in Q"
            if picked:
                elements[picked] = ["Any element of Q with ρ̄ > 0 would do, and this one has the most."]
        case UpTheChain(links=links):
            rule, inside, outside = _going_up(support[links - 1].member, system.noun), "own", "own hit"
            elements = _along_the_chain(support[:links], frozen(made.set))
        case Found():
            return Reasons(say(_SEARCH, noun=system.noun), "needed", "not needed", elements)
        case Picked(decided=False):
            return Reasons([_UNDECIDED], "picked", "left", elements)
        case _:
            return Reasons(["You chose this set, and it passed all three tests."], "picked", "left", elements)
    return Reasons(rule if proved else [_UNPROVED], inside, outside, elements)


def _first_elements(now: Scene, made: Choice) -> Words:
    noun, missed = now.state.system.noun, missed_rows(now.rows, frozen(made.set))
    words: Words = [f"Taking only the first element with ρ̄ > 0 never meets a tight {noun} twice. "]
    if not missed:
        return [*words, "Elements that nothing forbids come along, as they can only hit more."]
    p = missed[0].member
    return words + say(
        "{p} is missed only because a tight {noun} runs into it at {e}. Together they make a {noun} that "
        "dominates it.",
        p=p,
        noun=noun,
        e=Element(next(e for e in p.elements if now.state.rho[e] > 0)),
    )


def _one_of_q(picked: str | None) -> Words:
    if picked is None:
        return ["No tight set has any ρ̄ left, so S can take all that has, and so hits whatever has π̄ > 0."]
    return say(
        "All tight sets lie in Q, of which S has only {e}; and a set that S misses has its ρ̄ in Q but lacks "
        "{e}, so Q dominates it.",
        e=Element(picked),
    )


def _going_up(lowest: Member, noun: str) -> Words:
    return say(
        "Going up from {p} and adding only where needed meets each {noun} of the chain exactly once; the "
        "others follow, as each can be traded for {noun}s that lie along the chain.",
        p=lowest,
        noun=noun,
    )


def by_the_conditions(
    rows: Sequence[Row], rho: Vector, inside: Collection[str], must_hit: Callable[[Row], bool], why: str
) -> dict[str, Words]:
    """The elements that S cannot do without, and those that it cannot add. ``why`` explains ``must_hit``."""
    found: dict[str, Words] = {}
    for row in rows:
        p = row.member
        meeting = [e for e in p.elements if e in inside]
        if len(meeting) != 1:
            continue
        if must_hit(row):
            found.setdefault(meeting[0], say("Without it, S would miss {p}, which {why}.", p=p, why=why))
        if row.is_tight:
            template = "{p} is tight and S meets it in {first} already, so (S2) forbids it."
            twice = say(template, p=p, first=Element(meeting[0]))
            found = {e: twice for e in p.elements if e != meeting[0] and rho[e] > 0} | found
    return dict(islice(found.items(), MOST_EXPLAINED))


def _is_needy(row: Row) -> bool:
    return row.pi > 0 and not row.dominator


def _along_the_chain(chain: Sequence[Link], inside: Collection[str]) -> dict[str, Words]:
    found = {}
    for p, e in chain[::-1][:MOST_EXPLAINED]:
        first = next((other for other in p.elements if other in inside), e)
        if e in inside:
            found[e] = say("It is the own element of {p}.", p=p)
        else:
            found[e] = say("It is the own element of {p}, which {first} hits.", p=p, first=Element(first))
    return found
