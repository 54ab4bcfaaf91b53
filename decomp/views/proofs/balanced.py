"""Theorem 5.1: every ρ has a perfect lottery exactly if there is no odd special cycle."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from decomp.core.exact import ONE, ZERO, total
from decomp.core.finding import Finding
from decomp.core.listed import Listed
from decomp.core.lottery import Piece, hit_probability
from decomp.core.residual import Residual
from decomp.core.system import Member
from decomp.documents.names import Names
from decomp.methods.perfect import perfect_peels
from decomp.structure.balanced import BALANCED
from decomp.views.player.words import Verbatim, say
from decomp.views.proofs.case import MOST_ROWS, Case
from decomp.views.proofs.line import Fact, Line, Proof, compared, until_broken
from decomp.views.stage import RosterStill, Stage
from decomp.views.still_pictures import cycle_still

_CLAIM = (
    "A lottery is perfect if it hits each member on min(1, ρ(P)) of the days, which is the most possible. "
)


def balanced_proof(case: Case) -> Proof:
    (finding,) = case.survey.balanced.hypotheses
    if finding.holds is None:
        return Proof([], ["Whether there is an odd cycle is not decided here."], "five-cycle")
    if finding.holds:
        lines = until_broken(_dummies(case, finding))
        return Proof(lines, ["The other direction needs an odd cycle."], "five-cycle")
    lines = until_broken(_odd_cycle(case, finding))
    return Proof(lines, ["The other direction needs a system with no odd cycle."], "intervals-perfect")


def _odd_cycle(case: Case, finding: Finding) -> Iterator[Line]:
    ring, half = finding.elements, Fraction(1, 2)
    members = tuple(map(case.named, finding.members))
    links = [Member(tuple(e for e in p.elements if e in ring), ONE, p.name) for p in members]
    system, still = Listed(ring, links, case.noun), cycle_still(replace(finding, members=members))
    start = RosterStill(Residual(system, dict.fromkeys(ring, half)), (), links[-MOST_ROWS:], shows_gaps=False)
    yield Line(
        say(
            _CLAIM + "Here {k} elements form a cycle, in which each member holds just two neighbours. Give "
            "them 1/2 each, and all others 0.",
            k=len(ring),
        ),
        Stage(diagram=still, roster=start),
        [
            Fact(["Each member holds two elements of the cycle"], all(len(p.elements) == 2 for p in links)),
            Fact(["The cycle is odd"], len(ring) % 2 == 1),
        ],
    )
    days = [Piece(frozenset(ring[::2]), half), Piece(frozenset(ring[1::2]), half)]
    tried = replace(start, days=days, is_finished=True, shows_gaps=True)
    yield Line(
        say(
            "Each of these members must be hit every day, and has no bar to spare. So neighbours must take "
            "turns. Round an odd cycle that fails: the last element falls on the days of the first."
        ),
        Stage(diagram=still, roster=tried),
        [
            compared(
                "Taking turns hits the last member", [hit_probability(days, links[-1].elements)], "<", [ONE]
            )
        ],
    )
    yield Line(
        say(
            "No other lottery does better. An element hits two of the {k} members, so each day needs more "
            "than half of the elements. So with an odd cycle, some ρ has no perfect lottery.",
            k=len(ring),
        ),
        Stage(diagram=still, roster=tried),
        [compared("Elements needed a day > ρ(E)", [Fraction((len(ring) + 1) // 2)], ">", [half * len(ring)])],
    )


def _dummies(case: Case, finding: Finding) -> Iterator[Line]:
    rho, names = case.instance.rho, Names()
    for e in rho:
        names.fresh(e)
    best = [replace(p, pi=min(ONE, p.load(rho))) for p in case.members]
    dummy = {p.name: names.fresh(f"d{i}") for i, p in enumerate((p for p in best if p.pi < 1), 1)}
    extended = dict(rho) | {dummy[p.name]: 1 - p.pi for p in best if p.name in dummy}
    padded = [
        Member((*p.elements, dummy[p.name]) if p.name in dummy else p.elements, ONE, p.name) for p in best
    ]

    def stage(members: list[Member], marginals: dict[str, Fraction], days: list[Piece]) -> Stage:
        state = Residual(Listed(marginals, members, case.noun), marginals)
        added = [e for e in marginals if e not in rho]
        roster = RosterStill(
            state, days, members[:MOST_ROWS], added, is_finished=bool(days), shows_gaps=False
        )
        return Stage(case.stage(case.moments[0]).drawing, roster=replace(roster, count=len(members)))

    yield Line(
        say(_CLAIM + "The marks stand there. With no odd cycle, every ρ has such a lottery."),
        stage(best, dict(rho), []),
        [Fact(["There is no odd cycle: ", Verbatim(finding.detail)], bool(finding.holds))],
    )
    yield Line(
        say(
            "Give each member whose bars end before 1 a dummy element of its own, in blue, that fills the "
            "rest. Now ask that every member is hit every day. A dummy lies in one member, and so on no "
            "cycle."
        ),
        stage(padded, extended, []),
        [
            compared(
                "With dummies, the least ρ(P) ≥ 1",
                [min((p.load(extended) for p in padded), default=ONE)],
                "≥",
                [ONE],
            )
        ],
    )
    days = [Piece(frozenset(peel.set), peel.p) for peel in perfect_peels(case.system, rho, case.budget)]
    filled = [
        Piece(day.set | {dummy[p.name] for p in best if p.name in dummy and not p.overlap(day.set)}, day.p)
        for day in days
    ]
    yield Line(
        say(
            "With no odd cycle, the marginals that fulfil this form a polytope whose corners are whole sets "
            "(Fulkerson, Hoffman and Oppenheim, 1974). So ours are a mixture of sets that hit every member."
        ),
        stage(padded, extended, filled),
        [
            Fact(["Each set hits every member"], all(p.overlap(day.set) for p in padded for day in filled)),
            Fact(
                ["Each marginal is exact"], all(hit_probability(filled, [e]) == extended[e] for e in extended)
            ),
            compared("The days add up to 1", [total(day.p for day in filled)], "=", [ONE]),
        ],
        [BALANCED],
    )
    loss = max((p.pi - hit_probability(days, p.elements) for p in best), default=ZERO)
    yield Line(
        say(
            "Take the dummies away. A member loses at most the days of its dummy, so the lottery is perfect."
        ),
        stage(best, dict(rho), days),
        [compared("The most by which a member falls short", [loss], "=", [ZERO])],
    )
