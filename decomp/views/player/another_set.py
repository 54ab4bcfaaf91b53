"""Another S in the player: the iteration that a frame belongs to, and what the player shows about the set."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypedDict

from decomp.core.exact import as_fraction
from decomp.core.limits import MAX_CELLS
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.system import Member, System
from decomp.core.trace import Step
from decomp.solving.methods import METHODS, rule_names
from decomp.structure.survey import Survey
from decomp.views.lab import Sets
from decomp.views.own_set import Marking, MarkingData, marking_data
from decomp.views.player.data import Word
from decomp.views.player.parts import Names
from decomp.views.player.playback import Playback
from decomp.views.player.run import state_before
from decomp.views.player.words import Element, Part, Verbatim, Words, say

_MOST_WITNESSES = 2


@dataclass(frozen=True)
class Iteration:
    """One of a result's, with the state in which its set is chosen."""

    rule: str
    run: int
    number: int
    state: Residual
    #: The steps before it, through all runs.
    steps: Sequence[Step]

    @property
    def earlier(self) -> Sets:
        return tuple(tuple(step.set) for step in self.steps)


class DrawnData(TypedDict):
    id: int
    role: str
    note: str


class TrialData(MarkingData):
    #: What going on would do, or why one cannot.
    outlook: list[Word]
    canGoOn: bool
    drawn: list[DrawnData]
    #: The members that it speaks of and the trace lacks, by the positions that they are to have there.
    members: dict[int, dict[str, object]]


def has_choices(result: Result) -> bool:
    return bool(result.runs) and result.rule in rule_names()


def iteration_at(system: System, result: Result, shown: Playback, position: int) -> Iteration | None:
    number = shown.frame(position)["iteration"]
    if number is None or result.rule is None or not has_choices(result):
        return None
    run = next((i for i, part in enumerate(shown.data["mixture"]) if position <= part["last"]), 0)
    steps = [step for before in result.runs[:run] for step in before.steps]
    steps += result.runs[run].steps[:number]
    return Iteration(result.rule, run, number, state_before(system, result.runs[run], number), steps)


def why_not_go_on(iteration: Iteration, survey: Survey) -> str | None:
    """From an ASC. Algorithm 2 needs the run's own chain, so on a lattice the search takes over."""
    if sum(len(step.set) for step in iteration.steps) > MAX_CELLS:
        return "The run cannot go on from it: the sets before it are too many to be kept as your own."
    if iteration.rule != "lattice" or survey.listed:
        return None
    return (
        "The run cannot go on from it: Algorithm 2 follows only its own sets, and there are too many "
        f"{survey.system.noun}s to search for others."
    )


def trial_data(
    iteration: Iteration, marking: Marking, survey: Survey, shown: Playback, names: Names | None = None
) -> TrialData:
    """``names`` are those of a run that is shown in parts."""
    system, known = survey.system, {(p, p.name): i for i, p in enumerate(shown.members.values())}
    new: dict[int, dict[str, object]] = {}

    def position(p: Member) -> int:
        if (p, p.name) not in known:
            number = known[p, p.name] = len(known)
            elements = [system.index[e] for e in p.elements]
            name = p.name or system.name_for(p) or (names.of(p) if names else f"P{number + 1}")
            new[number] = {"name": name, "elements": elements, "nodes": p.nodes}
        return known[p, p.name]

    def word(part: Part) -> Word:
        match part:
            case Fraction():
                return {"ratio": as_fraction(part)}
            case Element(name):
                return {"element": system.index[name]}
            case Member():
                return {"member": position(part)}
            case Verbatim(text):
                return {"text": text}
        return part

    def words(parts: Words) -> list[Word]:
        return list(map(word, parts))

    obstacle = why_not_go_on(iteration, survey)
    drawn = [DrawnData(id=position(p), role=role, note=note) for p, role, note in _drawn(marking)]
    return {
        **marking_data(marking, words),
        "outlook": words(_outlook(marking, iteration, obstacle)),
        "canGoOn": marking.epsilon is not None and not obstacle,
        "drawn": drawn,
        "members": new,
    }


def undecided_trial(reason: str) -> TrialData:
    verdict: list[Word] = [f"Whether this set is allowed is not decided: {reason}."]
    return TrialData(
        tone="open", verdict=verdict, conditions=[], outlook=[], canGoOn=False, drawn=[], members={}
    )


def _outlook(marking: Marking, iteration: Iteration, obstacle: str | None) -> Words:
    if marking.epsilon is None:
        return ["The run goes on only from an allowed set."]
    if iteration.rule in ("lattice", "search"):
        onwards = "A search then finds the later sets."
    else:
        onwards = f"The later sets then come from {METHODS[iteration.rule].theorem}."
    return say("It takes ε = {epsilon}. {onwards}", epsilon=marking.epsilon, onwards=obstacle or onwards)


def _drawn(marking: Marking) -> list[tuple[Member, str, str]]:
    """The witnesses."""
    faults, inside = marking.faults, set(marking.faults.chosen)
    drawn = [(p, "violated", _met(p.overlap(inside))) for p in faults.met_twice or ()]
    drawn += [(p, "violated", "missed") for p in faults.missed or ()]
    return drawn[:_MOST_WITNESSES]


def _met(times: int) -> str:
    return "hit twice" if times == 2 else f"hit {times} times"
