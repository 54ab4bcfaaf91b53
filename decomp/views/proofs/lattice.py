"""Section 4: the two-phase greedy algorithm finds an extreme point, and Algorithm 2 an ASC for it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from decomp.core.exact import ONE, ZERO, Vector, total
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.system import Member
from decomp.core.trace import Link
from decomp.methods.asc import breach, conditions
from decomp.methods.greedy import greedy, second_phase
from decomp.structure.lattice import CONSECUTIVE, LATTICE, MONOTONE, SUBMODULAR
from decomp.structure.supermodular import SUPERMODULAR
from decomp.views.player.words import Element, Words, say, set_of
from decomp.views.proofs.case import MOST_ROWS, Case, Moment
from decomp.views.proofs.diagram import diagram
from decomp.views.proofs.hypotheses import DOES_NOT_APPLY, best_example, under
from decomp.views.proofs.line import Fact, Line, Proof, compared
from decomp.views.stage import Listing, Stage
from decomp.views.still_pictures import Still

_CLAIM: Words = [
    "Suppose that the members form a lattice, drawn here from the bottom up, with (SM) and (CS), and that π "
    "is monotone and supermodular on it. Then (⋆) is enough."
]
#: Of a larger lattice only the chain is drawn. Of a longer chain, only so many links get a line each.
_MOST_NODES, _MOST_STEPS = 20, 4


def lattice_proof(case: Case) -> Proof:
    theorem, system = case.survey.lattice, case.instance.system
    if not system.has_order:
        return Proof([], ["The members have no order here."], "power-ring")
    if case.run and case.run.support:
        supports = [case.run.support]
    else:
        tight = case.tight(Residual(case.system, case.instance.rho))
        costs = [{e: sum(e in p.elements for p in tight) for e in system.elements}]
        costs += [{f: int(f != e) for f in system.elements} for e in system.elements]
        supports = [support for cost in costs if (support := greedy(system.highest, cost)[0])]
    walks = [_Walk(case, support) for support in supports]
    if not walks:
        return Proof([], ["No member asks for anything here."], "power-ring")
    claim, *lines = under(case, theorem, _CLAIM, best_example(theorem, (walk.lines() for walk in walks)))
    proof = Proof(
        [replace(claim, stage=replace(claim.stage, drawing=None, diagram=walks[0].order())), *lines]
    )
    return (
        proof if theorem.applies is not False else replace(proof, lack=[DOES_NOT_APPLY], sample="power-ring")
    )


class _Walk:
    """Down one chain and up again."""

    def __init__(self, case: Case, support: Sequence[Link]) -> None:
        self.case, self.support = case, [Link(case.named(p), e) for p, e in support]
        self.chain = [p for p, _ in self.support]
        self.point = second_phase(self.support, case.system.elements)
        self.start = Moment(1, Residual(case.system, self.point), (), None)

    def lines(self) -> Iterator[Line]:
        yield from self._mixture()
        yield from self._down()
        yield from self._up()
        yield from self._algorithm2()

    def order(self, chosen: Collection[Member] = (), struck: Collection[str] = ()) -> Still:
        members, listed = self.case.members, self.case.instance.system.listed
        if len(members) > _MOST_NODES or not (listed or any(p.nodes for p in members)):
            shown = self.chain[:_MOST_NODES]
            pairs = {(lower.name, upper.name) for upper, lower in pairwise(shown)}
        else:
            shown, places = members, range(len(members))
            pairs = {
                (members[i].name, members[j].name)
                for i in places
                for j in places
                if (listed.order.above[i] >> j & 1 if listed else {*members[i].nodes} < {*members[j].nodes})
            }
        gone = [p for p in shown if p.overlap(struck)]
        return diagram(shown, lambda p, q: (p.name, q.name) in pairs, chosen, gone)

    def _table(self, links: int, valued: int = 0, marked: int | None = None) -> Listing:
        """The first links, of which the last ``valued`` have their x."""
        rows: list[list[Words]] = [
            [[p], set_of(p.elements, 4), [p.pi], [Element(e)], [self.point[e]] if i >= links - valued else []]
            for i, (p, e) in enumerate(self.support[:links])
        ]
        skipped = max(0, min(len(rows) - MOST_ROWS, len(rows) if marked is None else marked))
        head: list[Words] = [["chain"], ["elements"], ["π"], ["struck"], ["its x"]]
        return Listing(head, rows[skipped:][:MOST_ROWS], None if marked is None else marked - skipped)

    def _mixture(self) -> Iterator[Line]:
        runs, rho = self.case.result.runs, self.case.instance.rho
        if not runs or not runs[0].support:
            return
        points, elements = [run.rho for run in runs], self.case.system.elements[:MOST_ROWS]

        def row(name: str, weight: Words, x: Vector) -> list[Words]:
            return [[name], weight, *[say("{x}", x=x[e]) for e in elements]]

        rows = [row(str(i), [run.weight], run.rho) for i, run in enumerate(runs[:MOST_ROWS], 1)]
        head: list[Words] = [[], ["weight"], *[say("{e}", e=Element(e)) for e in elements]]
        table = Listing(head, [*rows, row("ρ", [], rho)])
        mixed = {e: total(run.weight * x[e] for run, x in zip(runs, points, strict=True)) for e in rho}
        yield Line(
            say(
                "Any ρ with (⋆) is at least a mixture of extreme points x. Their lotteries mix in the same "
                "way, and Lemma 1 adds the rest. So it is enough to serve one such point, here number {i}.",
                i=min(self.case.focus + 1, len(runs)),
            ),
            Stage(self.case.stage(self.start).drawing, table=table),
            [
                compared("The weights add up to 1", [total(run.weight for run in runs)], "=", [ONE]),
                Fact(["The mixture is at most ρ"], all(mixed[e] <= rho[e] for e in rho)),
            ],
        )

    def _down(self) -> Iterator[Line]:
        highest, struck = self.case.instance.system.highest, [e for _, e in self.support]
        is_highest = [highest(struck[:i]) == p for i, p in enumerate(self.chain)]
        for i, (p, e) in enumerate(self.support[:_MOST_STEPS]):
            template = (
                "The highest member without a struck element is now {p}. Strike {e}."
                if i
                else "The greedy algorithm finds such points. Phase 1 takes the top, {p}, and strikes one of "
                "its elements, here {e}. Other choices give other points."
            )
            yield Line(
                say(template, p=p, e=Element(e)),
                Stage(diagram=self.order([p], struck[:i]), table=self._table(i + 1, marked=i)),
                [Fact(say("{p} is the highest member that is left", p=p), is_highest[i])],
                [LATTICE],
                is_detail=i > 0,
            )
        left = max((p.pi for p in self.case.members if not p.overlap(struck)), default=ZERO)
        yield Line(
            say("Phase 1 stops when the highest member that is left asks for nothing. It has made a chain."),
            Stage(diagram=self.order(self.chain, struck), table=self._table(len(struck))),
            [
                Fact(["Each was the highest in its turn"], all(is_highest)),
                compared("The most that is still asked for", [left], "≤", [ZERO]),
            ],
            [MONOTONE],
        )

    def _up(self) -> Iterator[Line]:
        size, x = len(self.support), self.point
        for done, (p, e) in enumerate(self.support[::-1][:_MOST_STEPS]):
            others = [-x[f] for f in p.elements if f != e and x[f]]
            template = (
                "{p} gets from {e} what its other elements leave open."
                if done
                else "Phase 2 goes back up and makes each member of the chain tight. The lowest, {p}, gets "
                "all that it asks for from {e}. Elements that were never struck get 0."
            )
            yield Line(
                say(template, p=p, e=Element(e)),
                Stage(diagram=self.order([p]), table=self._table(size, done + 1, size - 1 - done)),
                [compared("Its x ≥ 0", [p.pi, *others], "≥", [ZERO])],
                [MONOTONE, CONSECUTIVE],
                is_detail=done > 0,
            )
        worst = min(self.case.members, key=self.start.state.slack)
        is_short = self.start.state.slack(worst) < 0
        yield Line(
            say(
                "This x fulfils (⋆) off the chain too. Between two links, (CS) sees to that. Any other P "
                "and a link can be traded for their meet and join, which have no more elements and ask for "
                "no less."
            ),
            self.case.stage(self.start, {"P": (worst, "violated")} if is_short else None),
            [
                compared("The least x ≥ 0", [min(x.values())], "≥", [ZERO]),
                compared("With the least slack, x(P) ≥ π_P", [worst.load(x)], "≥", [worst.pi]),
            ],
            [CONSECUTIVE, SUBMODULAR, SUPERMODULAR],
        )

    def _on_chain(self, moment: Moment, chosen: Collection[str], marked: Sequence[Member]) -> Stage:
        roster = self.case.stage(moment, chosen=chosen).roster
        assert roster
        roles = {p.name: "dominating" for p in marked if len(marked) == 1}
        return Stage(
            diagram=self.order(marked), roster=replace(roster, members=self.chain[-MOST_ROWS:], roles=roles)
        )

    def _algorithm2(self) -> Iterator[Line]:
        chosen: tuple[str, ...] = ()
        for done, (p, e) in enumerate(reversed(self.support)):
            is_hit = p.overlap(chosen) > 0
            chosen += () if is_hit else (e,)
            template = (
                "{p} is hit already, so {e} is left out." if is_hit else "{p} is not hit yet, so S takes {e}."
            )
            if done < _MOST_STEPS:
                lead = "" if done else "Algorithm 2 goes up the chain to build S. "
                yield Line(
                    say(lead + template, p=p, e=Element(e)),
                    self._on_chain(self.start, chosen, [p]),
                    [compared("S meets it once", [Fraction(p.overlap(chosen))], "=", [ONE])],
                    is_detail=done > 0,
                )
        state = self.start.state
        fault = breach(chosen, conditions(state, self.case.members, self.case.budget))
        yield Line(
            say(
                "By (CS), an element taken later lies in no lower member, so S meets each member of the "
                "chain once. Trading for meet and join carries that over to the others: S is an ASC "
                "(Theorem 4.3)."
            ),
            self._on_chain(self.start, chosen, self.chain),
            [
                Fact(
                    ["S meets each member of the chain once"], all(p.overlap(chosen) == 1 for p in self.chain)
                ),
                *(
                    Fact([f"({name})"], not fault or fault.condition != name)
                    for name in _upto(fault.condition if fault else None)
                ),
            ],
            [CONSECUTIVE, SUBMODULAR, SUPERMODULAR],
        )
        yield self._next_point(chosen)

    def _next_point(self, chosen: tuple[str, ...]) -> Line:
        epsilon = min(self.point[e] for e in chosen)
        state = self.start.state.after(chosen, epsilon)
        links = [link for link in self.support if state.pi(link.member) > 0]
        again = second_phase(links, self.case.system.elements, epsilon)
        after = Moment(2, state, [Piece(frozenset(chosen), epsilon)], None)
        return Line(
            say(
                "After the step, the chain is still tight, and its lowest member is done. What is left is "
                "again a point of the greedy algorithm (Lemma 16), so the same rule works to the end."
            ),
            self._on_chain(after, (), [p for p, _ in links]),
            [Fact(["ρ̄ is the point of the shorter chain"], again == dict(state.rho))],
            [MONOTONE],
        )


def _upto(broken: str | None) -> list[str]:
    """The conditions that were tested: those after a broken one were not."""
    names = ["S1", "S2", "S3"]
    return names[: names.index(broken) + 1] if broken else names
