"""The tree of choices as a Plotly chart. A state stands at the probability handed out before it."""

from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from decomp.core.exact import as_fraction
from decomp.core.system import braces
from decomp.lab.choices import Move, Node
from decomp.views.choice_layout import LONGEST_LABEL, Branch, tree_layout
from decomp.views.figures import literal
from decomp.views.lab import Sets, outlook
from decomp.views.palette import ROLES

Places = dict[Node, tuple[float, float]]
Moves = list[tuple[Node, Move]]

#: The text of a trace can have no box, but shadows on every side look like one.
_PALE_BACKING = ", ".join(f"{x}px {y}px 0 #eef1f5" for x in range(-3, 4) for y in range(-3, 4))
_MARKS = {
    "state": ("circle", "exhausted", 13),
    "finished": ("star", "hit", 20),
    "dead end": ("x", "violated", 17),
}


def tree_figure(root: Node, picks: Sets) -> go.Figure:
    """A state's ``customdata`` is its place in ``ways_to``."""
    layout = tree_layout(root)
    at, nodes = layout.states, list(layout.states)
    moves = [(branch.start, branch.move) for branch in layout.branches]
    taken: Moves = []
    here = root
    for chosen in picks:
        taken.append((here, next(move for move in here.moves if move.set == chosen)))
        here = taken[-1][1].target
    figure = go.Figure()
    doomed = {"color": ROLES["violated"], "width": 1.8, "dash": "dash"}
    _add_lines(figure, at, "cannot finish", doomed, [pair for pair in moves if not pair[1].target.can_finish])
    plain = {"color": ROLES["exhausted"], "width": 1.2}
    _add_lines(figure, at, "can finish", plain, [pair for pair in moves if pair[1].target.can_finish])
    _add_lines(figure, at, "your choices", {"color": ROLES["chosen"], "width": 4}, taken)
    _add_labels(figure, layout.branches)
    _add_states(figure, at, nodes, here)
    levels = sorted({node.state.spent for node in nodes})
    if len(levels) <= 14:
        figure.update_xaxes(tickvals=list(map(float, levels)), ticktext=list(map(as_fraction, levels)))
    return figure.update_layout(
        height=540,
        margin={"l": 10, "r": 10, "t": 30, "b": 10},
        xaxis={"title": {"text": "probability handed out so far"}, "fixedrange": True, "zeroline": False},
        yaxis={"visible": False, "fixedrange": True},
        legend={"orientation": "h", "y": 1, "yanchor": "bottom", "font": {"size": 14}},
        dragmode=False,
    )


def _add_lines(figure: go.Figure, at: Places, name: str, style: Mapping[str, object], moves: Moves) -> None:
    if points := [point for start, move in moves for point in (at[start], at[move.target], (None, None))]:
        x, y = zip(*points, strict=True)
        figure.add_scatter(name=name, x=x, y=y, mode="lines", line=style, hoverinfo="skip")


def _add_labels(figure: go.Figure, branches: Sequence[Branch]) -> None:
    """As a trace, they lie below the states on a screen of any width. A dot stands for one with no room."""
    labels = {branch: literal(braces(branch.move.set), LONGEST_LABEL) for branch in branches}
    figure.add_scatter(
        x=[branch.spot[0] for branch in branches],
        y=[branch.spot[1] for branch in branches],
        mode="markers+text",
        marker={"size": [0 if branch.labelled else 4 for branch in branches], "color": ROLES["exhausted"]},
        text=[labels[branch] if branch.labelled else "" for branch in branches],
        textfont={"color": "#1d2430", "shadow": _PALE_BACKING},
        hovertext=[f"{labels[branch]}, ε = {as_fraction(branch.move.epsilon)}" for branch in branches],
        hoverinfo="text",
        showlegend=False,
    )


def _add_states(figure: go.Figure, at: Places, nodes: Sequence[Node], here: Node) -> None:
    for name, (symbol, role, size) in _MARKS.items():
        group = {
            i: node for i, node in enumerate(nodes) if ("state" if node.moves else outlook(node)) == name
        }
        if group:
            ring = {"color": ROLES["chosen"], "width": [4 * (node is here) for node in group.values()]}
            figure.add_scatter(
                name=name,
                x=[at[node][0] for node in group.values()],
                y=[at[node][1] for node in group.values()],
                customdata=list(group),
                mode="markers",
                marker={"symbol": symbol, "size": size, "color": ROLES[role], "line": ring},
                unselected={"marker": {"opacity": 1}},
                hovertext=[literal(_describe(node)) for node in group.values()],
                hoverinfo="text",
            )


def _describe(node: Node) -> str:
    return f"{outlook(node)}; left: " + ", ".join(
        f"{e} {as_fraction(value)}" for e, value in node.state.rho.items()
    )
