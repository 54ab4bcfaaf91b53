"""Where the states and the labels of the tree of choices stand, for the chart and for the exports."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from statistics import fmean

from decomp.core.system import braces
from decomp.lab.choices import Move, Node
from decomp.views.export.curves import mix
from decomp.views.export.primitives import Point
from decomp.views.lab import ways_to

#: Labels are kept apart for a tree of at least this size, in pixels.
WIDTH, HEIGHT = 600, 420
#: With more choices than this, none has its set written on it.
MOST_LABELLED = 30
LONGEST_LABEL = 24
_STATE = 24
_LETTER, _LINE = 7, 18
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88)


@dataclass(frozen=True)
class Box:
    centre: Point
    width: float
    height: float

    def overlaps(self, other: Box) -> bool:
        across, down = (abs(a - b) for a, b in zip(self.centre, other.centre, strict=True))
        return 2 * across < self.width + other.width and 2 * down < self.height + other.height


@dataclass(frozen=True)
class Branch:
    start: Node
    move: Move
    #: A point of its line, and whether the set can be written there without covering anything.
    spot: Point
    labelled: bool


@dataclass(frozen=True)
class TreeLayout:
    """x is the probability that was handed out before a state, and y lies between 0 and 1."""

    #: In the order of ``ways_to``.
    states: dict[Node, Point]
    branches: list[Branch]

    def in_pixels(self, point: Point) -> Point:
        widest = max(x for x, _ in self.states.values()) or 1
        return point[0] / widest * WIDTH, point[1] * HEIGHT


def tree_layout(root: Node) -> TreeLayout:
    """Each label goes to the first spot along its line that is clear of all states and earlier labels."""
    layout = TreeLayout(_places(list(ways_to(root))), [])
    moves = [(start, move) for start in layout.states for move in start.moves]
    taken = [Box(layout.in_pixels(point), _STATE, _STATE) for point in layout.states.values()]
    for start, move in moves:
        spots = [mix(layout.states[start], layout.states[move.target], share) for share in _SHARES]
        width = _LETTER * min(len(braces(move.set)), LONGEST_LABEL)
        branch = Branch(start, move, spots[0], labelled=False)
        for spot in spots if len(moves) <= MOST_LABELLED else ():
            box = Box(layout.in_pixels(spot), width, _LINE)
            if not any(map(box.overlaps, taken)):
                taken.append(box)
                branch = Branch(start, move, spot, labelled=True)
                break
        layout.branches.append(branch)
    return layout


def _places(nodes: Sequence[Node]) -> dict[Node, Point]:
    """States with the same total stand in a column, each near those that lead to it."""

    def spent(node: Node) -> Fraction:
        return node.state.spent

    at: dict[Node, Point] = {}
    before: dict[Node, list[float]] = {node: [] for node in nodes}
    for step, (level, group) in enumerate(groupby(sorted(nodes, key=spent), key=spent)):
        column = sorted(group, key=lambda node: fmean(before[node] or [0]))
        # A shift keeps a choice that skips this column from running through one of its states.
        shift = (0, 0.17, -0.17)[step % 3] if len(column) > 1 or column[0].moves else 0
        if len(column) == 1 and not column[0].moves and not column[0].can_finish:
            shift = 0.33
        for i, node in enumerate(column):
            at[node] = float(level), (i + 0.5 + shift) / len(column)
            for move in node.moves:
                before[move.target].append(at[node][1])
    return {node: at[node] for node in nodes}
