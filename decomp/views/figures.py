"""The Plotly charts of a lottery. Floats only place the marks; the labels hold the exact values."""

import html
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

import plotly.graph_objects as go

from decomp.core.exact import ZERO, as_short
from decomp.core.lottery import Piece
from decomp.core.roster import Roster
from decomp.views.palette import ROLES
from decomp.views.player.script import LONGEST_FRACTION

Show = Callable[[Fraction], str]

#: Plotly's settings for every chart.
CONFIG = {"displayModeBar": False, "showSendToCloud": False}
ROW_HEIGHT = 24
LONGEST_LABEL = 34
#: A chart with more rows than this has slimmer ones, and its scale at the top.
MANY_ROWS = 16
#: With more rows than this, they lose their labels, which Plotly is slow to place. Hovering names them.
MOST_LABELS = 100
GREY = ROLES["exhausted"]
FAINT = "rgba(139, 147, 161, 0.2)"


@dataclass(frozen=True)
class Target:
    """A member: the probability with which it must be hit, and with which it is."""

    name: str
    required: Fraction
    achieved: Fraction


def short_fraction(value: Fraction) -> str:
    return as_short(value, LONGEST_FRACTION)


def literal(text: str, most: int = 200) -> str:
    """A user's text as Plotly shows it unchanged: with no tags, no $…$ and no %{…}."""
    cut = text if len(text) <= most else text[: most - 1] + "…"
    return html.escape(cut, quote=False).replace("$", "&#36;").replace("%", "&#37;")


def _by_row(labels: Sequence[str], title: str, *, right: float = 1.0) -> go.Figure:
    """A chart with one row for each label. The rows are numbered, so no name is taken for a number."""
    many = len(labels) > MANY_ROWS
    figure = go.Figure()
    figure.update_layout(
        height=max(150, 80 + (17 if many else ROW_HEIGHT) * len(labels)),
        margin={"l": 10, "r": 16, "t": 30, "b": 10},
        xaxis={
            "range": [0, right],
            "title": {"text": title, "standoff": 6},
            "fixedrange": True,
            "showgrid": True,
        },
        yaxis={
            "tickvals": list(range(len(labels))),
            # Plotly looks a bare tick label up in an object, and so would misprint "constructor".
            "ticktext": [f"<span>{literal(label, LONGEST_LABEL)}</span>" for label in labels],
            "range": [len(labels) - 0.4, -0.6],
            "fixedrange": True,
            "showgrid": False,
            "zeroline": False,
        },
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal"},
        font={"size": 14},
        xaxis_tickfont_size=13,
        yaxis_tickfont_size=12 if many else 14,
        legend_font_size=14,
        barmode="overlay",
        dragmode=False,
    )
    if len(labels) > MOST_LABELS:
        figure.update_layout(height=480, yaxis={"tickvals": [], "ticktext": []})
    if many:
        figure.update_layout(
            font_size=12,
            margin_t=54,
            xaxis={"side": "top", "title": None},
            legend={"yref": "container", "yanchor": "top"},
        )
    return figure


def strip_figure(
    elements: Sequence[str], strip: Sequence[Piece], framed: Set[str] | None, show: Show
) -> go.Figure:
    """Pick a point of [0, 1] at random: the drawn set is the elements whose bars cover it."""
    row = {e: i for i, e in enumerate(elements)}
    figure = _by_row(list(row), "a point of [0, 1], drawn uniformly")
    borders = [ZERO, *accumulate(piece.p for piece in strip)]
    for piece, left in zip(strip, borders, strict=False):
        if piece.set == framed:
            figure.add_vrect(
                float(left), float(left + piece.p), fillcolor=FAINT, line={"color": GREY, "width": 1.5}
            )
    drawn, additions = Roster.of(list(strip)), Roster.of([Piece(piece.added, piece.p) for piece in strip])
    topped = {e: additions.turns.get(e, ()) for e in row}
    untopped = {e: sorted({*drawn.turns.get(e, ())} ^ {*topped[e]}) for e in row}
    for added, turns in ((False, untopped), (True, topped)):
        found = [
            (e, Fraction(start, additions.scale), Fraction(end, additions.scale))
            for e in row
            for start, end in zip(turns[e][::2], turns[e][1::2], strict=True)
        ]
        figure.add_bar(
            name="added by Lemma 1" if added else "in the drawn set",
            base=[float(start) for _, start, _ in found],
            x=[float(end - start) for _, start, end in found],
            y=[row[e] for e, _, _ in found],
            orientation="h",
            width=0.7,
            marker={
                "color": ROLES["added" if added else "chosen"],
                "pattern": {"shape": "/" if added else ""},
            },
            hovertext=[f"{literal(e)}: from {show(start)} to {show(end)}" for e, start, end in found],
            hoverinfo="text",
            showlegend=bool(found),
        )
    if len(strip) <= 12:
        figure.update_xaxes(tickvals=list(map(float, borders)), tickformat=".3~f")
    return figure


def target_figure(targets: Sequence[Target], required: str, show: Show) -> go.Figure:
    """Achieved as a bar, required as a tick."""
    labels = [t.name for t in targets]
    rows = list(range(len(targets)))
    top = max((float(max(t.achieved, t.required)) for t in targets), default=1) or 1
    figure = _by_row(labels, "probability", right=top * 1.32)
    texts = [
        f"{show(t.achieved)} {'=><'[(t.achieved > t.required) - (t.achieved < t.required)]} "
        f"{show(t.required)}"
        for t in targets
    ]
    if top > 0.75:
        figure.update_xaxes(tickvals=[0, 0.25, 0.5, 0.75, 1])
    figure.add_bar(
        name="achieved",
        x=[float(t.achieved) for t in targets],
        y=rows,
        orientation="h",
        width=0.55,
        marker_color=ROLES["hit"],
        text=[f"  {text}" for text in texts] if len(targets) <= MOST_LABELS else None,
        textposition="outside",
        constraintext="none",
        cliponaxis=False,
        hovertext=[f"{literal(label)}: {text}" for label, text in zip(labels, texts, strict=True)],
        hoverinfo="text",
    )
    figure.add_scatter(
        name=required,
        x=[float(max(t.required, ZERO)) for t in targets],
        y=rows,
        mode="markers",
        marker={
            "symbol": "diamond-tall",
            "size": 13 if len(targets) <= MOST_LABELS else 4,
            "color": "#ffffff",
            "line": {"width": 1.5, "color": "#1d2430"},
        },
        cliponaxis=False,
        hoverinfo="skip",
    )
    return figure
