"""The frames of a lottery over committees: one committee at a time."""

from functools import partial

from decomp.core.check import count
from decomp.core.lottery import Piece
from decomp.core.result import Result
from decomp.views.player.draws import Caption, draw_frames
from decomp.views.player.notes import Shown
from decomp.views.player.perfect import Remainder
from decomp.views.player.script import Listing, Script
from decomp.views.player.words import say, series, set_of
from decomp.views.report import method_phrase

COMMITTEES = Listing(
    "Committees",
    (
        "ρ̄ := each candidate's chance of a seat",
        "for each committee S of the lottery, with probability p:",
        "    ρ̄ −= p on S,  π̄ −= p for each group in S",
        "check the sizes, the chances and the groups",
    ),
)


def committee_frames(script: Script, result: Result) -> None:
    words = say(
        "Every committee has {seats}. The lottery was found {how}.",
        seats=count(len(result.strip[0].set), "member"),
        how=method_phrase(result),
    )
    draw_frames(script, result, COMMITTEES, Caption("The pool", words, [0]), partial(_caption, script))


def _caption(script: Script, piece: Piece, left: Remainder) -> Caption:
    missed = [p for p in script.system.members() if not p.overlap(piece.set)]
    words = say(
        "{s} sits with probability {p}, which leaves {left}. It has a member of every group{but}.",
        s=set_of(script.system.ordered(piece.set)),
        p=piece.p,
        left=left.w,
        but=[" but ", *series(missed)] if missed else [],
    )
    shown = [Shown(row.member, "missed", ["missed"]) for row in left.rows if row.member in missed]
    return Caption("Committee", words, [2], shown)
