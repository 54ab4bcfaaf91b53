"""The frames of an assignment whose loads are kept: one draw at a time."""

from decomp.core.lottery import Piece
from decomp.core.result import Result
from decomp.views.player.draws import Caption, draw_frames
from decomp.views.player.perfect import Remainder
from decomp.views.player.script import Listing, Script
from decomp.views.player.words import say

ROUNDING = Listing(
    "Rounding",
    (
        "ρ̄ := ρ,  w := 1",
        "while w > 0:",
        "    round ρ̄/w to a draw S that keeps each load",
        "    take S for as long as that leaves the loads to be kept",
        "check the marginals and the loads",
    ),
)


def assignment_frames(script: Script, result: Result) -> None:
    words = say(
        "The shares of a row or a column add up to its load. Every draw is to give it that many cells, "
        "rounded down or up if the load is not whole."
    )
    draw_frames(script, result, ROUNDING, Caption("The loads", words, [0]), _caption)


def _caption(piece: Piece, left: Remainder) -> Caption:
    words = say(
        "These cells keep every load. They are drawn with probability {p}, which leaves {left}.",
        p=piece.p,
        left=left.w,
    )
    return Caption("Assignment", words, [2, 3])
