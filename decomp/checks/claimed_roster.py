"""A roster as a file gives it, which may be no roster at all."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from decomp.core.check import require
from decomp.core.exact import common_denominator, scaled
from decomp.core.ground_set import Ground
from decomp.core.lottery import Piece
from decomp.core.roster import Duty, Roster, turn

Stretch = tuple[Fraction, Fraction]


class ClaimedDuty(NamedTuple):
    element: str
    purpose: str
    stretch: Stretch


def roster_from(rows: Mapping[str, Sequence[Stretch]]) -> Roster:
    """The stretches of a row may come in any order, and may touch. Raises Refuted."""
    scale, turns = common_denominator(*chain(*rows.values())), dict[str, list[int]]()
    for e, stretches in rows.items():
        turns[e], reached = [], 0
        for start, end in sorted((scaled(start, scale), scaled(end, scale)) for start, end in stretches):
            require(0 <= start < end <= scale, f"a stretch of {e} is empty, or is not within [0, 1]")
            require(reached <= start, f"two stretches of {e} overlap")
            turn(turns[e], start)
            turn(turns[e], reached := end)
    return Roster.cut_at_turns(scale, turns, Ground(rows))


def with_duties(strip: Sequence[Piece], duties: Sequence[ClaimedDuty]) -> Sequence[Piece]:
    if not duties:
        return strip
    roster = Roster.of(strip, *(duty.stretch for duty in duties))
    on_scale = [
        Duty(e, purpose, scaled(start, roster.scale), scaled(end, roster.scale))
        for e, purpose, (start, end) in duties
    ]
    return replace(roster, duties=on_scale)
