"""Algorithm 1, the generic decomposition algorithm of Section 2.2."""

from collections.abc import Iterable

from decomp.core.budget import Budget, OutOfBudget
from decomp.core.exact import ONE, Vector, total
from decomp.core.ground_set import frozen
from decomp.core.lottery import Piece, merged
from decomp.core.residual import Residual
from decomp.core.system import System
from decomp.core.trace import Choice, Ending, NoChoice, Rule, Run, Step
from decomp.methods.step_size import Inconsistent, step_size


def algorithm1(system: System, rho: Vector, rule: Rule, budget: Budget) -> Run:
    """The while loop, for marginals that fulfil (⋆). It takes at most C(|E|, 2) + |E| iterations.

    The last line of the pseudocode is ``lemma1(pieces(run), rho)``.
    """
    start = tuple(rho.items())
    state = Residual(system, system.vector(rho))  # π̄ := π, ρ̄ := ρ
    steps: list[Step] = []  # z_∅ = 1
    values = len({value.as_integer_ratio() for _, value in start})
    try:
        whole = float(system.largest_requirement) or 1
        while state.largest_requirement > 0:  # while max π̄ > 0
            budget.check()
            budget.report(f"Iteration {len(steps) + 1}", float(state.spent) / whole)
            choice = rule(state)  # let S be an ASC for π̄ and ρ̄
            if isinstance(choice, NoChoice):
                return Run(start, tuple(steps), Ending.STUCK, choice)
            budget.keep_pace(
                max(float(state.spent) / whole, _settled(choice, len(steps), len(start), values))
            )
            size = step_size(state, choice.set, choice.delta_may_bind)  # ε := ε(S)
            if size.value <= 0:
                raise Inconsistent("a set from the rule can take no probability")
            steps.append(Step(choice, size))  # z_S += ε, z_∅ −= ε
            state = state.after(choice.set, size.value)  # ρ̄ −= ε on S, π̄ −= ε on all of 𝒫
    except OutOfBudget as reason:
        return Run(start, tuple(steps), Ending.OUT_OF_BUDGET, reason=str(reason))
    return Run(start, tuple(steps), Ending.FINISHED)


def _settled(choice: Choice, iterations: int, elements: int, values: int) -> float:
    """A hopeful share of the work. Marginals of different values seldom run out in one iteration."""
    if not choice.is_what_is_left or not elements:
        return iterations / max(1, values)
    # Each iteration uses an element up or takes one out of the set for good.
    return 1 - (len(choice.set) - 1) / elements * (1 - iterations / (2 * elements))


def pieces(run: Run) -> list[Piece]:
    """z after the loop, laid along [0, 1] in the order of the iterations, with ∅ last."""
    found = [Piece(frozen(step.set), step.epsilon) for step in run.steps]
    rest = ONE - total(piece.p for piece in found)
    return [*found, Piece(frozenset(), rest)] if rest else found


def mixed_pieces(runs: Iterable[Run]) -> list[Piece]:
    """The lotteries of several runs, each scaled by its weight, with each set once and ∅ last."""
    mixed = merged(Piece(piece.set, run.weight * piece.p) for run in runs for piece in pieces(run))
    return sorted((Piece(chosen, p) for chosen, p in mixed.items()), key=lambda piece: not piece.set)
