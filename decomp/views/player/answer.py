"""The player's last frame: the lottery set against what was asked of it, or the reason why there is none."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from heapq import nsmallest
from itertools import pairwise

from decomp.checks.lottery import ONE_BY_ONE
from decomp.core.check import count
from decomp.core.listed import all_members
from decomp.core.result import Result, Status
from decomp.core.roster import Roster
from decomp.core.system import Member
from decomp.views.player.answer_data import AnswerData, LotteryData, TargetData
from decomp.views.player.script import MOST_ROWS, Script
from decomp.views.player.witness import witness_data


def answer_data(script: Script, result: Result, limiting: Iterable[Member] = ()) -> AnswerData:
    """To be called after the other frames, so that members keep the names that they have there.

    ``limiting`` are members that mattered in frames which the script does not have.
    """
    checked = f"Checked exactly: {result.check}." if result.check else ""
    if result.status is Status.FEASIBLE:
        return _lottery_data(script, result, checked, limiting)
    return witness_data(script, result, checked)


def _lottery_data(script: Script, result: Result, checked: str, limiting: Iterable[Member]) -> LotteryData:
    def target(of: int, required: Fraction, achieved: Fraction) -> TargetData:
        sign = "=" if achieved == required else ">" if achieved > required else "<"
        return {
            "of": of,
            "required": script.number(required),
            "achieved": script.number(achieved),
            "sign": sign,
        }

    roster, rho = Roster.of(result.strip), script.instance.rho
    members, selection = _shown_members(script, roster, limiting)
    if result.is_compact:
        shares = (Fraction(right - left, roster.scale) for left, right in pairwise(roster.borders))
        sets = list(zip(script.sets_along(roster), shares, strict=True))
    else:
        sets = [(script.set(chosen, "chosen"), p) for chosen, p in result.lottery.items()]
    return {
        "type": "lottery",
        "sets": [{"set": position, "p": script.number(p)} for position, p in sets],
        "elements": [target(i, rho[e], roster.marginal(e)) for i, e in enumerate(script.system.elements)],
        "members": [target(script.member(p), p.pi, roster.hit(p.elements)) for p in members],
        "selection": selection,
        "checked": checked,
    }


def _shown_members(
    script: Script, roster: Roster, limiting: Iterable[Member]
) -> tuple[Sequence[Member], str]:
    """All members, or else those with the least to spare, and a sentence that says so."""

    def spare(p: Member) -> Fraction:
        return roster.hit(p.elements) - p.pi

    system = script.system
    if script.listed is not None:
        return script.listed, ""
    if members := all_members(system, ONE_BY_ONE):
        which = f"Of {count(len(members), system.noun)}, these {MOST_ROWS} have the least to spare."
        return nsmallest(MOST_ROWS, members, key=spare), which
    named = dict.fromkeys(
        p for p in (*script.named_members().values(), *limiting, system.most_demanding) if p
    )
    which = f"There are too many {system.noun}s to list. These mattered in the run"
    closest = " and have the least to spare" if len(named) > MOST_ROWS else ""
    return nsmallest(MOST_ROWS, named, key=spare), f"{which}{closest}."
