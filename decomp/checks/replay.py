"""Is this a run of Algorithm 1? Is this the most violated member?"""

from collections.abc import Collection, Iterable
from fractions import Fraction

from decomp.checks.candidate import faults_of
from decomp.checks.lottery import ONE_BY_ONE
from decomp.core.budget import Budget
from decomp.core.check import Refuted, count, require
from decomp.core.exact import Vector, as_fraction
from decomp.core.instance import Instance
from decomp.core.listed import all_members
from decomp.core.residual import Residual
from decomp.core.scaled_vector import zeros_on
from decomp.core.system import System, braces
from decomp.methods.asc import Breach, breach, conditions
from decomp.methods.step_size import step_size
from decomp.structure.survey import MOST_LISTED

Steps = Iterable[tuple[Collection[str], Fraction]]


def check_violation(instance: Instance, elements: Collection[str]) -> list[str]:
    system = instance.system
    p = system.member(elements) if set(elements) <= instance.rho.keys() else None
    if p is None:
        raise Refuted(f"{braces(elements)} is not a member of the system")
    gap = p.violation(instance.rho)
    require(gap > 0, f"{p} fulfils (⋆)")
    worst = system.most_violated(instance.rho)
    require(worst and worst.violation(instance.rho) == gap, f"the most violated member is {worst}, not {p}")
    return [f"{p} is a member and falls short by {as_fraction(gap)}", "no member falls short by more"]


def replay(system: System, rho: Vector, steps: Steps, budget: Budget) -> tuple[Residual, str]:
    """Repeat the iterations. Returns the last state, and what was checked."""
    require(rho.keys() == set(system.elements), "a run's marginals are not those of the ground set")
    state, members, done = Residual(system, system.vector(rho)), all_members(system, ONE_BY_ONE), 0
    require(min(rho.values(), default=0) >= 0 and not state.violated(), "a run starts outside (⋆)")
    for done, (chosen, epsilon) in enumerate(steps, 1):
        budget.check()
        where = f"iteration {done}"
        require(state.largest_requirement > 0, f"{where} comes after the loop has ended")
        require(chosen and set(chosen) <= rho.keys(), f"{where}: the set is empty or has a foreign element")
        if members is not None:
            broken = breach(chosen, conditions(state, members, budget))
        else:
            broken = next((Breach("S1", (e,)) for e in zeros_on(state.rho, chosen)), None)
        require(not broken, f"{where}: {broken}")
        right = step_size(state, chosen).value
        require(right > 0, f"{where}: (S2) fails")
        require(epsilon == right, f"{where}: ε should be {as_fraction(right)}")
        state = state.after(chosen, epsilon)
    covered = "(S1), (S2) and ε, but not (S3)," if members is None else "(S1) to (S3) and ε"
    return state, f"{covered} hold in {count(done, 'iteration')}"


def check_picks(
    system: System, starts: Iterable[Vector], picks: Iterable[Collection[str]], budget: Budget
) -> None:
    """Are these sets ASCs, one after the other, in the runs from ``starts``?

    On a system too large to list, a set passes if (S3) is not decided.
    """
    members, waiting = all_members(system, MOST_LISTED), iter(starts)
    state: Residual | None = None
    for number, chosen in enumerate(picks, 1):
        budget.check()
        while state is None or state.largest_requirement <= 0:
            if (start := next(waiting, None)) is None:
                raise Refuted(f"set {number} comes after the loop has ended")
            state = Residual(system, system.vector(start))
        foreign = next((Breach("S1", (e,)) for e in chosen if e not in system.index), None)
        broken = foreign or faults_of(state, chosen, members, budget).breach
        require(not broken, f"set {number}: {broken}")
        state = state.after(chosen, step_size(state, chosen).value)
