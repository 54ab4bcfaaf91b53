"""The frames of an assignment whose loads are kept: one draw at a time."""

from functools import partial
from itertools import islice

from decomp.core.exact import ONE
from decomp.core.result import Result
from decomp.views.player.perfect import remainder, show_remainder
from decomp.views.player.script import MOST_ROWS, Listing, Script
from decomp.views.player.words import Verbatim, say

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
    script.lowers_all = False
    lines, pieces, left = list(islice(script.system.members(), MOST_ROWS)), tuple(result.strip), ONE
    start = state = show_remainder(script, remainder(script, lines, ()), None)
    strip, frame = script.strip(pieces), partial(script.frame, listing=ROUNDING)
    words = say(
        "The shares of a row or a column add up to its load. Every draw is to give it that many cells, "
        "rounded down or up if the load is not whole."
    )
    frame("Start", "The loads", words, state=start, lines=[0], strip=(strip, 0))
    for i, piece in enumerate(pieces, 1):
        left -= piece.p
        words = say(
            "These cells keep every load. They are drawn with probability {p}, which leaves {left}.",
            p=piece.p,
            left=left,
        )
        state = show_remainder(script, remainder(script, lines, pieces[:i]), start)
        frame(
            f"{i} of {len(pieces)}",
            "Assignment",
            words,
            state=state,
            lines=[2, 3],
            strip=(strip, i),
            chosen=piece.set,
        )
    words = say("Checked exactly: {check}.", check=Verbatim(str(result.check)))
    frame("End", "Done", words, state=state, lines=[4], strip=(strip, len(pieces)), tone="good")
