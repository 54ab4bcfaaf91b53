"""Bars for the frames in which amounts are split or put together."""

from collections.abc import Mapping, Sequence

from decomp.core.exact import ZERO, Vector, total
from decomp.core.roster import Roster
from decomp.core.system import Member
from decomp.core.trace import Run
from decomp.methods.algorithm1 import pieces
from decomp.views.player.notes import Bar, Chart, Segment
from decomp.views.player.words import Element, Words, say, series

MOST_BARS = 40
#: Of a chain, of which there is one for each extreme point.
MOST_LINKS = 10


def top_up(rho: Vector, gaps: Vector) -> Chart:
    def bar(e: str) -> Bar:
        gap = gaps.get(e, ZERO)
        drawn = Segment(rho[e] - gap, "drawn", [])
        if not gap:
            words = say("The sets drew {e} with exactly its marginal {rho}.", e=Element(e), rho=rho[e])
            return Bar(e, None, [drawn], [rho[e]], words)
        words = say(
            "The sets drew {e} with probability {drawn}, so it is added to a further {gap} of the lottery.",
            e=Element(e),
            drawn=drawn.length,
            gap=gap,
        )
        return Bar(e, None, [drawn, Segment(gap, "added", [])], [drawn.length, " + ", gap], words)

    lead: Words = ["Each element has to come up with exactly its marginal. The hatched part is topped up."]
    elements = [*gaps, *(e for e in rho if e not in gaps)]
    return Chart("What is topped up", lead, [bar(e) for e in elements[:MOST_BARS]], len(elements))


def split(rho: Vector, rest: Vector, runs: Mapping[str, Run]) -> Chart:
    points = {name: (run.weight, run.rho) for name, run in runs.items()}

    def bar(e: str) -> Bar:
        shares = [(name, weight, x[e]) for name, (weight, x) in points.items() if x[e]]
        segments = [Segment(weight * value, "drawn", [name]) for name, weight, value in shares]
        terms = [
            say("{weight} · {value} from {x}", weight=w, value=value, x=name) for name, w, value in shares
        ]
        if rest[e]:
            segments.append(Segment(rest[e], "added", ["rest"]))
            terms.append(say("a rest of {rest}", rest=rest[e]))
        words = say(
            "{e} has ρ = {rho}: {terms}.", e=Element(e), rho=rho[e], terms=series(terms, 5) or ["nothing"]
        )
        return Bar(e, None, segments, [rho[e]], words)

    lead: Words = [
        "Each marginal is what the extreme points give it, each times its weight. As every one of them "
        "fulfils (⋆), each gets a lottery of its own."
    ]
    if any(rest.values()):
        lead.append(" The rest is topped up at the end.")
    return Chart("How ρ is split", lead, [bar(e) for e in list(rho)[:MOST_BARS]], len(rho))


def chain(run: Run, name: str, noun: str) -> Chart:
    x = run.rho

    def bar(p: Member, own: str) -> Bar:
        lower = [e for e in p.elements if x[e] and e != own]
        segments = [Segment(x[e], "drawn", [Element(e)]) for e in lower]
        words = say(
            "{name} gives {e} the value {value}: {p} requires {pi}, and has {have} from further down the "
            "chain.",
            name=name,
            e=Element(own),
            value=x[own],
            p=p,
            pi=p.pi,
            have=p.pi - x[own],
        )
        return Bar(own, p, [*segments, Segment(x[own], "chosen", [Element(own)])], ["π = ", p.pi], words)

    lead: Words = [
        f"From the bottom up, each {noun} of the chain gives its own element (solid) just what it still "
        "lacks. "
        f"So all of them are tight, and {name} is 0 on every other element."
    ]
    return Chart(
        f"Why this {name}", lead, [bar(*link) for link in run.support[-MOST_LINKS:]], len(run.support)
    )


def recombined(members: Sequence[Member], runs: Mapping[str, Run], noun: str) -> Chart:
    hits = {name: (run.weight, Roster.of(pieces(run)).hit) for name, run in runs.items()}

    def bar(p: Member) -> Bar:
        segments = [Segment(weight * hit(p.elements), "hit", [name]) for name, (weight, hit) in hits.items()]
        achieved = total(segment.length for segment in segments)
        words = say(
            "The mixture hits {p} with probability {hit}, and it requires {pi}.", p=p, hit=achieved, pi=p.pi
        )
        return Bar(None, p, [s for s in segments if s.length], [achieved, " ≥ ", p.pi], words, mark=p.pi)

    lead: Words = [f"How often each run hits a {noun}, times the run's weight. A line marks π."]
    return Chart("Why the mixture works", lead, [bar(p) for p in members[:MOST_BARS]], len(members))


def intervals(rho: Vector, starts: Vector) -> Chart:
    def bar(e: str) -> Bar:
        start, end = starts[e], starts[e] + rho[e]
        words = say("{e} is in S while τ is between {start} and {end}.", e=Element(e), start=start, end=end)
        return Bar(e, None, [Segment(rho[e], "drawn", [])], [start, " to ", end], words, start)

    lead: Words = ["An element's interval starts at its distance and is as long as its marginal."]
    elements = [e for e in sorted(starts, key=starts.__getitem__) if rho[e]]
    return Chart("The intervals", lead, [bar(e) for e in elements[:MOST_BARS]], len(elements))
