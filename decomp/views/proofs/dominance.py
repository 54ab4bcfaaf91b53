"""Lemma 2: dominance is a partial order."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from decomp.core.system import Member
from decomp.methods.dominance import dominates, outside
from decomp.views.player.words import say
from decomp.views.proofs.case import Case, Moment
from decomp.views.proofs.diagram import diagram
from decomp.views.proofs.line import Fact, Line, Proof, compared, until_broken
from decomp.views.stage import Stage

_MOST_NODES = 6
#: Among more members than this, the example is the first that some S misses.
_MOST_SEARCHED = 64


def dominance_proof(case: Case) -> Proof:
    is_searched = len(case.members) <= _MOST_SEARCHED
    chains = (
        (moment, chain)
        for moment in case.occasions
        for p in case.needy(moment.state)
        if (is_searched or not p.overlap(moment.chosen)) and (chain := _chain(case, moment, p))
    )
    first = next(chains, None)
    if first is None:
        lack = (
            "Here no {noun} that asks for something is dominated." if is_searched else "No {noun} is missed."
        )
        return Proof([], say(lack, noun=case.noun), "convex-by-size")
    longer = (x for x in itertools.chain([first], chains if is_searched else ()) if len(x[1]) == 3)
    if found := next(longer, None):
        return Proof(until_broken(_lines(case, *found)))
    return Proof(
        until_broken(_lines(case, *first)), ["This example has no chain of three."], "convex-by-size"
    )


def top_over(case: Case, moment: Moment, p: Member) -> Member | None:
    """The most demanding member that dominates P. By transitivity nothing dominates that."""
    above = (q for q in case.budget.each(case.members) if dominates(q, p, moment.state.rho))
    return max(above, key=lambda q: q.pi, default=None)


def _chain(case: Case, moment: Moment, p: Member) -> list[Member]:
    """P, a member between them if there is one, and the top over P. Nothing, if P is a top."""
    rho, top = moment.state.rho, top_over(case, moment, p)
    if top is None:
        return []
    between = (q for q in case.members if dominates(q, p, rho) and dominates(top, q, rho))
    return [p, *itertools.islice(between, 1), top]


def _lines(case: Case, moment: Moment, chain: Sequence[Member]) -> Iterator[Line]:
    state, rho, (p, q, *_) = moment.state, moment.state.rho, chain
    pair = case.stage(
        moment, {"P": (p, "missed"), "Q": (q, "dominating")}, shared={*p.elements} & {*q.elements}
    )
    yield Line(
        say(
            "In iteration {i}, Q dominates P: its mark is further on, by at least the length of its bars "
            "that P lacks. So whatever serves Q must use the shared bars long enough to serve P.",
            i=moment.number,
        ),
        pair,
        [
            compared("π̄_P < π̄_Q", [state.pi(p)], "<", [state.pi(q)]),
            compared("π̄_P + ρ̄(Q ∖ P) ≤ π̄_Q", [state.pi(p), outside(q, p, rho)], "≤", [state.pi(q)]),
        ],
    )
    words = say(
        "If Q dominates P, and R dominates Q, then R dominates P. For a bar of R that P lacks is one that Q "
        "lacks, or one of Q that P lacks. So the two inequalities add up."
    )
    if len(chain) == 3:
        r = chain[2]
        steps = [outside(r, q, rho), outside(q, p, rho)]
        yield Line(
            words,
            case.stage(moment, {"P": (p, "missed"), "Q": (q, "dominating"), "R": (r, "hit")}),
            [
                compared("ρ̄(R ∖ P) ≤ ρ̄(R ∖ Q) + ρ̄(Q ∖ P)", [outside(r, p, rho)], "≤", steps),
                compared("π̄_P + ρ̄(R ∖ P) ≤ π̄_R", [state.pi(p), outside(r, p, rho)], "≤", [state.pi(r)]),
            ],
        )
    else:
        yield Line(words, pair)
    yield _order(case, moment, chain)


def _order(case: Case, moment: Moment, chain: Sequence[Member]) -> Line:
    rho, shown = moment.state.rho, list(chain)
    for p in case.needy(moment.state):
        if len(shown) >= _MOST_NODES:
            break
        shown = list(dict.fromkeys([*shown, p, top_over(case, moment, p) or p]))
    tops = [p for p in shown if not top_over(case, moment, p)]
    roster = case.stage(moment, chosen=moment.chosen).roster
    assert roster
    is_covered = all(p in tops or any(dominates(q, p, rho) for q in tops) for p in shown)
    return Line(
        say(
            "Each line leads up to a {noun} that dominates. Marks grow along it, so there is no cycle, and "
            "every way up ends at a top, shown in blue. (S3) asks S to hit only the tops.",
            noun=case.noun,
        ),
        Stage(
            diagram=diagram(shown, lambda p, q: dominates(q, p, rho), tops),
            roster=replace(roster, members=shown),
        ),
        [Fact(["Each of these is a top, or lies below one"], is_covered)],
    )
