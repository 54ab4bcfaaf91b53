"""The marking of a set that a person has put together: in the player, in an exercise, or in the lab."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypedDict

from decomp.checks.candidate import Faults, faults_of
from decomp.core.budget import Budget
from decomp.core.residual import Residual
from decomp.core.system import Member
from decomp.methods.asc import Breach
from decomp.methods.step_size import step_size
from decomp.views.player.conditions import conditions_of
from decomp.views.player.data import Word
from decomp.views.player.notes import Condition
from decomp.views.player.scene import Scene, scene
from decomp.views.player.script import MOST_ROWS
from decomp.views.player.words import Element, Words, say, series, set_of

#: Where not every member has a row, so many witnesses against each condition get one.
MOST_WITNESSES = 3


@dataclass(frozen=True)
class Marking:
    faults: Faults
    scene: Scene
    #: "good", "bad", or "open" if (S3) is not decided.
    tone: str
    verdict: Words
    conditions: list[Condition]
    #: What the set would take. None if it is known to be no ASC.
    epsilon: Fraction | None


class MarkingData(TypedDict):
    tone: str
    verdict: list[Word]
    conditions: list[dict[str, object]]


def mark_set(
    state: Residual, chosen: Collection[str], members: Sequence[Member] | None, budget: Budget
) -> Marking:
    """``members`` are all of them, unless there are too many. Raises OutOfBudget."""
    faults, noun = faults_of(state, chosen, members, budget), state.system.noun
    witnesses = [p for found in (faults.met_twice, faults.missed) for p in (found or ())[:MOST_WITNESSES]]
    now = scene(state, (), members if members is not None and len(members) <= MOST_ROWS else None, witnesses)
    first, second, third = conditions_of(now, faults.chosen)
    if not now.complete and faults.missed is not None:
        # Its last line speaks of the rows alone.
        third = replace(
            third, lines=[*third.lines[:-1], [f"The verdict covers the {noun}s not named here too."]]
        )
    conditions = [
        first,
        _decided(second, faults.met_twice, f"With so many {noun}s, this is decided only once (S1) holds."),
        _decided(third, faults.missed, f"Not all {noun}s could be gone through, so this is not decided."),
    ]
    if fault := faults.breach:
        return Marking(faults, now, "bad", breach_words(state, fault), conditions, None)
    if faults.missed is None:
        tone = "open"
        template = (
            "S = {s} fulfils (S1) and (S2). (S3) is not decided, as there are too many {noun}s to go "
            "through; the lottery is still checked in the end."
        )
    else:
        tone, template = "good", "S = {s} is allowed: (S1), (S2) and (S3) hold. Such a set is called an ASC."
    verdict = say(template, s=set_of(faults.chosen), noun=noun)
    return Marking(faults, now, tone, verdict, conditions, step_size(state, faults.chosen).value)


def breach_words(state: Residual, fault: Breach) -> Words:
    if (p := fault.member) is None:
        return say(
            "(S1) fails: {e} has no marginal left, so it cannot be drawn again.", e=Element(fault.elements[0])
        )
    if fault.condition == "S2":
        template = (
            "(S2) fails: {p} is tight, and S meets it in {both}. It would use up marginals faster than it is "
            "hit, and has none to spare."
        )
    else:
        template = "(S3) fails: S misses {p}, which still has π̄ = {pi}, and nothing dominates it."
    return say(template, p=p, both=series(map(Element, fault.elements)), pi=state.pi(p))


def marking_data(marking: Marking, words: Callable[[Words], list[Word]]) -> MarkingData:
    """For ``web/board/own_set.js``."""
    return {
        "tone": marking.tone,
        "verdict": words(marking.verdict),
        "conditions": [
            {"name": c.name, "holds": c.holds, "claim": words(c.claim), "lines": list(map(words, c.lines))}
            for c in marking.conditions
        ],
    }


def _decided(condition: Condition, witnesses: Sequence[Member] | None, otherwise: str) -> Condition:
    """The rows of a scene may be too few to tell, so the search for witnesses has the last word."""
    if witnesses is not None:
        return replace(condition, holds=not witnesses)
    return (
        condition if condition.holds is False else replace(condition, lines=[*condition.lines, [otherwise]])
    )
