"""Appendix 0.B.1: π̄ beside the exact residual requirements of Dahan, Amin and Jaillet."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from decomp.core.lottery import hit_probability
from decomp.core.system import Member
from decomp.structure.abstract_network import Crossing, crossings
from decomp.views.player.words import Words, say
from decomp.views.proofs.case import MOST_ROWS, Case, Moment
from decomp.views.proofs.line import Fact, Line, Proof, compared, until_broken
from decomp.views.stage import Listing, Stage

#: All crossings are tried only among so many members.
_MOST_CROSSED = 60


def residuals_proof(case: Case) -> Proof:
    differing = [
        after
        for before, after in case.budget.each(pairwise(case.moments))
        if any(not p.overlap(before.chosen) for p in case.needy(after.state))
    ]
    if not differing:
        return Proof([], ["In this run, π̄ is exactly what is owed while it is positive."], "exact-residuals")
    loss = _loss(case, differing)
    lines = until_broken(
        [_beside(case, loss[0] if loss else differing[0]), *(_lost(case, *loss) if loss else ())]
    )
    if loss:
        return Proof(lines)
    return Proof(lines, ["A small network shows why π̄ is the better number to keep."], "exact-residuals")


def _owed(moment: Moment, p: Member) -> Fraction:
    return p.pi - hit_probability(moment.days, p.elements)


def _loss(case: Case, moments: list[Moment]) -> tuple[Moment, Crossing] | None:
    if len(case.members) > _MOST_CROSSED or not case.survey.network.applies:
        return None
    for moment in moments:
        for x in crossings(case.system, case.budget):
            if (
                x.pq
                and x.qp
                and _owed(moment, x.pq) + _owed(moment, x.qp) < _owed(moment, x.p) + _owed(moment, x.q)
            ):
                return moment, x
    return None


def _table(moment: Moment, members: list[Member]) -> Listing:
    rows: list[list[Words]] = [[[p], [p.pi], [moment.state.pi(p)], [_owed(moment, p)]] for p in members]
    return Listing([[], ["π"], ["π̄"], ["owed"]], rows)


def _beside(case: Case, moment: Moment) -> Line:
    state, roster = moment.state, case.stage(moment).roster
    assert roster
    missed = [p for p in case.needy(state) if _owed(moment, p) != state.pi(p)]
    shown = list(dict.fromkeys([*missed[:2], *roster.members]))[:MOST_ROWS]
    return Line(
        say(
            "Dahan, Amin and Jaillet (2022) keep for each path what it is still owed: π less its hits. π̄ "
            "falls on missed days too, so it is less by the gaps. This is after iteration {i}.",
            i=moment.number - 1,
        ),
        Stage(table=_table(moment, shown), roster=replace(roster, members=shown)),
        [
            Fact(
                ["π̄ is never more than what is owed"],
                all(state.pi(p) <= _owed(moment, p) for p in case.members),
            )
        ],
    )


def _lost(case: Case, moment: Moment, crossing: Crossing) -> Iterator[Line]:
    a, b, _, c, d = crossing
    assert c and d
    cast = {"A": (a, "tight"), "B": (b, "missed"), "C": (c, "dominating"), "D": (d, "hit")}
    stage, pi = case.stage(moment, cast), moment.state.pi
    assert stage.roster
    owed = [_owed(moment, p) for p in (c, d, a, b)]
    yield Line(
        say(
            "A and B swap their ends into C and D. Some S hit one of A and B twice and missed the other, but "
            "hit both C and D. So what is owed has lost (C')."
        ),
        stage,
        [compared("Owed to C and D < owed to A and B", owed[:2], "<", owed[2:])],
    )
    yield Line(
        say(
            "They mend that by dropping some dominated paths, which works on acyclic networks. π̄ needs no "
            "mending: all four fall alike, so it keeps (C'), and any other such structure."
        ),
        Stage(table=_table(moment, list(stage.roster.members)), roster=stage.roster),
        [compared("π̄ of C and D ≥ π̄ of A and B", [pi(c), pi(d)], "≥", [pi(a), pi(b)])],
    )
