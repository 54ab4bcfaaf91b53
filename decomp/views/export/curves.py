"""Points on, beside and along a quadratic curve."""

from math import dist

from decomp.views.export.primitives import Point

#: Its start, its control point and its end.
Curve = tuple[Point, Point, Point]


def mix(a: Point, b: Point, t: float) -> Point:
    return a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t


def towards(a: Point, b: Point, length: float) -> Point:
    return mix(a, b, length / (dist(a, b) or 1))


def first_part(curve: Curve, share: float) -> Curve:
    start, control, end = curve
    turn = mix(start, control, share)
    return start, turn, mix(turn, mix(control, end, share), share)


def shifted(curve: Curve, offset: float) -> Curve:
    """Sideways, to the right of its direction."""

    def moved(point: Point, a: Point, b: Point) -> Point:
        x, y = towards((0, 0), (a[1] - b[1], b[0] - a[0]), offset)
        return point[0] + x, point[1] + y

    start, control, end = curve
    return moved(start, start, control), moved(control, start, end), moved(end, control, end)
