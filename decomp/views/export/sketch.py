"""A graph or a matrix as plain shapes."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import dist, sqrt

from decomp.views.export.curves import Curve, first_part, mix, towards
from decomp.views.export.labels import Labels, clipped, short_note
from decomp.views.export.members import MemberShapes, style_of
from decomp.views.export.notation import plain
from decomp.views.export.primitives import (
    LETTER,
    Disc,
    Edge,
    Point,
    Polygon,
    Shape,
    Sketch,
    Stroke,
    Text,
    box,
)
from decomp.views.picture import GraphPicture, PictureEdge, PictureNode
from decomp.views.player.words import Element, Words
from decomp.views.still_pictures import Still

LEGEND = {
    "chosen": "in S",
    "exhausted": "ρ̄ = 0",
    "added": "topped up",
}
#: For the members that a frame of the player draws.
_MEMBER_LEGEND = {
    "tight": "tight",
    "limit": "limits ε",
    "hit": "hit",
    "missed": "missed",
    "dominating": "dominates",
    "violated": "violated",
}
_LEGEND_LINE = 20
#: A matrix is cut off after this many columns.
MOST_COLUMNS = 60
_WIDEST = 9
#: With more edges than this, a label for which there is no room is left out.
_CROWD = 26
#: With more edges than this, no label could be read on one page.
_MOST_ON_PAPER = 300


def _line(sketch: Sketch, start: Point, end: Point, role: str) -> None:
    sketch.shapes.append(_styled(start, mix(start, end, 0.5), end, role))


def drawing(still: Still, *, compact: bool = False) -> Sketch:
    """With a legend. A ``compact`` one has larger type, and the same size in all frames."""
    sketch = _sketch(still, True, compact)
    left, top = 20.0, sketch.height + 10
    for role, words, line in (keys := _keys(still)):
        width = 52 + len(words) * 13 * LETTER
        if left > 20 and left + width > max(sketch.width, 400):
            left, top = 20.0, top + _LEGEND_LINE
        sketch.shapes.append(replace(line, start=(left, top), control=(left + 13, top), end=(left + 26, top)))
        sketch.shapes.append(Text((left + 33, top), [words], 13, anchor="start", name=f"key-{role}"))
        left += width
        sketch.width = max(sketch.width, left)
    if keys or still.left:
        sketch.height = max(top, sketch.height + 10 + _LEGEND_LINE * bool(compact and still.left)) + 14
    return sketch


def _keys(still: Still) -> list[tuple[str, str, Stroke]]:
    """The role, the words and the look of each entry of the legend. A matrix says it beside its rows."""
    nowhere = (0, 0), (0, 0), (0, 0)
    keys = [(role, LEGEND[role], _styled(*nowhere, role)) for role in LEGEND if still.marks.get(role)]
    drawn = {p["role"]: p for p in still.drawn} if still.left and still.picture["type"] == "graph" else {}
    for role in (role for role in _MEMBER_LEGEND if role in drawn):
        colour, dash = style_of(drawn[role])
        keys.append((role, _MEMBER_LEGEND[role], Stroke(*nowhere, colour, 3, dash)))
    return keys


def has_legible_numbers(still: Still) -> bool:
    return still.picture["type"] != "graph" or len(still.picture["edges"]) <= _MOST_ON_PAPER


def on_paper(still: Still, *, compact: bool = False) -> Sketch:
    """The drawing, less the labels of nodes and edges if they would be too small to read on a page."""
    sketch = drawing(still, compact=compact)
    if has_legible_numbers(still):
        return sketch
    shapes: list[Shape] = []
    for shape in sketch.shapes:
        if isinstance(shape, Edge):
            shapes.append(replace(shape, labelled_at=None))
        elif isinstance(shape, Disc):
            shapes.append(replace(shape, label=None))
        elif not (isinstance(shape, Text) and shape.fill == "paper"):
            shapes.append(shape)
    return replace(sketch, shapes=shapes)


def without_legend(still: Still) -> Sketch:
    """For a diagram whose nodes are no elements, and of which the legend would say the wrong thing."""
    return _sketch(still, True, True)


def thumbnail(still: Still) -> Sketch:
    return _sketch(still, False)


def _sketch(still: Still, labelled: bool, compact: bool = False) -> Sketch:
    if still.picture["type"] == "graph":
        return _graph(still, still.picture, labelled, compact)
    return _matrix(still, labelled, compact)


def _styled(start: Point, control: Point, end: Point, role: str) -> Stroke:
    width, dash, opacity = {
        "chosen": (4.5, None, 1),
        "added": (4.5, (10, 4), 1),
        "exhausted": (1.5, (2, 4), 1),
        "tight": (13, None, 0.45),
        "violated": (13, (7, 3), 0.45),
        "hit": (1.2, (8, 4), 1),
    }.get(role, (1.7, None, 1))
    return Stroke(start, control, end, role, width, dash, opacity)


def _roles(still: Still) -> dict[int | None, str]:
    """The role of each element that has one. The later role wins."""
    return {e: role for role in ("exhausted", "chosen", "added") for e in still.marks.get(role, ())}


def _road(still: Still, e: int | None, curve: Curve, role: str, largest: float) -> list[Stroke]:
    """With weights, it is pale and as wide as its marginal, with a dark core for what is left."""
    line = _styled(*curve, role)
    if e is None or not still.weights:
        return [line]
    width = round(max(1.5, _WIDEST * still.weights[e] / largest), 1)
    core = round(max(1.2, width * (still.left[e] if still.left else 1)), 1)
    strokes = [Stroke(*curve, "chosen", width + 3)] if role == "chosen" else []
    strokes.append(Stroke(*curve, "palechosen" if role == "chosen" else "palesoft", width))
    if role == "added" and still.added_shares:
        return [*strokes, replace(_styled(*first_part(curve, still.added_shares[e]), role), width=width + 2)]
    return [*strokes, replace(line, width=core)]


def _fitted(nodes: Sequence[PictureNode], side: float, margin: float) -> tuple[list[Point], Sketch]:
    xs, ys = [node["x"] for node in nodes] or [0], [node["y"] for node in nodes] or [0]
    across, down = max(xs) - min(xs), max(ys) - min(ys)
    scale = side / (max(across, 1.4 * down) or 1)
    points = [(margin + (n["x"] - min(xs)) * scale, margin + (n["y"] - min(ys)) * scale) for n in nodes]
    return points, Sketch(2 * margin + across * scale, 2 * margin + down * scale)


def _loosening(picture: GraphPicture, side: float) -> float:
    """A drawing with many short edges is enlarged, up to twice, so that their labels find room."""
    points, _ = _fitted(picture["nodes"], side, 0)
    lengths = sorted(dist(points[edge["from"]], points[edge["to"]]) for edge in picture["edges"])
    return min(2, max(1, 100 / (lengths[len(lengths) // 5] or 1))) if len(lengths) > _CROWD else 1


def _graph(still: Still, picture: GraphPicture, labelled: bool, compact: bool) -> Sketch:
    nodes, edges = picture["nodes"], picture["edges"]
    side = max(330 if compact else 440, (140 if compact else 150) * sqrt(len(nodes))) if labelled else 300
    side *= _loosening(picture, side) if labelled else 1
    fan = max(Counter(frozenset((edge["from"], edge["to"])) for edge in edges).values(), default=0)
    longest = max((len(clipped(node["name"]).name) for node in nodes), default=0)
    margin = max(46 if compact else 70, 16 * fan + 10, 4 * longest + 10)
    margin += 0 if compact else 5 * len(still.drawn)
    points, sketch = _fitted(nodes, side, margin if labelled else 24)
    line, radius = _roles(still), 16 if labelled or len(nodes) < 10 else 7
    labels = Labels(len(edges) > _CROWD, sketch.width, sketch.height)
    values = still.values or [""] * len(still.elements)
    for point in points:
        labels.take(point, 2 * radius, 2 * radius)
    neighbours = defaultdict[Point, list[Point]](list)
    for edge in edges:
        neighbours[points[edge["from"]]].append(points[edge["to"]])
        neighbours[points[edge["to"]]].append(points[edge["from"]])
    for node, point in zip(nodes, points, strict=True) if labelled else ():
        name: Words = [clipped(node["name"])] if len(node["name"]) > 3 else []
        value = values[node["element"]] if "element" in node else ""
        notes: list[Words] = [[text] for text in (node.get("role"), node.get("note"), value) if text]
        for words in filter(None, (name, *notes)):
            labels.beside(point, radius, words, neighbours[point])
    curves, largest = _curves(edges, points, radius), max(still.weights or [0]) or 1
    members = MemberShapes(picture, points, curves, radius)
    named = members.draw(still.drawn)
    sketch.background += members.shapes
    for edge, curve in zip(edges, curves, strict=True):
        e, arrow = edge["element"], picture["directed"] and not edge.get("reward")
        role = "hit" if edge.get("reward") else line.get(e, "soft")
        start, control, end = curve
        base = towards(end, control, 16 if still.weights else 12)
        road: list[Stroke | Polygon] = [
            *_road(still, e, (start, control, base if arrow else end), role, largest)
        ]
        if arrow:
            dx, dy = (base[1] - end[1]) * 0.45, (end[0] - base[0]) * 0.45
            road.append(Polygon([end, (base[0] + dx, base[1] + dy), (base[0] - dx, base[1] - dy)], role))
        words = _edge_label(picture, edge, "" if e is None else values[e]) if labelled else []
        share = labels.along(curve, words, "chosen" if role == "chosen" else "ink") if words else None
        thin = _styled(*curve, role)
        thin = replace(thin, width=min(thin.width, 3))
        tail, head = points[edge["from"]], points[edge["to"]]
        sketch.shapes.append(Edge(edge["name"], tail, head, thin, arrow, road, share))
    for member, own in named:
        labels.name(member, own, curves)
    for node, point in zip(nodes, points, strict=True):
        e = node.get("element", -1)
        fill = line[e] if line.get(e) in ("chosen", "added") else "ink" if node.get("role") else "card"
        size, colour = 15 if len(node["name"]) < 3 else 12, "ink" if fill == "card" else "paper"
        fits = radius > 10 and len(node["name"]) <= 3
        label = Text(point, [Element(node["name"])], size, colour) if fits else None
        sketch.shapes.append(Disc(point, radius, fill, "soft", node["name"] or "v", label))
    sketch.shapes += labels.shapes
    return sketch


def _edge_label(picture: GraphPicture, edge: PictureEdge, value: str) -> Words:
    """The name is left out if the ends say it, or if the numbers need all the room."""
    if edge.get("reward"):
        return [edge["name"]]
    ends = "-".join(picture["nodes"][end]["name"] for end in (edge["from"], edge["to"]))
    if not edge["name"] or edge["name"] == ends or (len(picture["edges"]) > _CROWD and value):
        return [value] if value else []
    return [clipped(edge["name"]), f": {value}" if value else ""]


def _curves(edges: Sequence[PictureEdge], points: Sequence[Point], radius: float) -> list[Curve]:
    """Edges between the same two nodes fan out, and a single one bends round a node that is in its way."""
    pairs = [(*sorted((edge["from"], edge["to"])), edge.get("reward", False)) for edge in edges]
    sizes, seen, curves = Counter(pairs), Counter[object](), []
    for edge, pair in zip(edges, pairs, strict=True):
        a, b, rank = points[edge["from"]], points[edge["to"]], seen[pair]
        seen[pair] += 1
        if a == b:
            curves.append(
                ((a[0] - radius, a[1] - 6), (a[0], a[1] - 90 - 30 * rank), (a[0] + radius, a[1] - 6))
            )
            continue
        length, middle = dist(a, b), mix(a, b, 0.5)
        direction = 1 if edge["from"] < edge["to"] else -1
        bend = (rank - (sizes[pair] - 1) / 2) * min(4 * radius, length / 2) * direction
        others = (p for p in points if p not in (a, b)) if len(edges) <= 300 else ()
        blocked = any(dist(p, a) + dist(p, b) < length + 2 for p in others)
        bend += 5 * radius * (blocked or pair[2])
        control = middle[0] + (a[1] - b[1]) / length * bend, middle[1] + (b[0] - a[0]) / length * bend
        curves.append((towards(a, control, radius), control, towards(b, control, radius + 1)))
    return curves


def _matrix(still: Still, labelled: bool, compact: bool) -> Sketch:
    names, rows, line = [clipped(e).name for e in still.elements[:MOST_COLUMNS]], still.members, _roles(still)
    if not rows and not labelled:  # Every subset is a member, so a few of them stand for all.
        rows = [{"name": "", "elements": list(range(size + 1))} for size in range(len(names))]
    upright = labelled and any(len(name) > 5 for name in names)
    left = 24 + labelled * max((len(clipped(row["name"]).name) for row in rows), default=0) * 14 * LETTER
    top = 8 + labelled * (44 + upright * max(map(len, names), default=0) * 14 * LETTER)
    step, pitch = (52, 32) if labelled else (40, 30)
    drawn = {member["name"]: member for member in still.drawn}
    notes = max((len(plain(short_note(member))) for member in still.drawn), default=0) * 12 * LETTER
    notes = max(notes, 100) if compact and still.left else notes
    sketch = Sketch(left + step * len(names) + 24 + notes, top + pitch * len(rows) + 12)
    across = [left + step * (e + 0.5) for e in range(len(names))]
    for e, x in enumerate(across) if labelled else ():
        colour, anchor = line.get(e, "ink"), "start" if upright else "middle"
        sketch.shapes.append(
            Text((x, top - 32), [Element(names[e])], 14, colour, anchor, upright, name=names[e])
        )
        sketch.shapes += [Text((x, top - 12), [still.values[e]], 12, colour)] if still.values else []
    for i, row in enumerate(rows):
        y, inside = top + pitch * (i + 0.5), [e for e in row["elements"] if e < len(names)]
        if member := drawn.get(row["name"]):
            (colour, dash), right = style_of(member), left + step * len(names)
            sketch.shapes.append(Stroke((left, y), (left, y), (right, y), colour, 13, dash, 0.45))
            sketch.shapes.append(Text((right + 8, y), short_note(member), 12, anchor="start"))
        elif row.get("mark"):
            _line(sketch, (left, y), (left + step * len(names), y), row["mark"])
        heading = Text((left - 10, y), [clipped(row["name"])], 14, anchor="end", name=row["name"])
        sketch.shapes += [heading] if labelled else []
        if inside:
            _line(sketch, (across[min(inside)], y), (across[max(inside)], y), "soft")
        for e in inside:
            role, at = line.get(e, "soft" if labelled else "chosen"), (across[e], y)
            square = labelled and role in ("chosen", "added")
            sketch.shapes.append(
                Polygon(box(at, 18, 18), role)
                if square
                else Disc(at, 9, "paper" if role == "exhausted" else role, role)
            )
    if still.elements[MOST_COLUMNS:]:
        sketch.shapes.append(
            Text((left, sketch.height), f"The first {MOST_COLUMNS} elements.", 12, "soft", "start")
        )
        sketch.height += 14
    return sketch
