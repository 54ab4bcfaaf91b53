"""Seeded draws from a lottery, with exactly its probabilities."""

import random
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import accumulate

from decomp.exact import common_denominator, scaled


def draws(probabilities: Iterable[Fraction], seed: int) -> Iterator[int]:
    """An endless stream of positions in ``probabilities``: whole lots out of the common denominator."""
    shares = list(probabilities)
    lots = common_denominator(shares)
    bounds = list(accumulate(scaled(p, lots) for p in shares))
    generator = random.Random(seed)
    while True:
        yield bisect_right(bounds, generator.randrange(lots))
