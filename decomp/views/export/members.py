"""Members on the sketch of a graph: lines beside the roads, and the shaded sides of cuts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import dist
from statistics import fmean
from typing import NamedTuple

from decomp.views.export.curves import Curve, first_part, mix, shifted
from decomp.views.export.primitives import Disc, Point, Stroke
from decomp.views.picture import GraphPicture
from decomp.views.still_pictures import DrawnMember

#: The colour and the dashes of each role that has its own.
_STYLES: dict[str, tuple[str, tuple[float, float] | None]] = {
    "tight": ("tight", None),
    "limit": ("tight", None),
    "missed": ("ink", (9, 4)),
    "hit": ("hit", None),
    "violated": ("violated", (14, 4)),
    "dominating": ("dominating", None),
}
_LANE = 6


class Spot(NamedTuple):
    """A point on a member's line, and one that lies away from the road."""

    at: Point
    beyond: Point


def style_of(member: DrawnMember) -> tuple[str, tuple[float, float] | None]:
    return _STYLES.get(member["role"], ("soft", None))


@dataclass
class MemberShapes:
    picture: GraphPicture
    points: Sequence[Point]
    curves: Sequence[Curve]
    radius: float
    shapes: list[Stroke | Disc] = field(default_factory=list)
    _lanes: Counter[tuple[int, int]] = field(default_factory=Counter)

    def draw(self, members: Sequence[DrawnMember]) -> list[tuple[DrawnMember, list[Spot]]]:
        """Each member with the spots on it where its name may stand, on roads that it has to itself first."""
        ordered = sorted(members, key=lambda member: -len(member["nodes"]))
        cuts = sum(bool(member["nodes"]) for member in members)
        return [
            (member, self._side(member, cuts - i) if member["nodes"] else self._line(member, members))
            for i, member in enumerate(ordered)
        ]

    def _side(self, member: DrawnMember, depth: int) -> list[Spot]:
        names, (colour, _) = set(member["nodes"]), style_of(member)
        inside = {i for i, node in enumerate(self.picture["nodes"]) if node["name"] in names}
        links = [
            (self.points[edge["from"]], curve[1], self.points[edge["to"]])
            for edge, curve in zip(self.picture["edges"], self.curves, strict=True)
            if edge["from"] in inside and edge["to"] in inside
        ]
        reach = self.radius + 4 + _LANE * depth
        for fill, extent in ((colour, reach), (f"pale{colour}", reach - 2)):
            self.shapes += [Disc(self.points[i], extent - 1, fill, fill) for i in sorted(inside)]
            self.shapes += [Stroke(*link, fill, 2 * extent) for link in links]
        centre = fmean(x for x, _ in self.points), fmean(y for _, y in self.points)
        rims = [_spot(link, side * reach, t) for t in (0.5, 0.3, 0.7) for link in links for side in (1, -1)]
        rims = rims or [spot for i in sorted(inside) for spot in _around(self.points[i], reach)]
        return sorted(rims, key=lambda spot: dist(spot.beyond, centre) < dist(spot.at, centre))

    def _line(self, member: DrawnMember, members: Sequence[DrawnMember]) -> list[Spot]:
        edges, (colour, dash) = self.picture["edges"], style_of(member)
        used = inside = member["elements"]
        if "element" in self.picture["nodes"][0]:
            used = [i for i, edge in enumerate(edges) if edge["from"] in inside and edge["to"] in inside]
            self.shapes += [Disc(self.points[e], self.radius + 4, colour, colour) for e in inside if not used]
        side, lanes = 1 if member["id"] % 2 else -1, []
        loose: dict[int, Point] = {}
        for i in used:
            self._lanes[i, side] += 1
            offset = side * (4 + _LANE * self._lanes[i, side])
            lane = shifted(self.curves[i], offset)
            lanes.append((sum(edges[i]["element"] in p["elements"] for p in members), self.curves[i], offset))
            for node, end in ((edges[i]["from"], lane[0]), (edges[i]["to"], lane[2])):
                if other := loose.pop(node, None):
                    self.shapes.append(Stroke(other, mix(other, end, 0.5), end, colour, 3, dash))
                else:
                    loose[node] = end
            self.shapes.append(Stroke(*lane, colour, 3, dash))
        lanes.sort(key=lambda lane: lane[0])
        spots = [_spot(curve, offset, t) for _, curve, offset in lanes for t in (0.3, 0.7, 0.5)]
        lone = (spot for e in inside for spot in _around(self.points[e], self.radius + 4))
        return spots or list(lone) or [Spot((20, 12), (21, 12))]


def _spot(curve: Curve, offset: float, share: float) -> Spot:
    return Spot(*(first_part(shifted(curve, offset * scale), share)[2] for scale in (1, 1.1)))


def _around(centre: Point, radius: float) -> list[Spot]:
    rim = ((centre[0] + x * radius, centre[1] + y * radius) for x, y in ((0, 1), (0, -1), (1, 0), (-1, 0)))
    return [Spot(at, mix(centre, at, 2)) for at in rim]
