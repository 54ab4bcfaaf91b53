"""Lemmas 4 to 6: what never breaks, why the loop ends, and how many days it uses."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import comb

from decomp.core.check import count
from decomp.core.exact import ONE, ZERO, total
from decomp.core.system import Member
from decomp.core.trace import Ending, Step
from decomp.views.player.words import Element, Words, say, series, set_of
from decomp.views.proofs.case import Case, Moment
from decomp.views.proofs.line import Fact, Line, Proof, compared, until_broken
from decomp.views.stage import Listing, Stage

_MOST_ENTRIES = 8


def ending_proof(case: Case) -> Proof:
    if case.run is None or not (case.iterations or case.run.ending is Ending.STUCK):
        return Proof([], ["Algorithm 1 has no iteration here."], "three-limits")
    lines = until_broken(_lines(case))
    if _first_pair(case):
        return Proof(lines)
    return Proof(lines, ["Here each iteration ends a bar, or is the last."], "three-limits")


def no_asc(case: Case) -> Line:
    """For a run that was not finished."""
    last = case.moments[-1]
    is_stuck = case.run is not None and case.run.ending is Ending.STUCK
    why = "the rule has none to offer" if is_stuck else "the run was cut short"
    return Line(
        say(
            "All of this assumes an ASC in every iteration. In iteration {i} {why}, so the proof stops here.",
            i=last.number,
            why=why,
        ),
        case.stage(last),
        [compared("At the end, max π̄ ≤ 0", [last.state.largest_requirement], "≤", [ZERO])],
    )


def ledger(steps: Sequence[Step], marked: int | None = None) -> Listing:
    """What the iterations use up. Of many, it has the last few. ``marked`` is a position among all."""
    rows: list[list[Words]] = [
        [[f"{i}."], set_of(step.set, 4), [step.epsilon], _entry(step)] for i, step in enumerate(steps, 1)
    ]
    skipped = max(0, len(rows) - _MOST_ENTRIES)
    head: list[Words] = [[], ["S"], ["ε"], ["uses up"]]
    return Listing(head, rows[skipped:], None if marked is None else marked - skipped)


def _entry(step: Step) -> Words:
    names = series(map(Element, step.uses), last=", ")
    return ["the pair ", *names] if len(step.uses) == 2 else names or ["(the last)"]


def _first_pair(case: Case) -> Moment | None:
    return next((x for x in case.iterations if x.step and len(x.step.uses) == 2), None)


def _lines(case: Case) -> Iterator[Line]:
    if case.iterations:
        yield from _invariants(case)
        yield from _entries(case)
    if case.iterations and not _first_pair(case):
        yield Line(
            say(
                "Other runs have iterations that end no bar. Those stop as a {noun} gets tight that holds "
                "two elements of S. Some tight {noun} holds that pair from then on, so no later S has both.",
                noun=case.noun,
            ),
            Stage(table=ledger(case.steps), roster=case.stage(case.moments[-1]).roster),
        )
    if not case.is_finished:
        yield no_asc(case)
    yield _bound(case)
    epsilons = [step.epsilon for step in case.steps]
    yield Line(
        say(
            "Lemma 6. Today moves on by ε in each iteration, and stops at the last mark. No mark lies beyond "
            "1, so the sets never take more days than there are."
        ),
        case.stage(case.moments[-1]),
        [
            compared(
                "The sum of all ε is max π",
                epsilons if len(epsilons) <= _MOST_ENTRIES else [total(epsilons)],
                "=",
                [case.system.largest_requirement],
            ),
            compared("max π ≤ 1", [case.system.largest_requirement], "≤", [ONE]),
        ],
    )


def _invariants(case: Case) -> Iterator[Line]:
    moment = _first_pair(case) or case.iterations[0]
    step, state = moment.step, moment.state
    assert step
    states = [x.state for x in case.moments]
    yield Line(
        say(
            "Lemma 4. Take iteration {i}, with S in blue. ε is at most the shortest bar of S, so no element "
            "is drawn more often than its marginal allows.",
            i=moment.number,
        ),
        case.stage(moment, chosen=step.set),
        [
            compared("ε ≤ min ρ̄ on S", [step.epsilon], "≤", [min(state.rho[e] for e in step.set)]),
            Fact(["ρ̄ ≥ 0 after every iteration"], all(min(x.rho.values()) >= 0 for x in states)),
        ],
    )
    p = step.size.member and case.named(step.size.member)
    p = p or max(case.members, key=lambda p: (p.overlap(step.set), -state.slack(p)))
    times = p.overlap(step.set)
    yield Line(
        say(
            "(⋆) never breaks. The slack of a {noun} is how far its bars pass its mark. If S has k of its "
            "elements, that falls by (k − 1)·ε, and ε stops before it is overdrawn. For P, k = {k}.",
            noun=case.noun,
            k=times,
        ),
        case.stage(moment, {"P": (p, "limit")}, chosen=step.set),
        [
            compared("(k − 1)·ε ≤ slack of P", [(times - 1) * step.epsilon], "≤", [state.slack(p)]),
            Fact(["(⋆) holds after every iteration"], not any(x.violated() for x in states)),
        ],
    )
    least = min(step.epsilon for step in case.steps)
    yield Line(
        say(
            "No limit on ε is zero. S takes only bars that have some length (S1). It meets a {noun} twice "
            "only if that has slack (S2). And the loop only runs while a mark lies ahead.",
            noun=case.noun,
        ),
        case.stage(moment, chosen=step.set),
        [compared("The least ε is positive", [least], ">", [ZERO])],
    )


def _holder(case: Case, moment: Moment, pair: tuple[str, ...]) -> Member | None:
    holders = (p for p in case.members if p.overlap(pair) == 2)
    return next((p for p in holders if moment.state.slack(p) == 0), None)


def _entries(case: Case) -> Iterator[Line]:
    """One line for the first element, and two for the first pair."""
    single = next((x for x in case.iterations if x.step and len(x.step.uses) == 1), None)
    for moment in sorted(filter(None, (single, _first_pair(case))), key=lambda x: x.number):
        assert moment.step
        uses, after = moment.step.uses, case.moments[moment.number]
        table = ledger(case.steps[: moment.number], moment.number - 1)
        if len(uses) == 2:
            yield from _pair(case, after, uses, table)
            continue
        yield Line(
            say(
                "Lemma 5. Iteration {i} uses up {e}: its bar runs out. Bars never grow, so this can happen "
                "only once to each element.",
                i=moment.number,
                e=Element(uses[0]),
            ),
            Stage(table=table, roster=case.stage(after).roster),
            [compared("Its ρ̄ afterwards", [after.state.rho[uses[0]]], "=", [ZERO])],
        )


def _pair(case: Case, after: Moment, pair: tuple[str, ...], table: Listing) -> Iterator[Line]:
    p, (e, f) = _holder(case, after, pair), map(Element, pair)
    stage = case.stage(after, {"P": (p, "tight")} if p else None, shared=pair)
    yield Line(
        say(
            "Lemma 5. Iteration {i} ends no bar. It stops as P gets tight, which holds both {e} and {f} of "
            "its S. Now (S2) keeps those two apart: it has used up a pair.",
            i=after.number - 1,
            e=e,
            f=f,
        ),
        replace(stage, drawing=None, table=table),
        [compared("ρ̄(P) = π̄_P", [p.load(after.state.rho)], "=", [after.state.pi(p)])]
        if p
        else [Fact(["A tight member holds both"], False)],
    )
    later = [x for x in case.moments[after.number - 1 :] if all(x.state.rho[g] for g in pair)]
    yield Line(
        say(
            "They stay apart. If a later S hits P, it does so once, and P stays tight. If it misses P, it "
            "hits some Q that dominates P, and Q takes over."
        ),
        stage,
        [Fact(["No later S holds both"], not any({*pair} <= {*x.chosen} for x in later))],
    )
    yield Line(
        say(
            "For such a Q needs its own bars and then as much as P needs, which is all of P’s bars. By (⋆), "
            "Q must then hold all of those, the pair too, and has nothing to spare: it is tight."
        ),
        stage,
        [
            Fact(
                say("A tight {noun} holds {e} and {f} for as long as both last", noun=case.noun, e=e, f=f),
                all(_holder(case, x, pair) for x in case.budget.each(later)),
            )
        ],
    )


def _bound(case: Case) -> Line:
    size, used = len(case.system.elements), [step.uses for step in case.steps]
    bound = [Fraction(size), Fraction(comb(size, 2))]
    return Line(
        say(
            "Each iteration but the last uses up an element or a pair, and nothing is used up twice. There "
            "are only {elements} and {pairs}, so the loop ends.",
            elements=count(size, "element"),
            pairs=count(comb(size, 2), "pair"),
        ),
        Stage(table=ledger(case.steps), roster=case.stage(case.moments[-1]).roster),
        [
            Fact(["Each entry is new"], all(used[:-1]) and len(set(used)) == len(used)),
            compared("Iterations ≤ elements + pairs", [Fraction(len(used))], "≤", bound),
        ],
    )
