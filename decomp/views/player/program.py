"""The frames of the linear program, after those of the run that got stuck, if there was one."""

from functools import partial

from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.views.player import briefs, sentences
from decomp.views.player.closing import failure_frame, final_scene
from decomp.views.player.notes import Shown
from decomp.views.player.run import run_frames
from decomp.views.player.scene import scene
from decomp.views.player.script import Listing, Script
from decomp.views.player.words import Element, say, series

PROGRAM = Listing(
    "Linear program",
    (
        "maximise t over all lotteries z, where",
        "    Pr[S hits P] ≥ t · π_P for every P, and",
        "    Pr[e ∈ S] ≤ ρ_e for every e",
        "if t < 1: its prices prove that there is no lottery",
        "else: fill z up to the marginals ρ (Lemma 1)",
    ),
)


def program_frames(script: Script, result: Result) -> None:
    system, rho, proof = script.system, script.instance.rho, result.certificate
    if result.stuck_run:
        run_frames(script, result.stuck_run)
    first = scene(Residual(system, rho), (), script.listed, [p for p, _ in proof.sets[:12]] if proof else ())
    start, nothing = script.show(first), (script.strip(()), 0)
    frame = partial(script.frame, listing=PROGRAM, state=start, strip=nothing)
    words = say(
        "{lead} linear program over all sets decides whether there is a lottery. It looks at few of them: "
        "a set joins only if it would help at the current prices.",
        lead="Back at the start, a" if result.stuck_run else "A",
    )
    frame("The truth", "Linear program", words, lines=[0, 1, 2])
    if proof and result.fraction is not None:
        words = say(
            "Let a set score {gains} and pay {prices}. Every set scores at most {bound}, but these "
            "marginals need {need}. "
            "So (⋆) holds, and still there is no lottery. At most {t} of π can be met.",
            gains=series(say("{y} for hitting {p}", y=y, p=p) for p, y in proof.sets),
            prices=series(say("{w} for {e}", w=w, e=Element(e)) for e, w in proof.elements) or ["nothing"],
            bound=proof.bound,
            need=proof.need(rho),
            t=result.fraction,
        )
        scoring = [Shown(p, "plain", say("scores {y}", y=y)) for p, y in proof.sets]
        brief = say(
            "(⋆) holds, and still there is no lottery. At most {t} of each π can be met.", t=result.fraction
        )
        frame("End", "No lottery", words, brief=brief, lines=[3], tone="bad", kind="end", shown=scoring)
    elif result.strip:
        final = script.show(final_scene(script, result, first), start)
        lead = (
            "Algorithm 1 was stuck, although a lottery exists. "
            if result.stuck_run
            else "There is a lottery. "
        )
        strip = script.strip(result.strip), len(result.strip)
        frame(
            "End",
            "A lottery",
            [lead, *sentences.checked(result)],
            brief=[lead, *briefs.closing(False)],
            state=final,
            lines=[4],
            strip=strip,
            tone="good",
            kind="end",
        )
    else:
        failure_frame(script, result, PROGRAM, start, nothing)
