"""Lemma 3: supermodular requirements always have an ASC."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from decomp.core.system import Member
from decomp.methods.dominance import outside
from decomp.methods.subset_rule import subset_rule
from decomp.structure.supermodular import EVERY_SUBSET, SUPERMODULAR
from decomp.views.player.words import Element, Words, say, set_of
from decomp.views.proofs.case import Case, Moment
from decomp.views.proofs.hypotheses import DOES_NOT_APPLY, best_example, under
from decomp.views.proofs.line import Fact, Line, Proof, compared, until_broken

_CLAIM: Words = [
    "If every subset is a member, and a union and an intersection together never ask for less than their two "
    "sets, then there is always an ASC."
]


def uncrossing_proof(case: Case) -> Proof:
    theorem = case.survey.supermodular
    pairs = (
        _uncrossed(case, moment, a, b)
        for moment in case.occasions
        for a, b in case.budget.each(combinations(case.tight(moment.state), 2))
        if {*a.elements} - {*b.elements} and {*b.elements} - {*a.elements}
    )
    uncrossed = best_example(theorem, pairs)
    moments = sorted(case.occasions, key=lambda moment: _missed(case, moment) is None)
    chosen = best_example(theorem, (_rule(case, moment) for moment in moments))
    proof = Proof(under(case, theorem, _CLAIM, until_broken([*uncrossed, *chosen])))
    if theorem.applies is False:
        lack = DOES_NOT_APPLY
    elif not uncrossed:
        lack = "In this run no two tight sets cross."
    elif not _missed(case, moments[0]):
        lack = "Here the rule misses no set."
    else:
        return proof
    return replace(proof, lack=[lack], sample="crossing-tight-sets", needs_sample=bool(theorem.applies))


def _uncrossed(case: Case, moment: Moment, a: Member, b: Member) -> Iterator[Line]:
    state, cast = moment.state, {"A": (a, "tight"), "B": (b, "hit")}
    sets = {*a.elements} | {*b.elements}, {*a.elements} & {*b.elements}
    join, meet = map(case.system.member, sets)
    yield Line(
        say(
            "In iteration {i}, A and B are tight. Trade them for their union and their intersection, which "
            "have just the same bars between them.",
            i=moment.number,
        ),
        case.stage(moment, cast),
        [
            Fact([*set_of(case.system.ordered(elements)), " is a member"], p is not None)
            for elements, p in zip(sets, (join, meet), strict=True)
        ],
        [EVERY_SUBSET],
    )
    assert join and meet
    stage = case.stage(moment, cast | {"A ∪ B": (join, "dominating"), "A ∩ B": (meet, "plain")}, drawn="AB")
    asked, given = [state.pi(join), state.pi(meet)], [state.pi(a), state.pi(b)]
    yield Line(
        say("By supermodularity, the new two ask for no less than A and B did. That was all of those bars."),
        stage,
        [compared("π̄ of the new two ≥ π̄ of A and B", asked, "≥", given)],
        [SUPERMODULAR],
    )
    yield Line(
        say(
            "By (⋆), neither can ask for more than its bars. So both are tight: a union of tight sets is "
            "tight."
        ),
        stage,
        [compared("ρ̄ of the union = its π̄", [join.load(state.rho)], "=", [state.pi(join)])],
    )


def _missed(case: Case, moment: Moment) -> Member | None:
    chosen = subset_rule(moment.state).set
    return next((p for p in case.needy(moment.state) if not p.overlap(chosen)), None)


def _rule(case: Case, moment: Moment) -> Iterator[Line]:
    state, choice = moment.state, subset_rule(moment.state)
    tight, q = case.tight(state), case.system.member(choice.q)
    if not tight:
        yield Line(
            say("In iteration {i} nothing is tight, so S takes all elements with ρ̄ > 0.", i=moment.number),
            case.stage(moment, chosen=choice.set),
            [Fact(["S hits every set with π̄ > 0"], _missed(case, moment) is None)],
        )
        return
    yield Line(
        say(
            "In iteration {i}, let Q be the union of all tight sets. S takes {one} of Q, and every element "
            "with ρ̄ > 0 outside Q. So S meets each tight set at most once.",
            i=moment.number,
            one=say("just {e}", e=Element(choice.picked)) if choice.picked else "nothing",
        ),
        case.stage(moment, {"Q": (q, "tight")} if q else None, chosen=choice.set),
        [
            Fact(["Q is a tight member"], q is not None and state.slack(q) == 0),
            Fact(["(S2)"], all(p.overlap(choice.set) <= 1 for p in tight)),
        ],
        [EVERY_SUBSET, SUPERMODULAR],
    )
    if q and (p := _missed(case, moment)):
        cast = {"P": (p, "missed"), "Q": (q, "dominating")}
        yield Line(
            say(
                "If S misses some P, all bars of P lie in Q, and Q has one more. P asks for at most its "
                "bars, and Q for exactly its own. So Q dominates P, and S is an ASC."
            ),
            case.stage(moment, cast, chosen=choice.set, shared=p.elements),
            [
                compared("π̄_P < π̄_Q", [state.pi(p)], "<", [state.pi(q)]),
                compared("π̄_P + ρ̄(Q ∖ P) ≤ π̄_Q", [state.pi(p), outside(q, p, state.rho)], "≤", [state.pi(q)]),
            ],
        )
