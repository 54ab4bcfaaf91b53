"""Sums of marginals that miss a whole number by rounding, and the least fuss that makes them exact."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from decomp.core.budget import budget_in_force
from decomp.core.exact import ONE, ZERO, Vector, as_decimal, total

#: Floats miss a sum by less than the first. A sum that is off by more than the second is not put down to
#: rounding, however few digits its terms have.
_FLOAT_ERROR, _MOST_ROUNDING = Fraction(1, 10**9), Fraction(3, 100)
#: More sums than this are not mended.
_MOST_SUMS = 2000

#: Its entries other than 0, by their places.
type _Sparse[Place] = dict[Place, Fraction]


class Sum(NamedTuple):
    elements: Sequence[str]
    meant: Fraction


def nearly(
    elements: Sequence[str], values: Vector, rounding: Fraction, pi: Fraction | None = None
) -> Sum | None:
    """The whole number above 0, or else the π, that these values add up to but for rounding."""
    found = total(values[e] for e in elements)
    allowed = max(_FLOAT_ERROR, min(len(elements) * rounding, _MOST_ROUNDING))
    meant = (number for number in (Fraction(round(found)), pi) if number and abs(found - number) <= allowed)
    return next((Sum(elements, number) for number in meant), None)


def hold(sums: Sequence[Sum], values: Vector) -> bool:
    return all(total(values[e] for e in line.elements) == line.meant for line in sums)


def near_phrase(value: Fraction) -> str:
    """
    >>> near_phrase(Fraction("1.001")), near_phrase(3 - Fraction(1, 10**16))
    ('1.001', '3 − 1.0e-16')
    """
    if (gap := abs(value - round(value))) >= Fraction(1, 1000):
        return as_decimal(value)
    return f"{round(value)} {'−' if value < round(value) else '+'} {as_decimal(gap).lstrip('≈')}"


def balanced(sums: Sequence[Sum], values: Vector) -> Vector | None:
    """The values with the errors of the sums put on at most one value for each sum, or None.

    This is Gaussian elimination. It takes the values with the most room first, and leaves 0 and 1 alone.
    """
    if len(sums) > _MOST_SUMS:
        return None
    columns: dict[str, _Sparse[int]] = {}
    for k, line in enumerate(sums):
        for e in line.elements:
            columns.setdefault(e, {})[k] = ONE
    errors = (line.meant - total(values[e] for e in line.elements) for line in sums)
    missing = {k: error for k, error in enumerate(errors) if error}
    moves: _Sparse[str] = {}
    # For each sum: a way to change it by 1 that changes no other sum in here, and the moves that do that.
    basis: dict[int, tuple[_Sparse[int], _Sparse[str]]] = {}
    movable = (e for e in columns if 0 < values[e] < 1)
    for e in budget_in_force().each(sorted(movable, key=lambda e: abs(2 * values[e] - 1))):
        if not missing:
            break
        effect, way, known = dict(columns[e]), {e: ONE}, [basis[k] for k in columns[e] if k in basis]
        for other_effect, _ in known:
            _add(effect, other_effect, -ONE)
        if not effect:
            continue
        for _, other_way in known:
            _add(way, other_way, -ONE)
        pivot, size = next(iter(effect.items()))
        effect, way = {k: x / size for k, x in effect.items()}, {name: x / size for name, x in way.items()}
        for other_effect, other_way in basis.values():
            if times := other_effect.get(pivot):
                _add(other_effect, effect, -times)
                _add(other_way, way, -times)
        basis[pivot] = effect, way
        if times := missing.get(pivot):
            _add(missing, effect, -times)
            _add(moves, way, times)
    return None if missing else {e: value + moves.get(e, ZERO) for e, value in values.items()}


def _add[Place](vector: _Sparse[Place], other: _Sparse[Place], times: Fraction) -> None:
    for place, entry in other.items():
        if value := vector.get(place, ZERO) + times * entry:
            vector[place] = value
        else:
            del vector[place]
