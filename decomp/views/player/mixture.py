"""The frames of Theorem 4.1: ρ as a mixture, a run for each extreme point, and the runs recombined."""

from functools import partial

from decomp.core.check import count
from decomp.core.exact import ZERO, total
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.trace import Ending, Run
from decomp.methods.algorithm1 import mixed_pieces, pieces
from decomp.views.player import charts, sentences
from decomp.views.player.closing import closing_frame, failure_frame
from decomp.views.player.notes import Shown
from decomp.views.player.run import iteration_frames, opening_frame, stage, state_before
from decomp.views.player.scene import MOST_TIGHT, scene
from decomp.views.player.script import Listing, Script
from decomp.views.player.words import Element, Words, say, series

THEOREM_4_1 = Listing(
    "Theorem 4.1",
    (
        "write ρ as a mixture of extreme points x, plus a rest ≥ 0",
        "for each x, with its greedy chain P₁ ≻ … ≻ P_m:",
        "    run Algorithm 1 on x, with ASCs from Algorithm 2",
        "mix the runs' lotteries with the same weights",
        "fill z up to the marginals ρ (Lemma 1)",
    ),
)
#: With more iterations than this in all, only one extreme point at a time is stepped through.
MOST_ITERATIONS = 120


def needs_focus(result: Result) -> bool:
    return len(result.runs) > 1 and sum(len(run.steps) for run in result.runs) > MOST_ITERATIONS


def point_name(number: int) -> str:
    return "x" + str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def mixture_frames(script: Script, result: Result, focus: int) -> None:
    system, rho, runs = script.system, script.instance.rho, result.runs
    first = scene(Residual(system, rho), (), script.listed)
    start, nothing = script.show(first), (script.strip(()), 0)
    if not runs:
        failure_frame(script, result, THEOREM_4_1, start, nothing)
        return
    frame = partial(script.frame, listing=THEOREM_4_1)
    opening_frame(script, first, start, nothing[0], THEOREM_4_1, lines=[])
    points = [(run.weight, run.rho) for run in runs]
    rest = {e: rho[e] - total(weight * x[e] for weight, x in points) for e in rho}
    named = {point_name(i): run for i, run in enumerate(runs, 1)}
    whole = total(run.weight for run in runs) == 1
    chart = script.chart(charts.split(rho, rest, named)) if whole else None
    words = _split(result, Residual(system, rest))
    brief = say(
        "The days are shared out among {points}: simpler marginals that make a whole chain of {noun}s tight, "
        "and that average to at most ρ. Each gets a roster of its own.",
        points=count(len(runs), "extreme point"),
        noun=system.noun,
    )
    frame("Mixture", "Split ρ", words, brief=brief, state=start, lines=[0], strip=nothing, chart=chart)
    for i, run in enumerate(runs):
        script.begin_part(point_name(i + 1), run.weight, run.rho)
        _extreme_point(
            script, run, i + 1, len(runs), i == focus or run.ending is Ending.STUCK or not needs_focus(result)
        )
        script.end_part()
    if runs[-1].ending is Ending.STUCK:
        return
    mixed = mixed_pieces(runs) if runs[1:] else pieces(runs[0])
    last = scene(
        Residual(system, rest, max(ZERO, system.largest_requirement)),
        mixed,
        script.listed,
        [*(row.member for row in first.rows), *(link.member for link in runs[0].support[-MOST_TIGHT:])],
    )
    asking = [row.member for row in last.rows if row.member.pi > 0]
    if result.strip:
        words = say(
            "Each run's lottery is scaled by the weight of its extreme point, and equal sets are merged, "
            "which leaves {sets}. Every run hits each {noun} often enough, so their mixture does too.",
            sets=count(len(mixed), "set"),
            noun=system.noun,
        )
        frame(
            "Mixture",
            "Recombine",
            words,
            brief=say(
                "Each roster is squeezed into its share of the days. Every one hits each {noun} often "
                "enough, so together they do too.",
                noun=system.noun,
            ),
            state=script.show(last, start),
            lines=[3],
            chart=script.chart(charts.recombined(asking, named, system.noun)) if asking else None,
            shown=[Shown(p, "hit", []) for p in asking],
            strip=(script.strip(mixed), len(mixed)),
        )
    closing_frame(script, result, mixed, last, THEOREM_4_1, start, "")


def _split(result: Result, rest: Residual) -> Words:
    parts = (
        say("{weight} · {x}", weight=run.weight, x=point_name(i)) for i, run in enumerate(result.runs, 1)
    )
    words = say(
        "Sets are easy to find for extreme points: marginals that make a whole chain of {noun}s tight. So ρ "
        "is written as a mixture of such points, each to be used on its share of the days: {parts}",
        noun=rest.system.noun,
        parts=series(parts, 5, " + ", " + "),
    )
    if rest.alive and total(run.weight for run in result.runs) == 1:
        words += say(", plus a rest on {rest}", rest=series(map(Element, rest.alive), 3))
    return [*words, "."]


def _extreme_point(script: Script, run: Run, number: int, of: int, stepped: bool) -> None:
    name = point_name(number)
    words = say("{x} has weight {weight}. ", x=name, weight=run.weight)
    if run.support:
        words += say(
            "It is the one point that makes the whole chain {chain} tight and is zero outside {elements}.",
            chain=sentences.chain_words(run.support),
            elements=series(Element(link.element) for link in run.support),
        )
    else:
        words.append("It is zero, as nothing is required.")
    frame = partial(script.frame, f"Extreme point {number} of {of}", name, listing=THEOREM_4_1, lines=[1, 2])
    brief = say("These are the bars of {x}, which gets {weight} of the days.", x=name, weight=run.weight)
    if run.support and script.is_new("chain"):
        brief.append(f" The numbered {script.system.noun}s are its chain, and all of them are tight.")
    if run.support:
        links = [
            Shown(link.member, "tight", ["tight"])
            for link in (run.support[0], *run.support[-charts.MOST_LINKS :])
        ]
        frame = partial(frame, shown=links, chart=script.chart(charts.chain(run, name, script.system.noun)))
    if stepped:
        staged = stage(script, run, f"Run on {name}")
        frame(words, brief=brief, state=staged.states[0], strip=(staged.strip, 0))
        iteration_frames(script, staged, f"{name}, iteration")
    else:
        drawn = pieces(run)
        end = state_before(script.system, run, len(run.steps))
        now = scene(end, drawn, script.listed, [link.member for link in run.support[-MOST_TIGHT:]])
        words.append(" Choose it at the top to step through its run.")
        brief = say("This is the roster of {x}. Choose it at the top to step through its run.", x=name)
        frame(
            words,
            brief=brief,
            state=script.show(now),
            strip=(script.strip(drawn, f"Run on {name}"), len(drawn)),
        )
