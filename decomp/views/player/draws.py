"""The frames of a lottery that is shown one draw at a time, with what each draw leaves."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from decomp.core.lottery import Piece
from decomp.core.result import Result
from decomp.views.player.notes import Shown
from decomp.views.player.perfect import Remainder, remainder, show_remainder
from decomp.views.player.script import MOST_ROWS, Listing, Script
from decomp.views.player.words import Verbatim, Words, say

#: Further draws have no frames of their own.
MOST_STEPS = 60


class Caption(NamedTuple):
    title: str
    words: Words
    #: Of the listing.
    lines: list[int]
    shown: Sequence[Shown] = ()


def draw_frames(
    script: Script,
    result: Result,
    listing: Listing,
    opening: Caption,
    caption_of: Callable[[Piece, Remainder], Caption],
) -> None:
    """The last line of the listing is the check."""
    script.lowers_all = False
    members, pieces = list(islice(script.system.members(), MOST_ROWS)), tuple(result.strip)
    start = state = show_remainder(script, remainder(script, members, ()), None)
    strip, frame = script.strip(pieces), partial(script.frame, listing=listing)
    frame("Start", opening.title, opening.words, state=start, lines=opening.lines, strip=(strip, 0))
    for i, piece in enumerate(pieces[:MOST_STEPS], 1):
        left = remainder(script, members, pieces[:i])
        caption = caption_of(piece, left)
        state = show_remainder(script, left, start)
        frame(
            f"{i} of {len(pieces)}",
            caption.title,
            caption.words,
            state=state,
            lines=caption.lines,
            strip=(strip, i),
            chosen=piece.set,
            shown=caption.shown,
        )
    words = say("Checked exactly: {check}.", check=Verbatim(str(result.check)))
    if len(pieces) > MOST_STEPS:
        state = show_remainder(script, remainder(script, members, pieces), start)
        words = [f"The other {len(pieces) - MOST_STEPS:,} follow in the same way. ", *words]
    last = len(listing.lines) - 1
    frame("End", "Done", words, state=state, lines=[last], strip=(strip, len(pieces)), tone="good")
