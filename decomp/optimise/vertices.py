"""The vertices of {x ≥ 0 : a·x ≥ b for each inequality}, exactly, by the double description method."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd
from operator import mul

from decomp.core.budget import Budget, check_table
from decomp.core.exact import common_denominator, scaled

Point = tuple[Fraction, ...]
Inequality = tuple[Sequence[Fraction], Fraction]
#: A ray in integers, with a bit for each inequality that it meets with equality.
Ray = tuple[list[int], int]


def vertices(size: int, inequalities: Iterable[Inequality], budget: Budget) -> list[Point]:
    """Cut the cone of all (x, 1) down one inequality at a time, joining adjacent rays across each cut.

    A cut takes cubic time in the number of rays, which can grow exponentially.

    >>> one = Fraction(1)
    >>> [tuple(map(str, x)) for x in vertices(2, [([2 * one, one], one), ([one, 2 * one], one)], Budget())]
    [('0', '1'), ('1/3', '1/3'), ('1', '0')]
    """
    check_table(size, size)
    rays = [([*[0] * i, 1, *[0] * (size - i)], (2 << size) - 1 - (1 << i)) for i in range(size + 1)]
    for k, (left, right) in enumerate(inequalities, size + 1):
        unit = common_denominator(left, [right])
        row = [scaled(value, unit) for value in (*left, -right)]
        rays = cut(rays, row, k, budget)
    return sorted(tuple(Fraction(x, ray[-1]) for x in ray[:-1]) for ray, _ in budget.each(rays) if ray[-1])


def cut(
    rays: Sequence[Ray], row: Sequence[int], bit: int, budget: Budget, *, flat: bool = False
) -> list[Ray]:
    """The extreme rays of a pointed cone's part with row·x ≥ 0, or with row·x = 0 if ``flat``.

    ``bit`` is the number of this cut, which no earlier one may have.
    """
    sides = [(sum(map(mul, row, ray, strict=True)), ray, tight) for ray, tight in budget.each(rays)]
    every, inside = [tight for _, tight in rays], [side for side in sides if side[0] > 0]
    kept = [(ray, tight | 1 << bit) for value, ray, tight in sides if value == 0]
    if not flat:
        kept += [(ray, tight) for _, ray, tight in inside]
    for below, outer, outer_tight in (side for side in sides if side[0] < 0):
        budget.check()
        for above, inner, inner_tight in inside:
            shared = outer_tight & inner_tight
            if shared.bit_count() < len(row) - 2:
                continue
            budget.check()
            if sum(tight & shared == shared for tight in every) == 2:
                joined = [above * a - below * b for a, b in zip(outer, inner, strict=True)]
                divisor = gcd(*joined)
                kept.append(([value // divisor for value in joined], shared | 1 << bit))
    return kept
