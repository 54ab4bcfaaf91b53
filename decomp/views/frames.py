"""A result as the frames of the player."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from decomp.exact import ZERO
from decomp.formats.shapes import Json
from decomp.instance import Instance
from decomp.methods.algorithm1 import pieces
from decomp.methods.residual import Residual
from decomp.methods.trace import Ending, Run
from decomp.result import Result, Status
from decomp.systems.base import Member
from decomp.systems.listed import Listed
from decomp.views import sentences
from decomp.views.picture import picture
from decomp.views.scene import Scene, scene
from decomp.views.script import Listing, Script
from decomp.views.words import say

ALGORITHM_1 = Listing(
    "Algorithm 1",
    (
        "π̄ := π,  ρ̄ := ρ,  z_∅ := 1",
        "while max π̄_P > 0:",
        "    let S be an admissible support candidate (ASC)",
        "    ε := min { min ρ̄ on S,  max π̄,  δ(S) }",
        "    z_S += ε,  z_∅ −= ε,  ρ̄ −= ε on S,  π̄ −= ε on all P",
        "fill z up to the marginals ρ (Lemma 1)",
    ),
    ("min ρ̄ on S", "max π̄", "δ(S): slack ÷ extra hits"),
)
START, WHILE, CHOOSE, EPSILON, UPDATE, LEMMA_1 = ([line] for line in range(6))


@dataclass(frozen=True)
class Film:
    data: Json
    #: The members that appear in some frame, by the names that they have there.
    members: dict[str, Member]


def film(document: Json, instance: Instance, result: Result) -> Film:
    script = Script(instance)
    if p := result.violated:
        _violation(script, p)
    else:
        _whole_run(script, result.runs[0], result)
    return Film({"picture": picture(document), **script.as_json()}, script.named_members())


def _show(script: Script, now: Scene, start: int | None = None) -> int:
    tight = now.tight_elements if now.state.largest_requirement > 0 else ()
    return script.state(now.state.rho, now.rows, tight, start)


def _violation(script: Script, p: Member) -> None:
    state = Residual(script.system, script.instance.rho)
    script.frame(
        "Start",
        "(⋆) fails",
        sentences.violation(state, p),
        state=_show(script, scene(state, (), script.listed, [p])),
        listing=ALGORITHM_1,
        lines=START,
        strip=(script.strip(()), 0),
        violated=p,
        tone="bad",
    )


def _whole_run(script: Script, run: Run, result: Result) -> None:
    scenes = _scenes(script, run)
    start = _show(script, scenes[0])
    states = [start, *(_show(script, now, start) for now in scenes[1:])]
    drawn = pieces(run)
    strip = script.strip(drawn[: len(run.steps)])
    frame = partial(script.frame, listing=ALGORITHM_1)
    frame(
        "Start", "(⋆) holds", sentences.opening(scenes[0].state), state=start, lines=START, strip=(strip, 0)
    )
    _iterations(script, run, scenes, states, strip)
    last = partial(frame, state=states[-1], strip=(strip, len(run.steps)))
    if run.ending is Ending.STUCK and result.status is Status.STUCK:
        chapter = f"Iteration {len(run.steps) + 1}"
        last(chapter, "Tight sets", sentences.tight_sets(scenes[-1]), lines=WHILE)
        last(chapter, "No ASC", sentences.dead_end(scenes[-1]), lines=CHOOSE, tone="bad")
    elif result.status is Status.UNKNOWN:
        last(
            "End",
            "Not decided",
            say("Not decided: {reason}.", reason=result.reason),
            lines=WHILE,
            tone="open",
        )
    else:
        used_up = Residual(script.system, dict.fromkeys(run.rho, ZERO), scenes[-1].state.spent)
        rows = scene(used_up, result.strip, script.listed, [row.member for row in scenes[-1].rows]).rows
        frame(
            "End",
            "Lemma 1",
            sentences.ending(run.rho, drawn, result),
            state=script.state(used_up.rho, rows, (), start),
            lines=LEMMA_1,
            strip=(script.strip(result.strip), len(result.strip)),
            added=scenes[-1].state.alive,
            tone="good",
        )


def _scenes(script: Script, run: Run) -> list[Scene]:
    drawn = pieces(run)
    binding = [None, *(step.size.member for step in run.steps), None]
    states = enumerate(run.states(script.system))
    return [scene(state, drawn[:i], script.listed, binding[i : i + 2]) for i, state in states]


def _iterations(script: Script, run: Run, scenes: Sequence[Scene], states: Sequence[int], strip: int) -> None:
    members = script.system.sets if isinstance(script.system, Listed) else script.listed
    of = f" of {len(run.steps)}" if run.ending is Ending.FINISHED else ""
    for i, step in enumerate(run.steps):
        now, limits = scenes[i], sentences.limits(scenes[i].state, step, members)
        frame = partial(
            script.frame, f"Iteration {i + 1}{of}", listing=ALGORITHM_1, state=states[i], strip=(strip, i)
        )
        frame("Tight sets", sentences.tight_sets(now), lines=WHILE)
        frame("Choose S", sentences.choice(now, step.choice), lines=CHOOSE, chosen=step.set)
        frame("Find ε", sentences.step_size(now.state, step), lines=EPSILON, chosen=step.set, limits=limits)
        frame(
            "Update",
            sentences.update(now, scenes[i + 1], step),
            lines=UPDATE,
            chosen=step.set,
            limits=limits,
            state=states[i + 1],
            strip=(strip, i + 1),
        )
