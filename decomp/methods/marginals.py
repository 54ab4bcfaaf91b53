"""Marginals that fulfil (⋆), made from nothing or from ones that fall short."""

import random
from fractions import Fraction

from decomp.core.budget import budget_in_force
from decomp.core.errors import InputError, Problem
from decomp.core.exact import ONE, ZERO, Vector
from decomp.core.residual import Residual
from decomp.core.system import Member, System


def even_marginals(system: System) -> dict[str, Fraction]:
    """The least value that fulfils (⋆) when every element has it."""
    return _just_enough(system, dict.fromkeys(system.elements, ONE))


def random_marginals(system: System, seed: int) -> dict[str, Fraction]:
    """Seeded weights from 1 to 6, scaled until (⋆) just holds."""
    generator = random.Random(seed)
    return _just_enough(system, {e: Fraction(1 + int(6 * generator.random())) for e in system.elements})


def repaired_marginals(system: System, rho: Vector) -> dict[str, Fraction]:
    """Raise ρ until (⋆) holds, so that no single raise could be smaller.

    Raising one element of a most violated member by the violation satisfies every member with that element,
    so each is raised once at most. A second pass takes back what later raises made needless. At most 2|E| + 1
    questions for a most violated member.
    """
    fixed, raised = dict(rho), []
    while p := _violated(system, fixed):
        e = min(p.elements, key=fixed.__getitem__)
        fixed[e] += p.violation(fixed)
        raised.append(e)
    for e in raised:
        fixed[e] = rho[e]
        if p := _violated(system, fixed):
            fixed[e] += p.violation(fixed)
    return fixed


def _just_enough(system: System, weight: Vector) -> dict[str, Fraction]:
    """The least multiple of ``weight`` in Y⋆, by Newton's method. A tight member is never capped at 1."""
    factor = ZERO
    while p := _violated(system, {e: factor * w for e, w in weight.items()}):
        factor = p.pi / p.load(weight)
    return {e: min(ONE, factor * w) for e, w in weight.items()}


def _violated(system: System, rho: Vector) -> Member | None:
    budget_in_force().check()
    p = Residual(system, rho).violated()
    if p and not p.elements:
        raise InputError(Problem(p.name or "∅", "it is empty and has π > 0, so no marginals fulfil (⋆)"))
    return p
