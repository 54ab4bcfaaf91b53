"""What the marginals leave open: how large the drawn sets are, and how often two elements come together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, combinations, pairwise

import numpy as np
import plotly.graph_objects as go
from plotly.colors import hex_to_rgb

from decomp.core.check import count
from decomp.core.instance import Instance
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.roster import Roster
from decomp.optimise.highs import Floats
from decomp.views.figures import FAINT, literal
from decomp.views.palette import ROLES

#: The picture has the first so many of the elements that are ever drawn.
MOST_SHOWN = 200
_MOST_NAMED, _MOST_WRITTEN = 30, 8
_MOST_TIGHT, _MOST_PAIRS_NAMED = 2000, 4


def percent(chance: float) -> str:
    """
    >>> [percent(chance) for chance in (0, 0.0002, 0.0647, 0.5, 0.999, 1)]
    ['0%', '<0.1%', '6.5%', '50%', '>99%', '100%']
    """
    if 0 < chance < 0.001 or 0.99 < chance < 1:
        return "<0.1%" if chance < 0.5 else ">99%"
    return f"{100 * chance:.{int(chance < 0.1)}f}".removesuffix(".0") + "%"


@dataclass(frozen=True)
class Pairs:
    """Whether two meet at all is exact. Their chance is a float, which is only shown."""

    instance: Instance
    result: Result

    @cached_property
    def drawn(self) -> list[str]:
        return [e for e in self.instance.elements if self.instance.rho[e]]

    @cached_property
    def shown(self) -> list[str]:
        return self.drawn[:MOST_SHOWN]

    @cached_property
    def chances(self) -> Floats:
        roster = Roster.of(self.result.strip)
        points = sorted({0, roster.scale, *chain(*(roster.turns[e] for e in self.shown))})
        place, turns = {point: i for i, point in enumerate(points)}, np.zeros((len(self.shown), len(points)))
        for row, e in zip(turns, self.shown, strict=True):
            row[[place[point] for point in roster.turns[e]]] = 1
        inside = turns.cumsum(axis=1)[:, :-1] % 2
        lengths = [max(1e-300, (right - left) / roster.scale) for left, right in pairwise(points)]
        return np.asarray((inside * lengths) @ inside.T)

    @cached_property
    def forced_apart(self) -> list[tuple[int, int]]:
        """Two elements of a tight member never meet, as it needs all of their probability."""
        system, place = self.instance.system, {e: i for i, e in enumerate(self.shown)}
        tight = system.some_tight(Residual(system, self.instance.rho), _MOST_TIGHT).members
        rows = (sorted(place[e] for e in p.elements if e in place) for p in tight)
        return sorted({pair for row in rows for pair in combinations(row, 2) if not self.chances[pair]})

    def lines(self, noun: str) -> Iterator[str]:
        pairs = self.chances[np.triu_indices(len(self.shown), 1)]
        if len(self.drawn) > MOST_SHOWN:
            yield f"These are the first {MOST_SHOWN} of {count(len(self.drawn), noun)}."
        if len(pairs):
            meeting = f"{np.count_nonzero(pairs):,} of {count(len(pairs), 'pair')} can be drawn together"
            likeliest = f", the likeliest with a chance of {percent(pairs.max())}" if pairs.any() else ""
            yield f"{meeting}{likeliest}."

    def apart_sentence(self, member: str) -> str:
        """``member`` is what a tight member is called."""
        if not (apart := self.forced_apart):
            return ""
        named = [f"{self.shown[i]} and {self.shown[j]}" for i, j in apart[:_MOST_PAIRS_NAMED]]
        more = f"; and {len(apart) - len(named):,} more" if len(apart) > len(named) else ""
        return (
            f"No lottery brings the orange pairs together, as they share {member}: {'; '.join(named)}{more}."
        )


def _tint(role: str, opacity: float) -> str:
    return f"rgba{(*hex_to_rgb(ROLES[role]), opacity)}"


def pairs_figure(pairs: Pairs, top: float) -> go.Figure:
    """``top`` is the chance that gets the full colour."""
    names, size = [literal(e) for e in pairs.shown], len(pairs.shown)
    chances = np.where(np.eye(size, dtype=bool), np.nan, pairs.chances)
    apart = np.full((size, size), np.nan)
    for i, j in pairs.forced_apart:
        apart[i, j] = apart[j, i] = 1
    is_named, is_written = size <= _MOST_NAMED, size <= _MOST_WRITTEN
    gap, orange = 2 if is_named else 0, _tint("tight", 0.55)
    cells = {"xgap": gap, "ygap": gap, "hoverongaps": False, "x": list(range(size)), "y": list(range(size))}
    figure = go.Figure()
    figure.add_heatmap(
        z=chances,
        zmin=0,
        zmax=top or 1,
        colorscale=[
            [0, FAINT],
            [1e-9, _tint("chosen", 0.15)],
            [1, _tint("chosen", 0.65 if is_written else 1)],
        ],
        showscale=not is_written,
        colorbar={"tickformat": ".1~%", "thickness": 10, "outlinewidth": 0},
        text=[[f"{e} and {f}" for f in names] for e in names],
        hovertemplate="%{text}: %{z:.2~%}<extra></extra>",
        **cells,
    )
    figure.add_heatmap(
        z=apart, colorscale=[[0, orange], [1, orange]], showscale=False, hoverinfo="skip", **cells
    )
    for i, j in zip(*np.nonzero(chances >= 0), strict=True) if is_written else ():
        figure.add_annotation(
            x=j, y=i, text=percent(chances[i, j]) if chances[i, j] else "0", showarrow=False
        )
    ticks = list(range(size)) if is_named else []
    axis = {
        "tickvals": ticks,
        "ticktext": [f"<span>{literal(pairs.shown[i], 16)}</span>" for i in ticks],
        "fixedrange": True,
        "showgrid": False,
        "zeroline": False,
        "constrain": "domain",
    }
    return figure.update_layout(
        height=260 if is_written else 420,
        margin={"l": 4, "r": 4, "t": 4, "b": 4},
        xaxis=axis | {"side": "top"},
        yaxis=axis | {"autorange": "reversed"} | {"scaleanchor": "x", "scaleratio": 0.7 if is_written else 1},
        dragmode=False,
    )


def sizes_figure(result: Result, sizes: Sequence[int], noun: str) -> go.Figure:
    """The axis covers these sizes, so that two lotteries can be compared."""
    chances = [float(p) for p in result.sizes.values()]
    is_narrow = max(sizes) - min(sizes) <= 7
    figure = go.Figure()
    figure.add_bar(
        x=list(result.sizes),
        y=chances,
        text=list(map(percent, chances)) if is_narrow else None,
        textposition="outside",
        constraintext="none",
        width=0.8,
        marker_color=ROLES["chosen"],
        hovertemplate="%{x}: %{y:.2~%}<extra></extra>",
        cliponaxis=False,
    )
    return figure.update_layout(
        height=260,
        margin={"l": 4, "r": 4, "t": 24, "b": 4},
        xaxis={
            "title": {"text": f"{noun}s in a draw", "standoff": 4},
            "range": [min(sizes) - 0.6, max(sizes) + 0.6],
            "dtick": 1 if is_narrow else None,
            "fixedrange": True,
        },
        yaxis={"visible": False, "range": [0, 1 if is_narrow else max(chances)], "fixedrange": True},
        dragmode=False,
    )
