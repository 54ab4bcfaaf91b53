"""Lemma 2: dominance is a partial order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations

from decomp.core.system import Member
from decomp.methods.dominance import dominates, non_dominated, outside
from decomp.views.player.words import say
from decomp.views.proofs.case import Case, Moment
from decomp.views.proofs.diagram import diagram
from decomp.views.proofs.line import Fact, Line, Proof, compared, until_broken
from decomp.views.stage import Stage

_MOST_NODES = 7
#: A chain of three is looked for among so many dominated members.
_MOST_COMPARED = 40


def dominance_proof(case: Case) -> Proof:
    first: tuple[Moment, list[Member]] | None = None
    for moment in case.occasions:
        chain = _chain(case, moment)
        if len(chain) == 3:
            return Proof(until_broken(_lines(case, moment, chain)))
        first = first or ((moment, chain) if chain else None)
    if first is None:
        return Proof(
            [], say("Here no {noun} that asks for something is dominated.", noun=case.noun), "bridge"
        )
    return Proof(until_broken(_lines(case, *first)), ["This run has no chain of three."], "convex-by-size")


def top_over(case: Case, moment: Moment, p: Member) -> Member | None:
    """The most demanding member that dominates P. By transitivity nothing dominates that."""
    above = (q for q in case.budget.each(case.members) if dominates(q, p, moment.state.rho))
    return max(above, key=lambda q: q.pi, default=None)


def _chain(case: Case, moment: Moment) -> list[Member]:
    """Up to three members that ask for something, each dominated by the next."""
    needy, rho = case.needy(moment.state), moment.state.rho
    tops = set(non_dominated(needy, rho, case.budget))
    dominated = [p for p in needy if p not in tops][:_MOST_COMPARED]
    pairs = ([p, q] for p, q in permutations(dominated, 2) if dominates(q, p, rho))
    chain = next(pairs, dominated[:1])
    return [*chain, top] if chain and (top := top_over(case, moment, chain[-1])) else []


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
    needy, rho = case.needy(moment.state), moment.state.rho
    tops = non_dominated(needy, rho, case.budget)
    shown = list(dict.fromkeys([*chain, *tops[:3], *needy]))[:_MOST_NODES]
    roster = case.stage(moment, chosen=moment.chosen).roster
    assert roster
    is_covered = all(p in tops or any(dominates(q, p, rho) for q in tops) for p in case.budget.each(needy))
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
        [Fact(say("Each of the {n} with π̄ > 0 is a top, or lies below one", n=len(needy)), is_covered)],
    )
