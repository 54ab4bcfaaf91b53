"""Which members a frame draws, the most important first."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction

from decomp.core.ground_set import frozen
from decomp.core.system import Member
from decomp.lab.choices import Conflict
from decomp.views.player.notes import Limit, Shown
from decomp.views.player.scene import Row, Scene, closest, missed_rows
from decomp.views.player.words import say


def at_the_start(rows: Sequence[Row]) -> list[Shown]:
    if (row := closest(rows)) is None:
        return []
    return [Shown(row.member, "tight" if row.is_tight else "plain", say("π = {pi}", pi=row.pi))]


def tight_ones(now: Scene) -> list[Shown]:
    rows = sorted(
        (row for row in now.rows if row.is_tight and row.member.elements), key=lambda row: not row.badge
    )
    return [Shown(row.member, "tight", ["= Q, tight" if row.badge == "Q" else "tight"]) for row in rows]


def with_set(rows: Sequence[Row], chosen: Collection[str]) -> list[Shown]:
    """Of the members that still ask for something, the missed ones with their dominators, then the rest."""
    inside = frozen(chosen)
    shown, missed = [], missed_rows(rows, inside)
    for row in missed:
        shown.append(Shown(row.member, "missed", ["missed"]))
        if q := row.dominator:
            below = [other.member for other in missed if other.dominator == q]
            shown.append(Shown(q, "dominating", ["dominates ", *below] if len(below) == 1 else ["dominates"]))
    for row in sorted(rows, key=lambda row: row.load > row.pi):
        if row.pi > 0 and (times := row.member.overlap(inside)):
            hit = {1: "hit", 2: "hit twice"}.get(times, f"hit {times} times")
            role, note = ("tight", "tight, hit") if row.is_tight else ("hit", hit)
            shown.append(Shown(row.member, role, [note]))
    return shown


def limiting(causes: Iterable[str | Member | None]) -> list[Shown]:
    return [Shown(cause, "limit", ["limits ε"]) for cause in causes if isinstance(cause, Member)]


def binding(limits: Iterable[Limit], epsilon: Fraction) -> list[Shown]:
    return limiting(limit.cause for limit in limits if limit.value == epsilon)


def after_step(rows: Sequence[Row], chosen: Collection[str]) -> list[Shown]:
    inside = frozen(chosen)
    owed = [row for row in rows if row.member.pi > (0 if row.member.overlap(inside) else row.hit)]
    roles = ((row.member, "hit" if row.member.overlap(inside) else "missed") for row in owed)
    return [Shown(p, role, [role]) for p, role in roles]


def in_conflict(conflict: Conflict | None) -> list[Shown]:
    if conflict is None:
        return []
    tight = (
        Shown(p, "tight", ["needs just one hit" if p in conflict.needy else "tight"]) for p in conflict.tight
    )
    return [*tight, *(Shown(p, "missed", ["must be hit"]) for p in conflict.needy)]
