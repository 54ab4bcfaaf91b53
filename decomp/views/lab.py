"""What the lab says and draws: verdicts, conflicts, the tree of choices, and Y⋆ against Y_π."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import groupby
from statistics import fmean

import plotly.graph_objects as go

from decomp.exact import as_fraction
from decomp.formats.fields import set_names
from decomp.formats.shapes import Json
from decomp.instance import Instance
from decomp.lab.choices import Conflict, Move, Node
from decomp.result import Result, Status
from decomp.systems.base import braces
from decomp.views.figures import literal
from decomp.views.palette import ROLES
from decomp.views.report import verdict

Picks = tuple[tuple[str, ...], ...]

#: Up to this many choices, each has its set written on it.
_MOST_LABELLED = 30


def headline(instance: Instance, result: Result) -> tuple[str, str, str]:
    """A tone, a headline and a sentence. The three ways in which things can go wrong are kept apart."""
    words = verdict(instance, result)
    sentence = f"{words[0].upper()}{words[1:]}." if not result.violated else f"{words}."
    if result.status is Status.FEASIBLE:
        stuck = result.stuck_run is not None
        return (
            "good",
            "Algorithm 1 is stuck, although a lottery exists." if stuck else "There is a lottery.",
            sentence,
        )
    titles = {
        Status.STAR_VIOLATED: "(⋆) fails, so there is no lottery.",
        Status.INFEASIBLE: "(⋆) holds, and still there is no lottery.",
        Status.STUCK: "Algorithm 1 is stuck.",
        Status.METHOD_FAILED: "The chosen method fails.",
    }
    return "bad" if result.status in titles else "open", titles.get(result.status, "Not decided."), sentence


def conflict_lines(conflict: Conflict) -> list[str]:
    lines = [f"(S3) S must hit {p}." for p in conflict.needy]
    lines += [f"(S2) S may meet {p} only once." for p in conflict.tight]
    return lines + ([f"(S1) S may use none of {braces(conflict.exhausted)}."] if conflict.exhausted else [])


def listing_phrase(document: Json) -> str:
    """A small ``explicit`` document in one line."""
    sets = (
        f"{name} = {braces(s['elements'])} needs {s['pi']}"
        for name, s in zip(set_names(document), document["sets"], strict=True)
    )
    order = "".join(f"; {lower} ≺ {upper}" for lower, upper in document.get("order", ()))
    return (
        f"{', '.join(sets)}{order}; ρ: {', '.join(f'{e} = {value}' for e, value in document['rho'].items())}"
    )


def outlook(node: Node) -> str:
    if not node.moves:
        return "finished" if node.can_finish else "dead end"
    return (
        "cannot finish"
        if not node.can_finish
        else "may finish or get stuck"
        if node.can_fail
        else "always finishes"
    )


def ways_to(root: Node) -> dict[Node, Picks]:
    """For each state, a shortest sequence of ASCs that leads there."""
    ways, queue = {root: Picks()}, [root]
    for node in queue:
        for move in node.moves:
            if move.target not in ways:
                ways[move.target] = (*ways[node], move.set)
                queue.append(move.target)
    return ways


def tree_figure(root: Node, picks: Picks) -> go.Figure:
    """A state stands at the probability handed out, and its ``customdata`` is its place in ``ways_to``."""
    nodes = list(ways_to(root))
    at = _places(nodes)
    taken, node = set(), root
    for chosen in picks:
        move = next(move for move in node.moves if move.set == chosen)
        taken.add((node, move.set))
        node = move.target
    moves = [(start, move) for start in nodes for move in start.moves]
    figure = go.Figure()
    styles: dict[str, tuple[Json, Callable[[Node, Move], bool]]] = {
        "your choices": (
            {"color": ROLES["chosen"], "width": 4},
            lambda start, move: (start, move.set) in taken,
        ),
        "can finish": ({"color": ROLES["exhausted"], "width": 1.2}, lambda _, move: move.target.can_finish),
        "cannot finish": (
            {"color": ROLES["violated"], "width": 1.8, "dash": "dash"},
            lambda _, move: not move.target.can_finish,
        ),
    }
    for name, (style, belongs) in reversed(styles.items()):
        points = [
            p
            for start, move in moves
            if belongs(start, move)
            for p in (at[start], at[move.target], (None, None))
        ]
        if points:
            figure.add_scatter(
                name=name,
                x=[p[0] for p in points],
                y=[p[1] for p in points],
                mode="lines",
                line=style,
                hoverinfo="skip",
            )
    labels = [literal(braces(move.set), 24) for _, move in moves]
    figure.add_scatter(
        x=[0.62 * at[start][0] + 0.38 * at[move.target][0] for start, move in moves],
        y=[0.62 * at[start][1] + 0.38 * at[move.target][1] for start, move in moves],
        mode="text" if len(moves) <= _MOST_LABELLED else "markers",
        marker={"size": 3, "color": ROLES["exhausted"]},
        text=labels,
        textfont={"size": 13, "shadow": "auto"},
        hovertext=[
            f"{label}, ε = {as_fraction(move.epsilon)}"
            for label, (_, move) in zip(labels, moves, strict=True)
        ],
        hoverinfo="text",
        showlegend=False,
    )
    marks = {
        "finished": ("star", "hit", 20),
        "dead end": ("x", "violated", 17),
        "state": ("circle", "exhausted", 13),
    }
    for name, (symbol, role, size) in marks.items():
        if group := [
            i for i, other in enumerate(nodes) if ("state" if other.moves else outlook(other)) == name
        ]:
            figure.add_scatter(
                name=name,
                x=[at[nodes[i]][0] for i in group],
                y=[at[nodes[i]][1] for i in group],
                customdata=group,
                mode="markers",
                marker={
                    "symbol": symbol,
                    "size": size,
                    "color": [ROLES["chosen" if nodes[i] is node and node.moves else role] for i in group],
                },
                unselected={"marker": {"opacity": 1}},
                hovertext=[literal(_describe(nodes[i])) for i in group],
                hoverinfo="text",
            )
    levels = sorted({other.state.spent for other in nodes})
    ticks = (
        {"tickvals": list(map(float, levels)), "ticktext": list(map(as_fraction, levels))}
        if len(levels) <= 14
        else {}
    )
    return figure.update_layout(
        height=480,
        margin={"l": 10, "r": 10, "t": 30, "b": 10},
        xaxis={
            "title": {"text": "probability handed out so far"},
            "fixedrange": True,
            "zeroline": False,
            **ticks,
        },
        yaxis={"visible": False, "fixedrange": True},
        legend={"orientation": "h", "y": 1, "yanchor": "bottom", "font": {"size": 14}},
        dragmode=False,
    )


def _describe(node: Node) -> str:
    return f"{outlook(node)}; left: " + ", ".join(
        f"{e} {as_fraction(value)}" for e, value in node.state.rho.items()
    )


def _places(nodes: Sequence[Node]) -> dict[Node, tuple[float, float]]:
    """States with the same total stand in a column, each near those that lead to it."""

    def spent(node: Node) -> Fraction:
        return node.state.spent

    at: dict[Node, tuple[float, float]] = {}
    before: dict[Node, list[float]] = {node: [] for node in nodes}
    for step, (level, group) in enumerate(groupby(sorted(nodes, key=spent), key=spent)):
        column = sorted(group, key=lambda node: fmean(before[node] or [0]))
        # A slight shift keeps a choice that skips this column from running through one of its states.
        shift = (0, 0.17, -0.17)[step % 3] if len(column) > 1 or column[0].moves else 0
        for i, node in enumerate(column):
            at[node] = float(level), (i + 0.5 + shift) / len(column)
            for move in node.moves:
                before[move.target].append(at[node][1])
    return at
