"""A frame's roster as a sketch."""

from fractions import Fraction
from itertools import pairwise

from decomp.core.exact import ONE, ZERO, as_short
from decomp.views.export.labels import clipped
from decomp.views.export.primitives import LETTER, Point, Polygon, Sketch, Stroke, Text
from decomp.views.export.roster_layout import Bar, Gap, Layout, Row, Span, roster_layout
from decomp.views.player.data import PlayerData
from decomp.views.player.script import LONGEST_IN_TABLE
from decomp.views.player.words import Words

_TYPE, _SMALL_TYPE = 14, 12
_AXIS, _ASIDE, _HEAD, _FOOT = 300, 84, 40, 26
_ELEMENT_ROW, _MEMBER_ROW, _BETWEEN, _BAR = 22, 34, 20, 16
#: Bars are cut off here.
_OVERHANG = Fraction(11, 10)
_MOST_ARROWS, _MOST_BARS = 2, 30
_BAR_COLOURS = {"chosen": ("chosen", "paper"), "shared": ("paledominating", "ink"), "": ("palesoft", "ink")}


def roster_sketch(trace: PlayerData, step: int) -> Sketch:
    return layout_sketch(roster_layout(trace, step))


def layout_sketch(layout: Layout) -> Sketch:
    return _Painter(layout).sketch


def _number(value: Fraction) -> str:
    return as_short(value, LONGEST_IN_TABLE).replace("-", "−", value < 0)


class _Painter:
    def __init__(self, layout: Layout) -> None:
        self.layout, titles = layout, layout.titles
        names = [*titles, *(clipped(row.name).name for row in (*layout.elements, *layout.members))]
        self.left = 20 + max(map(len, names)) * _TYPE * LETTER
        middle = _HEAD + _ELEMENT_ROW * len(layout.elements)
        self.bottom = middle + _BETWEEN + _MEMBER_ROW * len(layout.members)
        self.sketch = Sketch(self.x(_OVERHANG) + _ASIDE, self.bottom + _FOOT)
        self.add = self.sketch.shapes.append
        self._days()
        for y, title in zip((_HEAD - 10, middle + _BETWEEN / 2), titles, strict=True):
            self.add(Text((self.left - 8, y), title, _SMALL_TYPE, "soft", "end"))
        for i, row in enumerate(layout.elements):
            self._element(row, _HEAD + _ELEMENT_ROW * (i + 0.5))
        for i, row in enumerate(layout.members):
            self._member(row, middle + _BETWEEN + _MEMBER_ROW * (i + 0.5))
        if layout.today is not None:
            x = self.x(layout.today)
            self._line((x, _HEAD - 18), (x, self.bottom), "ink", 2)
            self.add(Text((x, _HEAD - 28), "today", _TYPE))
            self.add(Text((self.x(_OVERHANG) + 8, middle + _BETWEEN / 2), ["π̄"], _TYPE, "soft", "start"))

    def x(self, share: Fraction) -> float:
        return self.left + _AXIS * float(min(share, _OVERHANG))

    def _middle(self, span: Span) -> float:
        return (self.x(span.start) + self.x(span.end)) / 2

    def _line(self, start: Point, end: Point, colour: str, width: float, dashed: bool = False) -> None:
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        self.add(Stroke(start, middle, end, colour, width, (4, 3) if dashed else None))

    def _corners(self, span: Span, top: float, bottom: float, trim: float = 0) -> list[Point]:
        left, right = self.x(span.start), self.x(span.end)
        right -= min(trim, (right - left) / 2)
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def _block(self, span: Span, y: float, colours: tuple[str, str], label: str = "") -> None:
        if span.start >= _OVERHANG:
            return
        self.add(Polygon(self._corners(span, y - _BAR / 2, y + _BAR / 2, 1.2), colours[0]))
        self._label(span, y, label, colours[1])

    def _label(self, span: Span, y: float, label: str, colour: str) -> None:
        if label and len(label) * _SMALL_TYPE * LETTER < self.x(span.end) - self.x(span.start):
            self.add(Text((self._middle(span), y), label, _SMALL_TYPE, colour))

    def _days(self) -> None:
        layout = self.layout
        if layout.days:
            self.add(Polygon(self._corners(Span(ZERO, layout.days[-1].span.end), _HEAD, self.bottom), "card"))
        for span, _, _ in layout.days:
            self._label(span, self.bottom + 12, _number(span.end - span.start), "soft")
            if self.x(span.end) - self.x(span.start) > 5:
                self._line((self.x(span.end), _HEAD), (self.x(span.end), self.bottom), "paper", 1.5)
        if layout.epsilon is not None and layout.today is not None:
            step = Span(layout.today, layout.today + layout.epsilon)
            self.add(Polygon(self._corners(step, _HEAD, self.bottom), "palechosen"))
            words: Words = [f"ε = {_number(layout.epsilon)}"]
            self.add(Text((self.x(step.start), self.bottom + 12), words, _TYPE, "chosen", "start"))
        self._line((self.x(ONE), _HEAD), (self.x(ONE), self.bottom), "palesoft", 1)
        for end in (ZERO, ONE):
            self.add(Text((self.x(end) + 6, _HEAD - 9), str(end), _SMALL_TYPE, "soft"))

    def _name(self, row: Row, y: float, colour: str) -> None:
        self.add(Text((self.left - 8, y), [clipped(row.name)], _TYPE, colour, "end"))

    def _element(self, row: Row, y: float) -> None:
        self._name(row, y, "chosen" if any(bar.role == "chosen" for bar in row.bars) else "ink")
        for span, times, is_added in row.past:
            if times:
                self._block(span, y, ("added" if is_added else "exhausted", "ink"))
        for span, _, role in row.bars:
            self._block(span, y, _BAR_COLOURS[role])
            text = ", ".join(filter(None, [_number(span.end - span.start), row.tag]))
            self.add(Text((self.x(span.end) + 4, y), text, _TYPE, anchor="start"))

    def _member(self, row: Row, y: float) -> None:
        self._name(row, y, "ink")
        for span, times, _ in row.past:
            if times:
                self._block(span, y, ("hit", "paper"), f"×{times}" if times > 1 else "")
        for span, name, role in row.bars if len(row.bars) <= _MOST_BARS else _merged(row.bars):
            self._block(span, y, _BAR_COLOURS[role], name)
        for gap in row.gaps:
            self._gap(gap, y, len(row.gaps) <= _MOST_ARROWS)
        if row.mark is not None and row.mark > 0:
            self._mark(row, row.mark, y)
        if row.value is not None:
            standing = {"violated": "short"}.get(row.standing, row.standing)
            text = f"{_number(row.value)} {standing}".strip()
            self.add(Text((self.x(_OVERHANG) + 8, y), text, _TYPE, anchor="start"))

    def _mark(self, row: Row, mark: Fraction, y: float) -> None:
        x, below, colour, today = self.x(mark), y + _BAR / 2 + 4, row.standing or "ink", self.layout.today
        self._line((x, y - _BAR / 2 - 3), (x, below + 4), colour, 2.5)
        if today is not None and x - self.x(today) > 8:
            self._line((self.x(today), below), (x - 6, below), colour, 1.2)
            self.add(Polygon([(x, below), (x - 8, below - 3), (x - 8, below + 3)], colour))
        if row.tag:
            self.add(Text((x + 4, below + 3), row.tag, _SMALL_TYPE, anchor="start"))

    def _gap(self, gap: Gap, y: float, with_arrow: bool) -> None:
        top = y - _BAR / 2
        for span in (gap.span, *gap.filled) if with_arrow else (gap.span,):
            corners = self._corners(span, top, y + _BAR / 2)
            for side in pairwise([*corners, corners[0]]):
                self._line(*side, "ink", 1, dashed=True)
        self._label(gap.span, y, "gap", "ink")
        if with_arrow and gap.filled:
            start, end = self._middle(gap.span), self._middle(gap.filled[0])
            self.add(Stroke((start, top), ((start + end) / 2, top - 13), (end - 4, top - 1.5), "ink", 1))
            self.add(Polygon([(end + 2, top), (end - 6, top + 0.5), (end - 4.5, top - 5)], "ink"))


def _merged(bars: list[Bar]) -> list[Bar]:
    """Neighbours in one role as one bar."""
    merged: list[Bar] = []
    for span, _, role in bars:
        start = merged.pop().span.start if merged and merged[-1].role == role else span.start
        merged.append(Bar(Span(start, span.end), "", role))
    return merged
