"""Where everything in a frame's roster lies on [0, 1], exactly. ``web/roster/`` lays out the same."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from decomp.core.exact import ONE, ZERO
from decomp.views.export.frame import drawn_at_first, number_of, rho_of, set_of_trace
from decomp.views.player.data import FrameData, PlayerData, RowData

MOST_ELEMENTS, MOST_MEMBERS = 12, 8


class Span(NamedTuple):
    start: Fraction
    end: Fraction


class Day(NamedTuple):
    """A piece of the lottery."""

    span: Span
    chosen: Collection[int]
    added: Collection[int]


class Stretch(NamedTuple):
    """Days on which so many of a row's elements are drawn."""

    span: Span
    times: int
    is_added: bool


class Gap(NamedTuple):
    span: Span
    filled: list[Span]


class Bar(NamedTuple):
    span: Span
    name: str
    #: "chosen", "shared" or nothing.
    role: str


@dataclass(frozen=True)
class Row:
    name: str
    past: list[Stretch]
    bars: list[Bar]
    #: Its ρ̄ or its π̄, unless nothing is left to do.
    value: Fraction | None
    tag: str
    #: Only a member has these.
    mark: Fraction | None = None
    standing: str = ""
    gaps: Sequence[Gap] = ()


@dataclass(frozen=True)
class Layout:
    days: list[Day]
    #: None once all days have their set.
    today: Fraction | None
    epsilon: Fraction | None
    elements: list[Row]
    members: list[Row]
    #: Above the rows of the elements, and of the members.
    titles: tuple[str, str]


def title_of(shown: int, of: int | None, noun: str) -> str:
    return f"{noun}s" if shown == of else f"{shown} of {f'{of:,}' if of else 'many'} {noun}s"


def roster_layout(trace: PlayerData, step: int) -> Layout:
    """Of many elements or members, it has those that matter most."""
    frame = _Frame(trace, trace["frames"][step])
    elements = [frame.element_row(e) for e in sorted(frame.urgent_elements()[:MOST_ELEMENTS])]
    first = frame.urgent_rows()[:MOST_MEMBERS]
    members = [frame.member_row(row) for row in frame.rows if row in first]
    titles = (
        title_of(len(elements), len(trace["elements"]), "element"),
        title_of(len(members), trace["count"], trace["noun"]),
    )
    today = None if frame.is_finished else frame.today
    return Layout(frame.days, today, frame.epsilon, elements, members, titles)


class _Frame:
    def __init__(self, trace: PlayerData, frame: FrameData) -> None:
        self.trace, self.rows = trace, trace["states"][frame["state"]]["rows"]
        self.days = _days(trace, frame)
        self.today = self.days[-1].span.end if self.days else ZERO
        self.rho, self.chosen = rho_of(trace, frame["state"]), set_of_trace(trace, frame["chosen"])
        self.is_finished = self.today == ONE and not self.chosen and frame["iteration"] is None
        is_mixed = self.is_finished and bool(trace["mixture"])
        self.shows_gaps = trace["lowersAll"] and bool(trace["steps"]) and not is_mixed
        notes = trace["steps"][frame["step"]] if frame["kind"] == "epsilon" else None
        self.binding = [x for x in notes["limits"] if x["value"] == notes["epsilon"]] if notes else []
        self.epsilon = number_of(trace, notes["epsilon"]) if notes and notes["epsilon"] is not None else None
        self.roles = {m: role for m, role, _ in drawn_at_first(trace, frame)}
        pair = [set(trace["members"][m]["elements"]) for m in self.roles]
        self.shared = set.intersection(*pair) if "dominating" in self.roles.values() else set()

    def urgent_elements(self) -> list[int]:
        limiting = [limit["element"] for limit in self.binding if "element" in limit]
        alive = [e for e, left in enumerate(self.rho) if left]
        return list(dict.fromkeys([*limiting, *self.chosen, *alive, *range(len(self.rho))]))

    def urgent_rows(self) -> list[RowData]:
        return sorted(
            self.rows, key=lambda row: (row["member"] not in self.roles, row["done"], not row["mark"])
        )

    def element_row(self, e: int) -> Row:
        tag = ", ".join(limit["tag"] for limit in self.binding if limit.get("element") == e)
        value = self.rho[e] if self.rho[e] and not self.is_finished else None
        return Row(self.trace["elements"][e], stretches_of(self.days, [e]), self._bars([e], ()), value, tag)

    def member_row(self, row: RowData) -> Row:
        trace, m = self.trace, row["member"]
        member, ahead = trace["members"][m], number_of(trace, row["pi"])
        mark = number_of(trace, member["pi"]) if trace["lowersAll"] else self.today + ahead
        past = stretches_of(self.days, member["elements"])
        is_served = row["done"] and not number_of(trace, row["owed"])
        return Row(
            member["name"],
            past,
            self._bars(member["elements"], self.shared if m in self.roles else ()),
            None if is_served or self.is_finished else ahead,
            ", ".join(limit["tag"] for limit in self.binding if limit.get("member") == m),
            mark,
            "" if row["done"] else row["mark"],
            gaps_of(past, mark, self.is_finished) if self.shows_gaps else (),
        )

    def _bars(self, elements: Sequence[int], shared: Collection[int]) -> list[Bar]:
        bars, end = [], self.today
        for e in elements:
            if self.rho[e] and not self.is_finished:
                role = "chosen" if e in self.chosen else "shared" if e in shared else ""
                bars.append(Bar(Span(end, end + self.rho[e]), self.trace["elements"][e], role))
                end += self.rho[e]
        return bars


def _days(trace: PlayerData, frame: FrameData) -> list[Day]:
    strip, count = frame["strip"]
    days = []
    for piece in trace["strips"][strip]["pieces"][:count]:
        end = ONE - number_of(trace, piece["rest"])
        chosen, added = set(set_of_trace(trace, piece["set"])), set(set_of_trace(trace, piece["added"]))
        days.append(Day(Span(end - number_of(trace, piece["p"]), end), chosen, added))
    return days


def stretches_of(days: Sequence[Day], elements: Sequence[int]) -> list[Stretch]:
    stretches: list[Stretch] = []
    for span, chosen, added in days:
        times = sum(e in chosen for e in elements)
        is_added = times > 0 and sum(e in added for e in elements) == times
        if stretches and (stretches[-1].times, stretches[-1].is_added) == (times, is_added):
            span = Span(stretches.pop().span.start, span.end)
        stretches.append(Stretch(span, times, is_added))
    return stretches


def gaps_of(past: Sequence[Stretch], mark: Fraction, is_finished: bool) -> list[Gap]:
    """Each is filled by the first days beyond the mark on which the member is hit, or is still to be."""
    spare = [Span(max(span.start, mark), span.end) for span, times, _ in past if times and span.end > mark]
    if past and not is_finished:
        start = max(past[-1].span.end, mark)
        spare.append(Span(start, start + ONE))
    missed = [
        Span(span.start, min(span.end, mark)) for span, times, _ in past if not times and span.start < mark
    ]
    return [Gap(span, _take(spare, span.end - span.start)) for span in missed]


def _take(spare: list[Span], length: Fraction) -> list[Span]:
    """Cuts that much off its front."""
    taken: list[Span] = []
    while length and spare:
        start, end = spare.pop(0)
        if end - start > length:
            spare.insert(0, Span(start + length, end))
            end = start + length
        length -= end - start
        taken.append(Span(taken.pop().start if taken and taken[-1].end == start else start, end))
    return taken
