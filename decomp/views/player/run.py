"""The frames of one run of Algorithm 1."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import ONE, ZERO, total
from decomp.core.ground_set import frozen
from decomp.core.listed import written_out
from decomp.core.lottery import Piece
from decomp.core.residual import Residual
from decomp.core.result import Result
from decomp.core.roster import Roster
from decomp.core.system import Member, System
from decomp.core.trace import Choice, Ending, Run
from decomp.lab.choices import Conflict, minimal_conflict
from decomp.methods.algorithm1 import pieces
from decomp.methods.lattice_rule import UpTheChain
from decomp.methods.rule_wrappers import Broken, Picked
from decomp.methods.subset_rule import OneOfQ
from decomp.views.player import briefs, sentences
from decomp.views.player.closing import closing_frame
from decomp.views.player.conditions import conditions_of
from decomp.views.player.limits import limits_of, tie
from decomp.views.player.notes import Limit
from decomp.views.player.reasons import choice, reasons_of
from decomp.views.player.scene import Scene, scene, with_badge
from decomp.views.player.script import Listing, Script, bundled
from decomp.views.player.shown import after_step, at_the_start, binding, in_conflict, tight_ones, with_set
from decomp.views.player.words import Words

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
)
CONFLICT_SECONDS = 3.0
START, WHILE, CHOOSE, EPSILON, UPDATE = ([line] for line in range(5))


class Worded(NamedTuple):
    """The sentences on a set and on its ε, and the position of their notes."""

    choice: Words
    size: Words
    notes: int
    limits: Sequence[Limit]


@dataclass(frozen=True)
class Staged:
    """Some iterations of a run, whose states and strip are in the script."""

    run: Run
    iterations: range
    #: These three begin with the first of the iterations.
    scenes: Sequence[Scene]
    choices: Sequence[Worded]
    states: Sequence[int]
    #: The state in which the run began.
    start: int
    #: The strip, and how many of its pieces come before the first of the iterations.
    strip: int
    earlier: int


def end_of_run(script: Script, result: Result, staged: Staged) -> None:
    if staged.run.ending is not Ending.STUCK:
        lead = "No π̄ is positive, so the loop is over. "
        closing_frame(script, result, pieces(staged.run), staged.scenes[-1], ALGORITHM_1, staged.start, lead)


def run_frames(script: Script, run: Run, iterations: range | None = None, opening: bool = True) -> Staged:
    staged = stage(script, run, "Lottery z", iterations)
    if staged.iterations.start:
        script.explained |= briefs.BASICS
    if opening:
        opening_frame(script, staged.scenes[0], staged.start, staged.strip, ALGORITHM_1)
    iteration_frames(script, staged, "Iteration")
    return staged


def opening_frame(
    script: Script, first: Scene, state: int, strip: int, listing: Listing, lines: Sequence[int] = START
) -> None:
    frame = partial(script.frame, state=state, listing=listing, lines=lines, strip=(strip, 0), kind="start")
    frame(
        "Start",
        "(⋆) holds",
        sentences.opening(first),
        brief=briefs.opening(first),
        shown=at_the_start(first.rows),
    )


def iterations_of(run: Run) -> range:
    """A last one in which the run is stuck counts."""
    return range(len(run.steps) + (run.ending is Ending.STUCK))


def stage(script: Script, run: Run, title: str, iterations: range | None = None) -> Staged:
    """By default, all iterations."""
    iterations = iterations_of(run) if iterations is None else iterations
    first, last = iterations.start, min(iterations.stop, len(run.steps))
    drawn, chain = _drawn(run, last), [link.member for link in run.support]
    breached = run.refusal.breach.member if isinstance(run.refusal, Broken) else None
    notable = [None, *(step.size.member for step in run.steps), breached]
    members = script.system.listed.sets if script.system.listed else script.listed
    scenes, states, choices, hit = list[Scene](), list[int](), list[Worded](), Roster.of(drawn).hit
    start = script.state(script.system.vector(run.rho), (), ()) if first else None
    made_in, state = _choices(run), state_before(script.system, run, first)
    for i in range(first, last + 1):
        made = made_in[i]
        state = state.after(drawn[i - 1].set, drawn[i - 1].p) if i > first else state
        script.budget.check()
        script.budget.report(f"Preparing the steps of iteration {i + 1}", i / (1 + len(run.steps)))
        searched = script.listed is None and script.thorough
        missed = _hardest_missed(script.system, made.set) if made and searched else None
        earlier = [row.dominator for row in scenes[-1].rows if row.dominator] if scenes else []
        shown = [*notable[i : i + 2], missed]
        now = scene(state, partial(hit, pieces=i), script.listed, shown, chain, earlier, script.thorough)
        now = with_badge(now, made.q, "Q") if isinstance(made, OneOfQ) and made.q else now
        now = replace(now, searched=searched)
        scenes.append(now)
        states.append(script.show(now, start))
        start = states[0] if start is None else start
        if not isinstance(made, UpTheChain):
            chain = []
        if made and i in iterations:
            step = run.steps[i] if i < len(run.steps) else None
            conditions = conditions_of(now, made.set, vouched=step is not None)
            if isinstance(made, Picked) and not made.decided:
                conditions[2] = replace(conditions[2], holds=None)
            limits = limits_of(state, step, members) if step else []
            notes = script.step(
                conditions,
                reasons_of(now, made, run.support, script.proved),
                limits,
                step.epsilon if step else None,
            )
            size = sentences.step_size(state, step) + tie(limits, step.epsilon) if step else []
            choices.append(Worded(choice(now, made, run.support), size, notes, limits))
    before = bundled(drawn[:first])
    strip = script.strip([*before, *drawn[first:]], title)
    return Staged(run, iterations, scenes, choices, states, start or 0, strip, len(before))


def state_before(system: System, run: Run, iteration: int) -> Residual:
    """It takes time in proportion to how much the sets so far differ, and not to how large they are."""
    if not iteration:
        return Residual(system, system.vector(run.rho))
    drawn = _drawn(run, iteration)
    used = Roster.of(drawn).marginal
    left = {e: value - used(e) for e, value in run.start}
    return Residual(system, system.vector(left), total(piece.p for piece in drawn))


def _drawn(run: Run, iterations: int) -> list[Piece]:
    return [Piece(frozen(step.set), step.epsilon) for step in run.steps[:iterations]]


def _hardest_missed(system: System, chosen: Collection[str]) -> Member | None:
    """With a price of 1 on S, a most violated member that requires anything is one that S misses."""
    inside = frozen(chosen)
    found = system.most_violated({e: ONE if e in inside else ZERO for e in system.elements})
    return found if found and found.pi > 0 and not found.overlap(inside) else None


def iteration_frames(script: Script, staged: Staged, word: str) -> None:
    """Four frames for each iteration, and two for a last one in which the run is stuck."""
    run, scenes, states = staged.run, staged.scenes, staged.states
    of = f" of {len(run.steps)}" if run.ending is Ending.FINISHED else ""
    made_in = _choices(run)
    for k, i in enumerate(staged.iterations):
        now, made = scenes[k], made_in[i]
        frame = partial(
            script.frame,
            f"{word} {i + 1}{of}",
            listing=ALGORITHM_1,
            state=states[k],
            strip=(staged.strip, staged.earlier + k),
            iteration=i,
        )
        words = sentences.tight_sets(now, made, run.support)
        brief = briefs.tight_sets(now, scenes[k - 1] if k else None, script.is_new)
        frame(
            f"Tight {script.system.noun}s",
            words,
            brief=brief,
            lines=WHILE,
            kind="tight",
            shown=tight_ones(now),
        )
        frame = partial(frame, lines=CHOOSE, kind="choose")
        if made is None:
            conflict = _conflict(now)
            words, brief = sentences.dead_end(conflict), briefs.dead_end(conflict, script.system.noun)
            frame("No ASC", words, brief=brief, tone="bad", shown=in_conflict(conflict))
            continue
        words, size, notes, limits = staged.choices[k]
        frame = partial(frame, chosen=made.set, step=notes)
        if i < len(run.steps):
            step, after = run.steps[i], scenes[k + 1]
            brief = briefs.choice(now, made, script.is_new)
            frame("Choose S", words, brief=brief, shown=with_set(now.rows, step.set))
            brief = briefs.step_size(step, limits, script.is_new)
            frame(
                "Find ε",
                size,
                brief=brief,
                lines=EPSILON,
                kind="epsilon",
                shown=binding(limits, step.epsilon),
            )
            longer = staged.strip, staged.earlier + k + 1
            frame = partial(frame, lines=UPDATE, kind="update", state=states[k + 1], strip=longer)
            brief = briefs.update(now, after, step, script.is_new)
            frame(
                "Update",
                sentences.update(now, after, step),
                brief=brief,
                shown=after_step(after.rows, step.set),
            )
        elif isinstance(broken := run.refusal, Broken):
            phase = f"({broken.breach.condition}) fails"
            frame(phase, sentences.breach(broken), violated=broken.breach.member, tone="bad")


def _conflict(now: Scene) -> Conflict | None:
    budget = Budget(CONFLICT_SECONDS)
    try:
        return minimal_conflict(written_out(now.state.system, budget), now.state, budget)
    except OutOfBudget:
        return None


def _choices(run: Run) -> list[Choice | None]:
    """The rule's answer in each state."""
    return [
        *(step.choice for step in run.steps),
        run.refusal.choice if isinstance(run.refusal, Broken) else None,
    ]
