"""A sketch as SVG."""

import textwrap
from html import escape

from decomp.documents.records import Document
from decomp.views.export.citation import PAPER
from decomp.views.export.notation import plain
from decomp.views.export.primitives import (
    COLOURS,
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
from decomp.views.export.sketch import thumbnail
from decomp.views.still_pictures import document_still


def as_svg(sketch: Sketch, heading: str = "", sentence: str = "", beside: Sketch | None = None) -> str:
    """With a ``heading`` it is a figure of its own, on white, with the ``sentence`` below."""
    other = beside or Sketch(0, 0)
    width, bottom = sketch.width + other.width, max(sketch.height, other.height)
    width = max(width, 560) if heading else width
    lines = [heading, *textwrap.wrap(sentence, int((width - 40) / 7.6))] if heading else []
    caption = (
        Text((20, bottom + 16 + 20 * i), text, 14 if i else 16, "soft" if i else "ink", "start")
        for i, text in enumerate(lines)
    )
    height = bottom + 20 * len(lines) + 12 * bool(lines)
    size = f'width="{width:.0f}" height="{height:.0f}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width:.0f} {height:.0f}" '
        'font-family="Helvetica, Arial, sans-serif">',
        *(
            [f'<title>{_text(heading)}</title><desc>After {PAPER}</desc><rect {size} fill="#fff"/>']
            if heading
            else []
        ),
        *map(_shape, [*sketch.background, *sketch.shapes, *caption]),
    ]
    if beside:
        parts += [
            f'<g data-roster="" transform="translate({sketch.width:.0f})">',
            *map(_shape, beside.shapes),
            "</g>",
        ]
    return "\n".join([*parts, "</svg>\n"])


def thumbnail_svg(document: Document) -> str:
    return as_svg(thumbnail(document_still(document)))


def _text(text: str) -> str:
    return escape("".join(c if c.isprintable() else " " for c in text))


def _xy(point: Point) -> str:
    return f"{point[0]:.1f} {point[1]:.1f}"


def _shape(shape: Shape) -> str:
    match shape:
        case Edge():
            return "\n".join(map(_shape, shape.road))
        case Stroke(start, control, end, colour, width, dash, opacity):
            dashes = f' stroke-dasharray="{_xy(dash)}"' if dash else ""
            return (
                f'<path d="M{_xy(start)}Q{_xy(control)} {_xy(end)}" fill="none" stroke="{COLOURS[colour]}" '
                f'stroke-width="{width}" opacity="{opacity}"{dashes}/>'
            )
        case Polygon(corners, fill):
            return f'<polygon points="{" ".join(map(_xy, corners))}" fill="{COLOURS[fill]}"/>'
        case Disc((x, y), radius, fill, rim):
            return (
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{COLOURS[fill]}" '
                f'stroke="{COLOURS[rim]}" stroke-width="1.5"/>'
            ) + (_shape(shape.label) if shape.label else "")
    text = shape.text if isinstance(shape.text, str) else plain(shape.text)
    size = len(text) * shape.size * LETTER + 4, shape.size * 1.35
    backing = _shape(Polygon(box(shape.at, *size), shape.fill)) if shape.fill else ""
    turn = " rotate(-90)" if shape.upright else ""
    return (
        f'{backing}<text transform="translate({_xy(shape.at)}){turn}" dy="0.35em" '
        f'font-size="{shape.size}" text-anchor="{shape.anchor}" fill="{COLOURS[shape.colour]}">'
        f"{_text(text)}</text>"
    )
