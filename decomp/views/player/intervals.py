"""The frames of the interval method: τ sweeps across [0, 1)."""

from collections.abc import Set
from functools import partial

from decomp.core.ground_set import differing
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.roster import Roster
from decomp.views.player import charts
from decomp.views.player.closing import closing_frame
from decomp.views.player.scene import scene
from decomp.views.player.script import Listing, Script
from decomp.views.player.words import Element, say, series, set_of

INTERVALS = Listing(
    "Interval method",
    (
        "d_e := the distance to e under the lengths ρ + μ",
        "give e the interval from d_e to d_e + ρ_e",
        "for τ from 0 to 1:",
        "    S := the elements whose interval holds τ",
        "fill z up to the marginals ρ (Lemma 1)",
    ),
)


def interval_frames(script: Script, result: Result) -> None:
    system, rho = script.system, script.instance.rho
    intervals = system.intervals(rho)
    drawn, starts = intervals.pieces(), intervals.start_of_each()
    now, hit = scene(Residual(system, system.vector(rho)), (), script.listed), Roster.of(drawn).hit
    start, strip = script.show(now), script.strip(drawn)
    frame = partial(script.frame, listing=INTERVALS, chart=script.chart(charts.intervals(rho, starts)))
    examples = (
        say("{e} from {a} to {b}", e=Element(e), a=starts[e], b=starts[e] + rho[e])
        for e in sorted(starts, key=starts.__getitem__)
        if rho[e]
    )
    words = say(
        "One shortest-path search gives each element an interval: {examples}. Along any {noun}, the "
        "intervals "
        "cover all of [0, 1) but at most μ(P).",
        examples=series(examples) or ["all are empty here"],
        noun=system.noun,
    )
    frame("Start", "Distances", words, state=start, lines=[0, 1], strip=(strip, 0), kind="start")
    before: Set[str] = frozenset()
    for i, piece in enumerate(drawn, 1):
        script.budget.check()
        left, chosen = now.state.spent, system.ground.flagged(system.ground.flags(piece.set))
        words = say(
            "For τ from {left} to {right}, S = {s}, which so gets probability {p}.",
            left=left,
            right=left + piece.p,
            s=set_of(chosen),
            p=piece.p,
        )
        turning = list(differing(before, piece.set))
        for within, verb in ((before, "end"), (piece.set, "begin")):
            changed = [e for e in turning if e in within]
            if changed:
                form = "interval of {names} {verb}s" if len(changed) == 1 else "intervals of {names} {verb}"
                words += say(
                    f" The {form} at {{left}}.",
                    left=left,
                    names=series(map(Element, system.ordered(changed))),
                    verb=verb,
                )
        now, before = (
            scene(now.state.after(chosen, piece.p), partial(hit, pieces=i), script.listed),
            piece.set,
        )
        state = script.show(now, start)
        frame(
            f"Stretch {i} of {len(drawn)}",
            "Sweep τ",
            words,
            state=state,
            lines=[3],
            strip=(strip, i),
            chosen=chosen,
        )
    closing_frame(script, result, drawn, now, INTERVALS, start, "τ has reached 1. ")
