"""The charts of the applications."""

from collections.abc import Sequence
from fractions import Fraction

import plotly.graph_objects as go

from decomp.applications.coverage import Hedge, profit
from decomp.families.coverage import Coverage
from decomp.views.applications import quantity
from decomp.views.figures import literal
from decomp.views.palette import ROLES

_PLAIN = {"margin": {"l": 10, "r": 10, "t": 30, "b": 10}, "dragmode": False, "font": {"size": 14}}


def cost_figure(curve: Sequence[tuple[Fraction, Fraction]], beta: Fraction) -> go.Figure:
    figure = go.Figure()
    figure.add_scatter(
        x=[float(b) for b, _ in curve],
        y=[float(cost) for _, cost in curve],
        mode="lines+markers+text",
        line={"color": ROLES["exhausted"]},
        marker={
            "size": [14 if b == beta else 5 for b, _ in curve],
            "color": [ROLES["chosen" if b == beta else "exhausted"] for b, _ in curve],
        },
        text=["  now" if b == beta else "" for b, _ in curve],
        textposition="middle right",
        hovertext=[f"β = {quantity(b)}: cost {quantity(cost)}" for b, cost in curve],
        hoverinfo="text",
        cliponaxis=False,
    )
    axis = {"rangemode": "tozero", "fixedrange": True}
    return figure.update_layout(
        height=300,
        xaxis={"title": {"text": "penalty β"}, **axis},
        yaxis={"title": {"text": "least cost"}, **axis},
        **_PLAIN,
    )


def profit_figure(problem: Coverage, found: Hedge) -> go.Figure:
    figure, places = go.Figure(), list(range(len(problem.scenarios)))
    series: list[tuple[str, Sequence[Fraction], dict[str, object]]] = [
        ("the lottery", found.profits, {"color": ROLES["chosen"]})
    ]
    if found.fixed is not None:
        fixed = tuple(profit(problem, scenario, found.fixed) for scenario in problem.scenarios)
        series.append(("the best single choice", fixed, {"color": ROLES["exhausted"], "opacity": 0.6}))
    for name, values, marker in series:
        figure.add_bar(
            name=name,
            x=places,
            y=list(map(float, values)),
            text=list(map(quantity, values)),
            marker=marker,
            textposition="outside",
            cliponaxis=False,
            hovertext=[literal(scenario.name) for scenario in problem.scenarios],
            hoverinfo="text",
        )
    figure.add_hline(float(found.value), line={"color": ROLES["hit"], "dash": "dot"})
    names = [f"<span>{literal(scenario.name, 24)}</span>" for scenario in problem.scenarios]
    return figure.update_layout(
        height=360,
        xaxis={"tickvals": places, "ticktext": names, "fixedrange": True},
        yaxis={"title": {"text": "profit"}, "fixedrange": True},
        legend={"orientation": "h", "y": 1.05, "yanchor": "bottom"},
        showlegend=True,
        **_PLAIN,
    )
