"""An exact search for an ASC, for listed systems that no theorem covers."""

from collections.abc import Sequence
from dataclasses import dataclass

from decomp.core.bits import bits
from decomp.core.budget import Budget, check_masks
from decomp.core.residual import Residual
from decomp.core.system import Member, System
from decomp.core.trace import Choice, NoChoice
from decomp.methods.asc import Conditions, conditions


@dataclass(frozen=True)
class Found(Choice):
    #: The members that (S3) obliged the set to meet.
    needy: tuple[Member, ...]


def search_rule(state: Residual, members: Sequence[Member], budget: Budget) -> Found | NoChoice:
    """For any listed system: an ASC from ``find_asc``, which is all that Theorem 2.1 needs."""
    check_masks(len(members), len(state.system.elements))
    given = conditions(state, members, budget)
    chosen = find_asc(state.system, given, budget)
    return NoChoice() if chosen is None else Found(chosen, given.needy)


def find_asc(system: System, given: Conditions, budget: Budget) -> tuple[str, ...] | None:
    """An inclusion-minimal ASC, or None if there is no ASC. Exponential time in the worst case.

    The search branches on the unmet member with the fewest usable elements. Taking an element rules
    out its rivals: those that share a tight member with it.
    """
    rivals = [0] * len(system.elements)
    for p in budget.each(given.tight):
        mask = system.mask(p.elements)
        for i in bits(mask):
            rivals[i] |= mask
    needy = [system.mask(p.elements) for p in budget.each(given.needy)]
    stack = [(0, system.mask(given.alive), needy)]
    while stack:
        budget.check()
        chosen, usable, unmet = stack.pop()
        unmet = [p for p in unmet if not p & chosen]
        if not unmet:
            return system.unmask(_minimal(chosen, needy, budget))
        options = min((p & usable for p in unmet), key=int.bit_count)
        branches = []
        meets = {i: sum(p >> i & 1 for p in unmet) for i in budget.each(bits(options))}
        for i in sorted(meets, key=lambda i: -meets[i]):
            usable &= ~(1 << i)
            branches.append((chosen | 1 << i, usable & ~rivals[i], unmet))
        stack += reversed(branches)
    return None


def _minimal(chosen: int, needy: list[int], budget: Budget) -> int:
    for i in budget.each(bits(chosen)):
        if all(p & chosen & ~(1 << i) for p in needy):
            chosen &= ~(1 << i)
    return chosen
