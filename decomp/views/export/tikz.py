"""A sketch as a TikZ picture that an author can go on with.

Only the named nodes have coordinates. All else is placed from them, and gets its look from a style.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import count, groupby
from math import asin, atan2, degrees, dist

from decomp.views.export.citation import PAPER
from decomp.views.export.curves import Curve, first_part, mix
from decomp.views.export.notation import latex
from decomp.views.export.primitives import COLOURS, Disc, Edge, Point, Polygon, Shape, Sketch, Stroke, Text
from decomp.views.export.tex import FOREIGN, tex
from decomp.views.player.words import Words

#: The length of one unit of a sketch, in centimetres and in points.
_CM, _PT = 0.025, 0.711
#: The width and the height that a picture may have on a page, in centimetres.
PAGE = 15.5, 19.0
#: How far the middle of a bent edge lies from the straight line, for a length of 1 and a bend of 90°.
_BULGE = 0.294


def fitting_scale(sketch: Sketch, room: tuple[float, float]) -> float:
    return min(1, room[0] / _CM / sketch.width, room[1] / _CM / sketch.height)


def as_tikz(sketch: Sketch, caption: Words | None = None, below: Sketch | None = None) -> str:
    """A file to ``\\input``. The ``caption`` is offered in a comment. ``below`` is a picture of its own."""
    room = (PAGE[0], PAGE[1] / 2) if below else PAGE
    pictures = [tikz_picture(each, fitting_scale(each, room)) for each in (sketch, below) if each]
    picture = "\n\\par\\medskip\n".join(pictures)
    lines = [r"% Needs \usepackage{tikz} and \usepackage[T1]{fontenc}."]
    lines.insert(0, f"% After {PAPER}")
    lines += [rf"% \caption{{{latex(caption)}}}"] if caption else []
    lines += [f"{FOREIGN}%"] if r"\foreign" in picture + lines[-1] else []
    return "\n".join([*lines, picture]) + "\n"


def tikz_picture(sketch: Sketch, scale: float, *, framed: bool = False) -> str:
    """If ``framed`` it takes the sketch's whole size, so that nothing jumps from one slide to the next."""
    writer = _Writer(sketch.height, scale)
    shapes = [*sketch.background, *sketch.shapes]
    corner = writer.absolute((sketch.width, 0))
    body = [rf"\useasboundingbox (0, 0) rectangle {corner};"] if framed else []
    body += [writer.node(shape) for shape in shapes if isinstance(shape, Disc | Text) and shape.name]
    if sketch.background:
        behind = (f"  {line}" for line in writer.commands(sketch.background))
        body += [r"\begin{pgfonlayer}{background}", *behind, r"\end{pgfonlayer}"]
    body += writer.commands(sketch.shapes)
    options = [f"scale={scale:.3f}, transform shape"] if scale < 1 else []
    options += [f"{name}/.style={{{look}}}" for look, name in writer.styles.items()]
    used = set(re.findall(r"\w+", " ".join(writer.styles)))
    colours = [
        rf"\definecolor{{{name}}}{{HTML}}{{{code[1:].upper()}}}"
        for name, code in COLOURS.items()
        if name in used
    ]
    head = "\\begin{tikzpicture}[\n    " + ",\n    ".join(options) + "]"
    picture = "\n  ".join([head, *colours, *body]) + "\n\\end{tikzpicture}"
    if sketch.background:
        return "{\\pgfdeclarelayer{background}\\pgfsetlayers{background,main}%\n" + picture + "}"
    return picture


class _Writer:
    def __init__(self, height: float, scale: float) -> None:
        self._height, self._scale = height, scale
        #: The name of each look.
        self.styles: dict[str, str] = {}
        #: The name of each point that others can be placed from, and the anchor that lies on it.
        self._places: dict[Point, tuple[str, str]] = {}
        self._names: set[str] = set()
        #: The named labels that head a column at some x, or a row at some y.
        self._columns: dict[float, str] = {}
        self._rows: dict[float, str] = {}

    def commands(self, shapes: Sequence[Shape]) -> list[str]:
        lines = []
        for style, group in groupby(shapes, lambda s: self._stroke_style(s) if isinstance(s, Stroke) else ""):
            if style:
                lines.extend(self._paths(style, (shape for shape in group if isinstance(shape, Stroke))))
                continue
            for shape in group:
                if isinstance(shape, Edge):
                    lines.append(self._edge(shape))
                elif isinstance(shape, Polygon):
                    area = self._style(f"{shape.fill} area", f"fill={shape.fill}")
                    lines.append(rf"\path[{area}] {' -- '.join(map(self._at, shape.corners))} -- cycle;")
                elif isinstance(shape, Disc | Text) and not shape.name:
                    lines.append(self.node(shape))
        return lines

    def node(self, shape: Disc | Text) -> str:
        if isinstance(shape, Disc):
            at, anchor, style, text = shape.centre, "center", self._disc_style(shape), shape.label
        else:
            anchor = {"start": "west", "middle": "center", "end": "east"}[shape.anchor]
            at, style, text = shape.at, self._text_style(shape, anchor), shape
        content = "" if not text else tex(text.text) if isinstance(text.text, str) else latex(text.text)
        if not shape.name:
            return rf"\node[{style}] at {self._at(at)} {{{content}}};"
        name = self._place(shape.name, at, anchor)
        if isinstance(shape, Text):
            heads_row = anchor != "center" and not shape.upright
            (self._rows if heads_row else self._columns)[at[heads_row]] = name
        return rf"\node[{style}] ({name}) at {self.absolute(at)} {{{content}}};"

    def _place(self, wanted: str, at: Point, anchor: str) -> str:
        """A user's name becomes a node's only if nothing in it means anything to TikZ."""
        numbered = (f"n{i}" for i in count(len(self._names) + 1))
        name = wanted if re.fullmatch("[A-Za-z0-9]{1,10}(-[A-Za-z0-9]{1,10})?", wanted) else next(numbered)
        while name in self._names:
            name = next(numbered)
        self._names.add(name)
        self._places.setdefault(at, (name, anchor))
        return name

    def absolute(self, point: Point) -> str:
        return f"({_short(point[0] * _CM)}, {_short((self._height - point[1]) * _CM)})"

    def _at(self, point: Point) -> str:
        if point[0] in self._columns and point[1] in self._rows:
            return f"({self._columns[point[0]]} |- {self._rows[point[1]]})"
        if not self._places:
            return self.absolute(point)
        near = point if point in self._places else min(self._places, key=lambda place: dist(place, point))
        name, anchor = self._places[near]
        place = f"{name}.{anchor}" if anchor else name
        if dist(near, point) < 0.2:
            return f"({place})"
        angle = degrees(atan2(near[1] - point[1], point[0] - near[0]))
        return f"([shift={{({_short(angle, 1)}:{_short(dist(near, point) * _CM)})}}]{place})"

    def _edge(self, edge: Edge) -> str:
        line = edge.line
        look = self._pen(line) + (", -stealth" if edge.arrow else "")
        style = self._style(f"{line.colour.replace('soft', 'plain')} edge", look)
        tail, head = (self._places[end][0] for end in (edge.tail, edge.head))
        way = (
            "to[out=120, in=60, looseness=7]" if tail == head else _way((edge.tail, line.control, edge.head))
        )
        if edge.labelled_at is not None:
            at = first_part((line.start, line.control, line.end), edge.labelled_at)[2]
            way += f" coordinate[pos={edge.labelled_at}] ({self._place(edge.name, at, '')})"
        return rf"\draw[{style}] ({tail}) {way} ({head});"

    def _paths(self, style: str, strokes: Iterable[Stroke]) -> list[str]:
        """Strokes that follow each other are one line."""
        paths, pen = list[list[str]](), None
        for stroke in strokes:
            start, control, end = stroke.start, stroke.control, stroke.end
            way = _way((start, control, end))
            if way != "--" and abs(dist(start, control) - dist(control, end)) > 4:
                way = " and ".join(self._at(mix(point, control, 2 / 3)) for point in (start, end))
                way = f".. controls {way} .."
            if start == pen:
                paths[-1].append(f"{way} {self._at(end)}")
            else:
                paths.append([f"{self._at(start)} {way} {self._at(end)}"])
            pen = end
        return [rf"\draw[{style}] " + "\n      ".join(parts) + ";" for parts in paths]

    def _style(self, wanted: str, look: str) -> str:
        if look not in self.styles:
            names = (wanted if i == 1 else f"{wanted} {i}" for i in count(1))
            self.styles[look] = next(name for name in names if name not in self.styles.values())
        return self.styles[look]

    def _pt(self, length: float) -> str:
        """For what ``scale`` does not reach."""
        return f"{_short(length * _PT * self._scale)}pt"

    def _pen(self, stroke: Stroke) -> str:
        look = f"draw={stroke.colour}, line width={self._pt(stroke.width)}"
        if stroke.dash:
            look += f", dash pattern=on {self._pt(stroke.dash[0])} off {self._pt(stroke.dash[1])}"
        return look + (f", opacity={stroke.opacity}" if stroke.opacity < 1 else "")

    def _stroke_style(self, stroke: Stroke) -> str:
        kind = "thread" if stroke.width < 1.5 else "line" if stroke.width < 10 else "band"
        return self._style(f"{stroke.colour} {kind}", f"{self._pen(stroke)}, line join=round")

    def _disc_style(self, disc: Disc) -> str:
        size = f"minimum size={_short(2 * disc.radius * _CM * 10, 1)}mm, inner sep=0pt"
        look = f"circle, draw={disc.rim}, fill={disc.fill}, line width={self._pt(1)}, {size}"
        look += f", text={disc.label.colour}, font={_font(disc.label.size)}" if disc.label else ""
        role = {"card": "plain", "ink": "terminal", "paper": "empty"}.get(disc.fill, disc.fill)
        return self._style(f"{role} {'vertex' if disc.name else 'dot'}", look)

    def _text_style(self, text: Text, anchor: str) -> str:
        look = f"text={text.colour}, font={_font(text.size)}, inner sep=1pt"
        look += f", fill={text.fill}" if text.fill else ""
        look += f", anchor={anchor}" if anchor != "center" else ""
        look += ", rotate=90" if text.upright else ""
        if text.fill.startswith("pale"):
            role, kind = text.fill.removeprefix("pale"), "tag"
        else:
            role, kind = text.colour, "label" if text.fill else "name" if text.name else "note"
        return self._style(f"{role.replace('ink', 'plain')} {kind}", look)


def _way(curve: Curve) -> str:
    start, control, end = curve
    length = dist(start, end) or 1
    across, down = end[0] - start[0], end[1] - start[1]
    left = ((control[0] - start[0]) * down - (control[1] - start[1]) * across) / length
    angle = round(degrees(asin(min(1, abs(left) / 2 / _BULGE / length))))
    return f"to[bend {'left' if left > 0 else 'right'}={angle}]" if angle else "--"


def _font(size: float) -> str:
    return r"\footnotesize" if size < 13 else r"\small" if size < 15 else r"\normalsize"


def _short(value: float, places: int = 2) -> str:
    return f"{round(value, places) + 0.0:g}"
