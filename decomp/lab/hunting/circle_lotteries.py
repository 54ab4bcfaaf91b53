"""A quick proof that a lottery hits every set often enough, which spares a census most linear programs."""

from fractions import Fraction
from functools import lru_cache
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from decomp.core.exact import common_denominator, scaled
from decomp.lab.hunting.isomorphism import Masks

_MOST_ELEMENTS, _LARGEST_DENOMINATOR = 7, 60
_ROUNDS = 40


def surely_meets(sets: Masks, rho: tuple[Fraction, ...], fraction: Fraction) -> bool:
    """True if a lottery with these marginals was found that hits each set with at least this probability.

    Lay the marginals end to end round a circle of length 1, and draw the elements over a random point. Each
    order of the elements gives such a lottery. They are mixed one by one, each chosen to help the sets that
    have been hit least. The hits are counted in integers. False proves nothing.
    """
    unit = common_denominator(rho)
    if len(rho) > _MOST_ELEMENTS or unit > _LARGEST_DENOMINATOR:
        return False
    hits = _hits(tuple(scaled(value, unit) for value in rho), unit)[:, list(sets)]
    tally = np.zeros(len(sets), dtype=np.int64)
    for mixed in range(1, _ROUNDS + 1):
        tally += hits[np.argmax(hits @ np.exp((tally.min() - tally) * 2 / unit))]
        if Fraction(int(tally.min()), mixed * unit) >= fraction:
            return True
    return False


@lru_cache(maxsize=2048)
def _hits(lengths: tuple[int, ...], unit: int) -> NDArray[np.uint8]:
    """For each order and each subset of the elements: how many of the circle's ``unit`` points it covers."""
    size = len(lengths)
    orders = np.array([(0, *rest) for rest in permutations(range(1, size))])
    in_order = np.array(lengths)[orders]
    starts = np.take_along_axis(in_order.cumsum(axis=1) - in_order, orders.argsort(axis=1), axis=1)
    covers = (np.arange(unit) - starts[:, :, None]) % unit < np.array(lengths)[:, None]
    drawn = np.unique((covers << np.arange(size)[:, None]).sum(axis=1), axis=0)
    return np.asarray((drawn[:, :, None] & np.arange(2**size) > 0).sum(axis=1), dtype=np.uint8)
