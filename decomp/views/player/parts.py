"""A long run of Algorithm 1 in parts, each of which the player can show by itself.

A frame has the position that it has in the whole playback: 0 is the opening, iteration i (from 0) has
4i + 1 to 4i + 4, and the ending follows.
"""

from dataclasses import replace

from decomp.applications.committee import COMMITTEE_METHODS
from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.system import Member, System
from decomp.core.trace import Ending, Run, Step
from decomp.methods.step_size import step_size
from decomp.views.picture import Picture
from decomp.views.player.answer import answer_data
from decomp.views.player.closed_forms import whole_frame
from decomp.views.player.closing import answer_frame
from decomp.views.player.data import SpanData
from decomp.views.player.playback import Playback
from decomp.views.player.run import end_of_run, iterations_of, opening_frame, run_frames, state_before
from decomp.views.player.scene import scene
from decomp.views.player.script import Listing, Script

#: With more elements than this, a run is shown in parts.
MOST_WHOLE = 200
FRAMES = 4
#: Parts come without the picture, which is the same for all.
_NO_PICTURE: Picture = {"type": "none"}
_ANY_METHOD = Listing("Solving", ("test (⋆)", "find a lottery, or a proof that there is none", "check it"))


def is_in_parts(instance: Instance, result: Result) -> bool:
    plain = result.method not in COMMITTEE_METHODS and result.rule != "lattice"
    runs = runs_of(result)
    return plain and len(runs) == 1 and len(runs[0].steps) > 0 and len(instance.elements) > MOST_WHOLE


def runs_of(result: Result) -> tuple[Run, ...]:
    """A visitor may be in the middle of a run when a closed form takes over. That run then stays."""
    return (result.stopped_run,) if result.stopped_run else result.runs


def iterations_around(instance: Instance, position: int, thorough: bool = False) -> range:
    """Those of the part that has this frame, if the run is long enough. A thorough part has just one."""
    size = 1 if thorough else max(6, min(32, 40_000 // max(1, len(instance.elements))))
    first = max(0, position - 1) // FRAMES // size * size
    return range(first, first + size)


def is_in_ending(run: Run, position: int) -> bool:
    return position > FRAMES * len(run.steps)


def part(
    instance: Instance,
    run: Run,
    iterations: range,
    budget: Budget,
    *,
    proved: bool,
    final: bool = True,
    thorough: bool = False,
) -> Playback:
    """Unless the run is ``final``, more steps may follow. Raises OutOfBudget."""
    script = Script(instance, budget, thorough)
    script.proved = proved
    iterations = range(iterations.start, min(iterations.stop, len(run.steps)))
    run_frames(script, run, iterations, opening=not iterations.start)
    first = iterations.start and FRAMES * iterations.start + 1
    return _playback(script, SpanData(first=first, total=_total(run) if final else None, thorough=thorough))


def ending(instance: Instance, result: Result, budget: Budget) -> Playback:
    """The frames after the last step. Raises OutOfBudget."""
    script, (run,) = Script(instance, budget), runs_of(result)
    script.proved = result.theorem is not None
    staged = run_frames(script, run, iterations_of(run)[len(run.steps) :], opening=False)
    if result.stopped_run:
        whole_frame(script, result, "Algorithm 1 would take too long here, and was stopped. ")
    else:
        end_of_run(script, result, staged)
    answer_frame(script, result)
    answer = answer_data(script, result, (step.size.member for step in run.steps if step.size.member))
    made = _playback(script, SpanData(first=FRAMES * len(run.steps) + 1, total=_total(run), thorough=False))
    return replace(made, data=made.data | {"answer": answer})


def opening(instance: Instance, budget: Budget) -> Playback:
    """The first frame alone, for marginals that fulfil (⋆) and a method that is still at work."""
    script = Script(instance, budget)
    first = scene(Residual(instance.system, instance.rho), (), script.listed)
    opening_frame(script, first, script.show(first), script.strip(()), _ANY_METHOD)
    return _playback(script, SpanData(first=0, total=None, thorough=False))


def continued(instance: Instance, run: Run | None, length: int, budget: Budget) -> Run:
    """The first so many steps under the family's own rule, going on from ``run``. They are not checked."""
    system = instance.system
    run = run or Run(tuple(instance.rho.items()), (), Ending.OUT_OF_BUDGET)
    state, steps = state_before(system, run, len(run.steps)), list(run.steps)
    while len(steps) < length and state.largest_requirement > 0 and (choice := system.own_choice(state)):
        budget.check()
        steps.append(Step(choice.without_hints(), step_size(state, choice.set, choice.delta_may_bind)))
        state = state.after(choice.set, steps[-1].epsilon)
    return replace(run, steps=tuple(steps))


def _total(run: Run) -> int:
    """A stuck iteration has two frames, and otherwise one closes the run. Then comes the answer."""
    return 1 + FRAMES * len(run.steps) + (2 if run.ending is Ending.STUCK else 1) + 1


def _playback(script: Script, span: SpanData) -> Playback:
    members = script.named_members()
    return Playback(script.data(_NO_PICTURE) | {"span": span}, members)


class Names:
    """A member without a name gets a number when it is first seen, and keeps it in all parts."""

    def __init__(self, system: System) -> None:
        self._system = system
        self._numbers: dict[Member, int] = {}

    def of(self, p: Member) -> str:
        name = p.name or self._system.name_for(p)
        return name or f"P{self._numbers.setdefault(p, len(self._numbers) + 1)}"

    def applied(self, shown: Playback) -> Playback:
        members = {self.of(p): p for p in shown.members.values()}
        data = shown.data["members"]
        renamed = [entry | {"name": name} for entry, name in zip(data, members, strict=False)]
        return Playback(shown.data | {"members": renamed}, members)
