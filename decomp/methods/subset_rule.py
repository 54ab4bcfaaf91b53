"""Lemma 3: take every element with ρ̄ > 0 outside the union Q of the tight sets, and one inside it."""

from collections.abc import Iterable
from dataclasses import dataclass

from decomp.core.residual import Residual
from decomp.core.system import Member, union
from decomp.core.trace import Choice


@dataclass(frozen=True)
class OneOfQ(Choice):
    q: tuple[str, ...]
    #: The element taken from Q, if Q has one with ρ̄ > 0.
    picked: str | None
    is_what_is_left = True


def subset_rule(state: Residual) -> OneOfQ:
    """An ASC if 𝒫 = 2^E and π is supermodular. One pass over the members."""
    return one_of_q(state, state.system.members())


def one_of_q(state: Residual, candidates: Iterable[Member]) -> OneOfQ:
    """Q is the union of the tight candidates. Any element of it would do; the largest ρ̄ lasts longest."""
    q = state.system.ordered(union(p for p in candidates if state.slack(p) == 0))
    picked = max((e for e in q if state.rho[e] > 0), key=state.rho.__getitem__, default=None)
    barred = set(q) - {picked}
    return OneOfQ(tuple(e for e in state.alive if e not in barred), q, picked)
