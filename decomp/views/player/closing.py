"""The frames with which a playback ends: Lemma 1, or the reason why there is no lottery."""

from collections.abc import Sequence

from decomp.applications.committee import COMMITTEE_METHODS
from decomp.core.check import count
from decomp.core.exact import ZERO
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.result import Result, Status
from decomp.core.roster import Roster, marginals
from decomp.core.system import Member
from decomp.views.player import briefs, charts, sentences
from decomp.views.player.scene import Scene, scene
from decomp.views.player.script import Listing, Script
from decomp.views.player.words import Verbatim, say, series
from decomp.views.report import size_phrase


def final_scene(script: Script, result: Result, last: Scene) -> Scene:
    """Every marginal is used up. The members of ``last`` keep their rows."""
    system, rho = script.system, script.instance.rho
    used_up = Residual(system, dict.fromkeys(rho, ZERO), max(ZERO, system.largest_requirement))
    return scene(used_up, result.strip, script.listed, [row.member for row in last.rows])


def closing_frame(
    script: Script,
    result: Result,
    before: Sequence[Piece],
    last: Scene,
    listing: Listing,
    start: int,
    lead: str,
) -> None:
    """``before`` is the lottery that Lemma 1 gets, and the last line of ``listing`` is Lemma 1."""
    if result.status is not Status.FEASIBLE:
        failure_frame(script, result, listing, script.show(last, start), (script.strip(before), len(before)))
        return
    rho, have = script.instance.rho, marginals(before)
    gaps = {e: rho[e] - have[e] for e in rho if have[e] < rho[e]}
    final = final_scene(script, result, last)
    script.frame(
        "End",
        "Top up" if gaps else "All used up",
        [lead, *sentences.topping_up(gaps, result)],
        brief=briefs.closing(bool(gaps)),
        state=script.show(final, start),
        listing=listing,
        lines=[len(listing.lines) - 1],
        strip=(script.strip(result.strip), len(result.strip)),
        gaps=gaps,
        chart=script.chart(charts.top_up(rho, gaps)) if gaps else None,
        tone="good",
        kind="end",
    )


def failure_frame(
    script: Script, result: Result, listing: Listing, state: int, strip: tuple[int, int]
) -> None:
    undecided = result.status is Status.UNKNOWN
    advice = "" if undecided else " The method's theorem does not apply here; another may still work."
    script.frame(
        "End",
        "Not decided" if undecided else "It fails",
        say("There is no result: {reason}.{advice}", reason=Verbatim(result.reason), advice=advice),
        state=state,
        listing=listing,
        lines=[],
        strip=strip,
        tone="open" if undecided else "bad",
        kind="end",
    )


def answer_frame(script: Script, result: Result) -> None:
    noun = script.system.noun
    if result.method in COMMITTEE_METHODS and (short := _falling_short(script, result)):
        words = say(
            "This lottery over {sets} gives every element exactly its marginal ρ, but it hits {short} less "
            "often than required.",
            sets=count(len(result.lottery), "set"),
            short=series(short),
        )
        script.answer_frame(words, "open")
    elif result.status is Status.FEASIBLE:
        words = say(
            "This lottery {size} is the answer. Draw one set each day: every element then comes up with "
            "exactly its marginal ρ, and every {noun} is hit at least as often as it requires.",
            size=size_phrase(result),
            noun=noun,
        )
        brief = say(
            "This lottery {size} is the answer. Draw one each day: every element then gets exactly its "
            "ρ, and every {noun} at least its π.",
            size=size_phrase(result),
            noun=noun,
        )
        if result.reason:
            brief = say(
                "The steps would take too long here, so a shortcut found this lottery {size}. Draw one each "
                "day: every element then gets exactly its ρ, and every {noun} at least its π.",
                size=size_phrase(result),
                noun=noun,
            )
        script.answer_frame(words, "good", brief)
    elif p := result.violated:
        words = say(
            "There is no lottery, and {p} is the witness: its elements come up with probability {load} in "
            "all, so no lottery hits it with probability {pi}.",
            p=p,
            load=p.load(script.instance.rho),
            pi=p.pi,
        )
        script.answer_frame(words, "bad")
    elif proof := result.certificate:
        words = say(
            "There is no lottery, although (⋆) holds. The witness is a way of scoring sets: no set scores "
            "more than {bound}, yet a lottery with these marginals would have to average {need}.",
            bound=proof.bound,
            need=proof.need(script.instance.rho),
        )
        script.answer_frame(words, "bad")
    else:
        words = say("Whether there is a lottery is not decided: {reason}.", reason=Verbatim(result.reason))
        script.answer_frame(words, "open")


def _falling_short(script: Script, result: Result) -> list[Member]:
    """A lottery over committees may meet only a fraction of π."""
    hit = Roster.of(result.strip).hit
    return [p for p in script.system.members() if hit(p.elements) < p.pi]
