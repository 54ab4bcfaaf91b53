"""The picture of a line of a proof, on paper."""

from collections.abc import Collection, Sequence

from decomp.core.exact import ZERO
from decomp.core.system import Member
from decomp.views.export.blocks import Block, Figure, Table
from decomp.views.export.roster import layout_sketch
from decomp.views.export.roster_layout import (
    MOST_ELEMENTS,
    Bar,
    Day,
    Layout,
    Row,
    Span,
    gaps_of,
    stretches_of,
    title_of,
)
from decomp.views.export.sketch import on_paper, without_legend
from decomp.views.stage import RosterStill, Stage


def stage_blocks(stage: Stage, heights: tuple[float, float]) -> list[Block]:
    """Its one or two parts. The ``heights`` are for a drawing and for the roster."""
    parts: list[Block] = []
    if stage.drawing and stage.drawing.picture["type"] != "none":
        parts.append(Figure(on_paper(stage.drawing, compact=True), height=heights[0]))
    if stage.diagram:
        parts.append(Figure(without_legend(stage.diagram), height=heights[0]))
    if stage.table:
        parts.append(Table(stage.table.head, stage.table.rows))
    if stage.roster:
        parts.append(Figure(layout_sketch(still_layout(stage.roster)), height=heights[1]))
    return parts


def still_layout(roster: RosterStill) -> Layout:
    state, system = roster.state, roster.state.system
    days, today = [], ZERO
    for piece in roster.days:
        chosen, added = ({system.index[e] for e in part} for part in (piece.set, piece.added))
        days.append(Day(Span(today, today + piece.p), chosen, added))
        today += piece.p

    def bars(elements: Sequence[str], shared: Collection[str] = ()) -> list[Bar]:
        laid, end = [], today
        for e in (e for e in elements if state.rho[e] and not roster.is_finished):
            role = "chosen" if e in roster.chosen else "shared" if e in shared else ""
            laid.append(Bar(Span(end, end + state.rho[e]), e, role))
            end += state.rho[e]
        return laid

    def member_row(p: Member) -> Row:
        past = stretches_of(days, [system.index[e] for e in p.elements])
        return Row(
            p.name,
            past,
            bars(p.elements, roster.shared if p.name in roster.roles else ()),
            None if roster.is_finished or roster.is_served(p) else state.pi(p),
            "",
            p.pi,
            roster.standing(p).removesuffix("done"),
            gaps_of(past, p.pi, roster.is_finished) if roster.shows_gaps else (),
        )

    discussed = (e for p in roster.members if p.name in roster.roles for e in p.elements)
    urgent = list(dict.fromkeys([*discussed, *roster.chosen, *state.alive, *system.elements]))
    shown = system.ordered(urgent[:MOST_ELEMENTS])
    elements = [Row(e, stretches_of(days, [system.index[e]]), bars([e]), None, "") for e in shown]
    titles = (
        title_of(len(shown), len(system.elements), "element"),
        title_of(len(roster.members), roster.count or len(roster.members), system.noun),
    )
    members = list(map(member_row, roster.members))
    return Layout(days, None if roster.is_finished else today, None, elements, members, titles)
