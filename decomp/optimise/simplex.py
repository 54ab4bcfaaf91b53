"""An exact simplex method for: maximise c·x subject to Ax ≤ b and x ≥ 0, where b ≥ 0.

The columns come from a function, so there may be exponentially many.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from decomp.core.budget import Budget, check_table
from decomp.core.exact import common_denominator, scaled, total


@dataclass(frozen=True)
class Column[Label]:
    label: Label
    gain: Fraction
    entries: Sequence[Fraction]

    def profit(self, prices: Sequence[Fraction]) -> Fraction:
        return self.gain - total(
            price * entry for price, entry in zip(prices, self.entries, strict=True) if entry
        )


@dataclass(frozen=True)
class Optimum[Label]:
    value: Fraction
    #: The columns in use, with their positive amounts.
    amounts: tuple[tuple[Label, Fraction], ...]
    #: The dual solution: a price ≥ 0 for each row.
    prices: tuple[Fraction, ...]


def maximise[Label](
    limits: Sequence[Fraction],
    best_column: Callable[[Sequence[Fraction]], Column[Label] | None],
    budget: Budget,
) -> Optimum[Label]:
    """``best_column`` gets prices ≥ 0, and returns a column with a profit if there is one.

    The program must be bounded. The basis inverse is kept as integers over one denominator, and ties are
    broken lexicographically, so the method cannot cycle. A pivot takes O(m²) operations for m rows, and there
    may be exponentially many.

    >>> one = Fraction(1)
    >>> columns = [Column("x", 3 * one, [2 * one, one]), Column("y", 2 * one, [one, 3 * one])]
    >>> best = maximise([one, one], lambda prices: max(columns, key=lambda c: c.profit(prices)), Budget())
    >>> print(best.value, *(f"{label}={amount}" for label, amount in best.amounts))
    8/5 x=2/5 y=1/5
    """
    size, unit = len(limits), common_denominator(limits)
    check_table(size, size)
    # Each row is its right-hand side followed by its row of the inverse. The last is the objective's.
    rows = [[scaled(limit, unit), *[0] * i, 1, *[0] * (size - i - 1)] for i, limit in enumerate(limits)]
    rows.append([0] * (size + 1))
    denominator = 1
    basis: list[tuple[Label, int] | None] = [None] * size
    while True:
        budget.check()
        prices = tuple(Fraction(value, denominator) for value in rows[-1][1:])
        entering: tuple[Label, int] | None = None
        if size and min(prices) < 0:
            slack = 1 + prices.index(min(prices))
            direction = [row[slack] for row in rows]
        elif (column := best_column(prices)) and column.profit(prices) > 0:
            scale = common_denominator(column.entries, [column.gain])
            entries = [(j, scaled(entry, scale)) for j, entry in enumerate(column.entries, 1) if entry]
            direction = [sum(row[j] * entry for j, entry in entries) for row in budget.each(rows)]
            direction[-1] -= denominator * scaled(column.gain, scale)
            entering = column.label, scale
        else:
            used = ((held, row[0]) for held, row in zip(basis, rows, strict=False) if row[0])
            amounts = tuple(
                (held[0], Fraction(value * held[1], denominator * unit)) for held, value in used if held
            )
            return Optimum(Fraction(rows[-1][0], denominator * unit), amounts, prices)
        leaving = _leaving(rows, direction, budget)
        pivot, kept = direction[leaving], rows[leaving]
        rows = [
            row
            if row is kept or (not factor and pivot == denominator)
            else [(pivot * a - factor * b) // denominator for a, b in zip(row, kept, strict=True)]
            for row, factor in zip(budget.each(rows), direction, strict=True)
        ]
        basis[leaving], denominator = entering, pivot


def _leaving(rows: list[list[int]], direction: list[int], budget: Budget) -> int:
    tied = [i for i, rate in enumerate(direction[:-1]) if rate > 0]
    for j in budget.each(range(len(rows))):
        if len(tied) == 1:
            break
        ratios = {i: Fraction(rows[i][j], direction[i]) for i in tied}
        least = min(ratios.values())
        tied = [i for i in tied if ratios[i] == least]
    return tied[0]
