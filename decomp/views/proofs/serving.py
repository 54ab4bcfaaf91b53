"""Lemma 7: every member is hit often enough, although S may miss it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from decomp.core.exact import ZERO, total
from decomp.core.system import Member
from decomp.methods.dominance import outside
from decomp.views.player.words import say, series
from decomp.views.proofs.case import Case, Cast, Moment, hit_from
from decomp.views.proofs.dominance import top_over
from decomp.views.proofs.ending import no_asc
from decomp.views.proofs.line import Fact, Line, Proof, compared, until_broken
from decomp.views.stage import Stage

_MOST_GAPS, _MOST_OFFERED = 2, 30


def serving_proof(case: Case, name: str = "") -> Proof:
    """It follows the member of that name, or else the first with a gap."""
    if case.run and not case.is_finished:
        return Proof([no_asc(case)], ["This run does not finish."], "bridge")
    if not case.iterations:
        return Proof([], ["Algorithm 1 has no iteration here."], "bridge")
    needy = case.needy(case.moments[0].state)
    ranked = sorted(needy, key=lambda p: (p.name != name, not _gaps(case, p)))[:_MOST_OFFERED]
    proof = Proof(until_broken(_lines(case, ranked[0])), members=[p.name for p in ranked])
    if any(_gaps(case, p) for p in ranked):
        return proof
    return replace(
        proof,
        lack=say("No {noun} has a gap in this run.", noun=case.noun),
        sample="bridge",
        needs_sample=True,
    )


def _gaps(case: Case, p: Member) -> list[Moment]:
    case.budget.check()
    return [x for x in case.iterations if x.state.pi(p) > 0 and not p.overlap(x.chosen)]


def _at_the_end(case: Case, cast: Cast | None = None) -> Stage:
    stage = case.stage(case.moments[-1], cast)
    assert stage.roster
    drawing = case.stage(case.moments[0], cast).drawing
    return Stage(drawing, roster=replace(stage.roster, is_finished=True))


def _lines(case: Case, p: Member) -> Iterator[Line]:
    days, gaps = case.moments[-1].days, _gaps(case, p)
    hit, alone = hit_from(days, p), _at_the_end(case, {"P": (p, "missed" if gaps else "hit")})
    yield Line(
        say(
            "The claim: from any iteration on, each {noun} is still hit for at least its π̄. Go backwards. At "
            "the end that is true, since today has passed every mark.",
            noun=case.noun,
        ),
        _at_the_end(case),
        [compared("At the end, max π̄ ≤ 0", [case.moments[-1].state.largest_requirement], "≤", [hit[-1]])],
    )
    hitting = [x for x in case.iterations if x.state.pi(p) > 0 and p.overlap(x.chosen)]
    if hitting:
        i = hitting[-1].number
        yield Line(
            say(
                "Follow P. Where S hits it, as in iteration {i}, the claim carries over from the next "
                "iteration: P gains ε, and its π̄ was larger by just that.",
                i=i,
            ),
            case.stage(hitting[-1], {"P": (p, "hit")}, chosen=hitting[-1].chosen),
            [compared("ε + later hits of P ≥ π̄_P", [days[i - 1].p, hit[i]], "≥", [hitting[-1].state.pi(p)])],
        )
    for i, moment in enumerate(reversed(gaps[-_MOST_GAPS:])):
        yield from (replace(line, is_detail=i > 0) for line in _gap(case, moment, p))
    if gaps:
        yield _repaid(case, p, gaps, alone)
    yield Line(
        say("So the claim holds in iteration 1 too, where π̄ is π. Every requirement is met."),
        _at_the_end(case),
        [
            compared("Hits of P ≥ π_P", [hit[0]], "≥", [p.pi]),
            Fact(say("The claim holds for every {noun} in every iteration", noun=case.noun), _always(case)),
        ],
    )


def _gap(case: Case, moment: Moment, p: Member) -> Iterator[Line]:
    state, q = moment.state, top_over(case, moment, p)
    if q is None:
        words = say("In iteration {i}, S misses P.", i=moment.number)
        yield Line(words, case.stage(moment, {"P": (p, "missed")}), [Fact(["P is dominated"], False)])
        return
    cast, rest = {"P": (p, "missed"), "Q": (q, "dominating")}, outside(q, p, state.rho)
    stage = case.stage(moment, cast, chosen=moment.chosen, shared={*p.elements} & {*q.elements})
    hit_p, hit_q = (hit_from(case.moments[-1].days, x)[moment.number - 1] for x in (p, q))
    yield Line(
        say(
            "In iteration {i}, S misses P, which leaves a gap. (S3) allows that only if S hits some Q that "
            "dominates P. As S hits Q, the claim holds for Q.",
            i=moment.number,
        ),
        stage,
        [
            Fact(["S hits Q"], q.overlap(moment.chosen) > 0),
            compared("Hits of Q from here on ≥ π̄_Q", [hit_q], "≥", [state.pi(q)]),
        ],
    )
    yield Line(
        say(
            "Q’s bars outside P can hit it for no longer than they last. On all its other days, Q is hit by "
            "a shared bar, which hits P too. By dominance, that is enough."
        ),
        stage,
        [
            compared("Hits of P ≥ hits of Q − ρ̄(Q ∖ P)", [hit_p], "≥", [hit_q, -rest]),
            compared("π̄_Q − ρ̄(Q ∖ P) ≥ π̄_P", [state.pi(q), -rest], "≥", [state.pi(p)]),
        ],
    )


def _repaid(case: Case, p: Member, gaps: Sequence[Moment], stage: Stage) -> Line:
    owed = total(min(x.step.epsilon, x.state.pi(p)) for x in gaps if x.step)
    beyond = {
        str(x.number): x.step.epsilon - max(ZERO, x.state.pi(p))
        for x in case.iterations
        if x.step and p.overlap(x.chosen) and x.step.epsilon > x.state.pi(p)
    }
    return Line(
        say(
            "So its gaps are made up beyond its mark, on days that others need anyway. Those are days of "
            "iteration{s} {which}.",
            s="s" if len(beyond) > 1 else "",
            which=series(beyond),
        ),
        stage,
        [compared("Hits beyond its mark ≥ its gaps", [total(beyond.values())], "≥", [owed])],
    )


def _always(case: Case) -> bool:
    days = case.moments[-1].days
    return all(
        hit >= moment.state.pi(p)
        for p in case.budget.each(case.members)
        for hit, moment in zip(hit_from(days, p), case.moments, strict=True)
    )
