"""The frames of a closed form: τ sweeps across [0, 1)."""

from collections.abc import Set
from functools import partial

from decomp.core.ground_set import differing
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.solving.methods import METHODS
from decomp.views.player import charts
from decomp.views.player.closing import closing_frame, final_scene
from decomp.views.player.scene import scene
from decomp.views.player.script import Listing, Script, bundled
from decomp.views.player.words import Element, Verbatim, Words, say, series, set_of

#: A lottery of more pieces is shown only as a whole.
_MOST_PIECES = {"intervals": 2000, "flow": 200, "shares": 200, "assignment": 200}
_TOP_UP = "fill z up to the marginals ρ (Lemma 1)"
LISTINGS = {
    "intervals": Listing(
        "Interval method",
        (
            "d_e := the distance to e under the lengths ρ + μ",
            "give e the interval from d_e to d_e + ρ_e",
            "for τ from 0 to 1:",
            "    S := the elements whose interval holds τ",
            _TOP_UP,
        ),
    ),
    "flow": Listing(
        "Paths of a flow",
        (
            "send α/β from the root to each node, with capacities ρ",
            "split the flow into paths, and lay their amounts end to end",
            "for τ from 0 to 1:",
            "    S := the path whose amount holds τ",
            _TOP_UP,
        ),
    ),
    "shares": Listing(
        "Shares of the terms",
        (
            "share each term's weight among its elements, none beyond its ρ",
            "lay what the elements got end to end",
            "for τ from 0 to 1:",
            "    S := the one element whose share holds τ",
            _TOP_UP,
        ),
    ),
}
_IDEAS = {
    "flow": "As capacities, ρ carries each node's demand from the root. Draw one path of that flow, "
    "as often as it is wide. It crosses every cut around its end.",
    "shares": "Each term's weight is shared among its elements. Draw one element, as often as its shares add "
    "up to. A set that holds a term holds all who share it.",
}


def is_shown_whole(result: Result) -> bool:
    return result.method in _MOST_PIECES and len(result.strip) > _MOST_PIECES[result.method]


def whole_frame(script: Script, result: Result, lead: str = "") -> None:
    first = scene(Residual(script.system, script.system.vector(script.instance.rho)), (), script.listed)
    strip, method = bundled(result.strip), METHODS[result.method]
    found = f"This lottery was found by {method.phrase}."
    script.frame(
        "End",
        "Closed form",
        say(
            "{lead}{found} Checked exactly: {check}.",
            lead=lead,
            found=found,
            check=Verbatim(str(result.check)),
        ),
        brief=[lead, found],
        state=script.show(final_scene(script, result, first), script.show(first)),
        listing=LISTINGS.get(result.method, Listing(method.label, (method.phrase,))),
        lines=[],
        strip=(script.strip(strip), len(strip)),
        tone="good",
        kind="end",
    )


def _intervals(script: Script) -> tuple[Words, int]:
    """The first sentence of the interval method, and its chart."""
    system, rho = script.system, script.instance.rho
    starts = system.intervals(rho).start_of_each()
    examples = (
        say("{e} from {a} to {b}", e=Element(e), a=starts[e], b=starts[e] + rho[e])
        for e in sorted(starts, key=starts.__getitem__)
        if rho[e]
    )
    words = say(
        "One shortest-path search gives each element an interval: {examples}. Along any {noun}, the "
        "intervals cover all of [0, 1) but at most μ(P).",
        examples=series(examples) or ["all are empty here"],
        noun=system.noun,
    )
    return words, script.chart(charts.intervals(rho, starts))


def sweep_frames(script: Script, result: Result) -> None:
    system, rho, listing = script.system, script.instance.rho, LISTINGS[result.method]
    roster = system.roster(rho, script.budget)
    drawn, hit = tuple(roster), roster.hit
    now = scene(Residual(system, system.vector(rho)), (), script.listed)
    start, strip, has_intervals = script.show(now), script.strip(drawn), result.method == "intervals"
    words, chart = _intervals(script) if has_intervals else (say(_IDEAS[result.method]), None)
    frame = partial(script.frame, listing=listing, chart=chart)
    frame(
        "Start",
        "Distances" if has_intervals else "The idea",
        words,
        state=start,
        lines=[0, 1],
        strip=(strip, 0),
        kind="start",
    )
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
        turning = list(differing(before, piece.set)) if has_intervals else []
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
    closing_frame(script, result, drawn, now, listing, start, "τ has reached 1. ")
