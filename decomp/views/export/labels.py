"""Where the labels of a graph stand."""

from collections.abc import Sequence
from math import dist

from decomp.views.export.curves import Curve, first_part, shifted, towards
from decomp.views.export.members import Spot, style_of
from decomp.views.export.notation import plain
from decomp.views.export.primitives import LETTER, Point, Stroke, Text
from decomp.views.player.words import Element, Words
from decomp.views.still_pictures import DrawnMember

#: A longer name is cut short in a picture. The tables have it whole.
LONGEST_NAME = 28
_SIZE = 13
#: The side and the length of the thread to a member's name, from the best. The last ones cross the road.
_THREADS = (1, 8), (1, 24), (1, 44), (-1, 36), (-1, 52)


def clipped(name: str) -> Element:
    """Its end is kept, as long names often differ only there."""
    return Element(name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 9]}…{name[-8:]}")


def short_note(member: DrawnMember) -> Words:
    return [clipped(part.name) if isinstance(part, Element) else part for part in member.get("words", ())]


class Labels:
    """Each label takes its first free spot. In a crowd, one with no free spot is left out."""

    def __init__(self, crowd: bool, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._crowd, self._cells = crowd, dict[tuple[int, int], list[tuple[Point, float, float]]]()
        self.shapes: list[Stroke | Text] = []

    def take(self, at: Point, width: float, height: float) -> None:
        self._cells.setdefault((int(at[0] // 200), int(at[1] // 40)), []).append((at, width, height))

    def beside(self, node: Point, radius: float, words: Words, neighbours: Sequence[Point]) -> None:
        """On a side where no edge leaves the node, if there is one."""
        (x, y), far = node, radius + 8 + len(plain(words)) * 7 * LETTER
        spots = [(x, y - radius - 14), (x, y + radius + 14), (x + far, y), (x - far, y)]

        def on_an_edge(spot: Point) -> bool:
            return any(dist(towards(node, other, 1), towards(node, spot, 1)) < 0.6 for other in neighbours)

        self._add(sorted(spots, key=on_an_edge), words, "soft")

    def along(self, curve: Curve, words: Words, colour: str) -> float | None:
        """Returns how far along the curve it stands."""
        shares = 0.5, 0.35, 0.65, 0.22, 0.78
        lanes = curve, shifted(curve, 20), shifted(curve, -20)
        taken = self._add([first_part(lane, share)[2] for lane in lanes for share in shares], words, colour)
        return None if taken is None else shares[taken % len(shares)]

    def _add(self, spots: Sequence[Point], words: Words, colour: str) -> int | None:
        width, height = len(plain(words)) * _SIZE * LETTER + 6, _SIZE * 1.35
        free = (i for i, spot in enumerate(spots) if self._is_free(spot, width, height))
        taken = next(free, None if self._crowd else 0)
        if taken is not None:
            self.take(spots[taken], width, height)
            self.shapes.append(Text(spots[taken], words, _SIZE, colour, fill="paper"))
        return taken

    def name(self, member: DrawnMember, spots: Sequence[Spot], roads: Sequence[Curve]) -> None:
        """On a thread from the member's line, as short as there is room for, and off the roads if it can."""
        words: Words = [clipped(member["name"]), *([": ", *note] if (note := short_note(member)) else [])]
        width, height, colour = len(plain(words)) * 12 * LETTER, 17, style_of(member)[0]

        def name_at(spot: Spot, side: int, gap: float) -> Point:
            at, beyond = spot
            x, y = towards((0, 0), (beyond[0] - at[0], beyond[1] - at[1]), 1)
            reach = gap + (abs(x) * width + abs(y) * height) / 2
            return self._inside(towards(at, beyond, side * reach), width)

        options = [(spot.at, name_at(spot, side, gap)) for side, gap in _THREADS for spot in spots]
        free = [option for option in options if self._is_free(option[1], width, height)]
        on_roads = (
            [] if self._crowd else [first_part(road, i / 12)[2] for road in roads for i in range(1, 13)]
        )

        def has_air(at: Point) -> bool:
            return self._is_free(at, width + 12, height + 12) and all(
                2 * abs(x - at[0]) > width + 20 or 2 * abs(y - at[1]) > height + 20 for x, y in on_roads
            )

        at, centre = next((option for option in free if has_air(option[1])), (free or options)[0])
        self.take(centre, width, height)
        self.shapes.insert(0, Stroke(at, at, centre, colour, 1.2))
        self.shapes.append(Text(centre, words, 12, fill=f"pale{colour}"))

    def _inside(self, at: Point, width: float) -> Point:
        return max(width / 2, min(at[0], self._width - width / 2)), max(9, min(at[1], self._height - 9))

    def _is_free(self, at: Point, width: float, height: float) -> bool:
        column, row = int(at[0] // 200), int(at[1] // 40)
        near = (
            box for i in (-1, 0, 1) for j in (-1, 0, 1) for box in self._cells.get((column + i, row + j), ())
        )
        return all(
            2 * abs(at[0] - p[0]) >= width + w or 2 * abs(at[1] - p[1]) >= height + h for p, w, h in near
        )
