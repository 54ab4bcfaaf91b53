"""The frames of a lottery over committees: one committee at a time."""

from functools import partial
from itertools import islice

from decomp.core.check import count
from decomp.core.exact import ONE, total
from decomp.core.result import Result
from decomp.views.player.notes import Shown
from decomp.views.player.perfect import remainder, show_remainder
from decomp.views.player.script import MOST_ROWS, Listing, Script
from decomp.views.player.words import Verbatim, say, series, set_of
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
    script.lowers_all = False
    groups, pieces = list(islice(script.system.members(), MOST_ROWS)), result.strip
    start = state = show_remainder(script, remainder(script, groups, ()), None)
    strip, frame = script.strip(pieces), partial(script.frame, listing=COMMITTEES)
    words = say(
        "Every committee has {seats}. The lottery was found {how}.",
        seats=count(len(pieces[0].set), "member"),
        how=method_phrase(result),
    )
    frame("Start", "The pool", words, state=start, lines=[0], strip=(strip, 0))
    for i, piece in enumerate(pieces, 1):
        missed = [p for p in script.system.members() if not p.overlap(piece.set)]
        words = say(
            "{s} sits with probability {p}, which leaves {left}. It has a member of every group{but}.",
            s=set_of(script.system.ordered(piece.set)),
            p=piece.p,
            left=ONE - total(drawn.p for drawn in pieces[:i]),
            but=[" but ", *series(missed)] if missed else [],
        )
        state = show_remainder(script, remainder(script, groups, pieces[:i]), start)
        frame(
            f"{i} of {len(pieces)}",
            "Committee",
            words,
            state=state,
            lines=[2],
            strip=(strip, i),
            chosen=piece.set,
            shown=[Shown(p, "missed", ["missed"]) for p in missed if p in groups],
        )
    words = say("Checked exactly: {check}.", check=Verbatim(str(result.check)))
    frame("End", "Done", words, state=state, lines=[3], strip=(strip, len(pieces)), tone="good")
