"""The small systems on which the Tour plays."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from decomp.core.listed import Listed
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.system import Member
from decomp.core.trace import Choice, Step
from decomp.methods.step_size import step_size
from decomp.teaching.lessons.base import DAYS
from decomp.views.picture import GraphPicture, PictureEdge, PictureNode
from decomp.views.stage import RosterStill, Stage, drawing_of


def share(days: int) -> Fraction:
    return Fraction(days, DAYS)


@dataclass(frozen=True)
class Position:
    """A network after some days have got their sets."""

    picture: GraphPicture
    state: Residual
    paths: Sequence[Member]
    days: Sequence[Piece] = ()

    @property
    def today(self) -> int:
        return int(self.state.spent * DAYS)

    def step(self, chosen: Sequence[str]) -> Step:
        return Step(Choice(chosen), step_size(self.state, chosen))

    def after(self, chosen: Sequence[str], epsilon: Fraction | None = None) -> Position:
        """By default, S gets all the days that it can take."""
        epsilon = self.step(chosen).epsilon if epsilon is None else epsilon
        days = [*self.days, Piece(frozenset(chosen), epsilon)] if epsilon else self.days
        return replace(self, state=self.state.after(chosen, epsilon), days=days)

    def with_marginal(self, element: str, value: Fraction) -> Position:
        return replace(self, state=replace(self.state, rho={**self.state.rho, element: value}))

    def stage(
        self,
        chosen: Collection[str] = (),
        roles: Mapping[Member, str] | None = None,
        shared: Collection[str] = (),
    ) -> Stage:
        roles = roles or {}
        drawn = [(p.name, p, role) for p, role in roles.items()]
        named = {p.name: role for p, role in roles.items()}
        roster = RosterStill(self.state, self.days, self.paths, chosen, named, shared)
        drawing = drawing_of(self.picture, self.state, (), drawn, chosen)
        # A drawing leaves out a name that the ends give away, which a beginner does not know yet.
        return Stage(
            replace(drawing, values=[e if len(e) > 1 else "" for e in drawing.elements]), roster=roster
        )


def network(
    places: Mapping[str, tuple[float, float]],
    roads: Mapping[str, int],
    paths: Mapping[str, int],
    ring: bool = False,
) -> Position:
    """A road and a path are given by their towns, with their ρ and π in days."""
    towns = list(places)
    roles = {} if ring else {"s": "source", "t": "sink"}
    nodes = [PictureNode(name=v, x=x, y=y, role=roles.get(v)) for v, (x, y) in places.items()]
    edges: list[PictureEdge] = [
        {"element": i, "name": road, "from": towns.index(road[0]), "to": towns.index(road[1])}
        for i, road in enumerate(roads)
    ]
    members = [
        Member(tuple(path[i : i + 2] for i in range(len(path) - 1)), share(days), "→".join(path))
        for path, days in paths.items()
    ]
    state = Residual(Listed(roads, members, "path"), {road: share(days) for road, days in roads.items()})
    picture = GraphPicture(type="graph", directed=True, nodes=nodes, edges=edges, regular=ring)
    return Position(picture, state, members)


ROW = network({"s": (0, 0), "a": (1, 0), "t": (2, 0)}, {"sa": 5, "at": 4}, {"sat": 9})
#: No two limits on ε tie in any iteration of ``STORY``, and each of the three binds.
DIAMOND = network(
    {"s": (0, 1), "a": (1.4, 0), "b": (1.4, 2), "t": (2.8, 1)},
    {"sa": 5, "sb": 2, "ab": 1, "at": 5, "bt": 4},
    {"sat": 9, "sabt": 8, "sbt": 5},
)
STORY = ("sa", "sb"), ("sa", "bt"), ("sa",), ("ab", "at"), ("at", "bt"), ("at",)
DETOURS = network(
    {"s": (0, 2), "a": (1, 1), "b": (2, 0), "t": (3, 2)},
    {"st": 6, "sa": 3, "at": 4, "ab": 2, "bt": 2},
    {"st": 4, "sat": 5, "sabt": 7},
)
TRIANGLE = network(
    {"a": (-0.87, 0.5), "b": (0, -1), "c": (0.87, 0.5)},
    {"ab": 5, "bc": 5, "ca": 5},
    {"abc": 10, "bca": 10, "cab": 10},
    ring=True,
)
SQUARE = network(
    {"a": (0, 1), "b": (0, 0), "c": (1, 0), "d": (1, 1)},
    {"ab": 5, "bc": 5, "cd": 5, "da": 5},
    {"abc": 10, "bcd": 10, "cda": 10, "dab": 10},
    ring=True,
)


def story(iterations: int) -> Position:
    position = DIAMOND
    for chosen in STORY[:iterations]:
        position = position.after(chosen)
    return position
