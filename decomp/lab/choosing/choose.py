"""From any lottery to one that is preferred."""

from dataclasses import replace

from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.preference import EVEN, FEWEST
from decomp.core.result import Result
from decomp.lab.choosing.even import most_even
from decomp.lab.choosing.spread import most_spread
from decomp.lab.fewest_sets.support import smallest_support


def preferred(instance: Instance, start: Result, prefer: str | None, seed: int, budget: Budget) -> Result:
    """A checked lottery with the same marginals, and the start if none is better or the time runs out.

    Without a preference, or without a lottery to start from, it is the start.
    """
    if prefer is None or not start.strip:
        return start
    if prefer == FEWEST:
        found = smallest_support(instance, start, budget).preferred
    elif prefer == EVEN:
        found = most_even(instance, start, budget)
    else:
        found = most_spread(instance, start, seed, budget)
    return replace(found, is_compact=start.is_compact)
