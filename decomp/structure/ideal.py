"""The weak max-flow/min-cut property: {y ≥ 0 : y(P) ≥ 1 for every member} has only integral vertices.

Such a system is also called ideal. It is (⋆)-sufficient for every affine π, and no other system is (the
paper's reference 27, quoted in its Section 1). The property does not depend on π.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np

from decomp.core.budget import Budget, OutOfBudget, check_masks
from decomp.core.check import count
from decomp.core.exact import ONE, ZERO, Vector, common_denominator
from decomp.core.finding import Finding
from decomp.core.listed import Listed
from decomp.core.question import values_phrase
from decomp.core.system import Member
from decomp.optimise.highs import incidence_matrix, linear_program
from decomp.optimise.vertices import vertices

IDEAL = "max-flow/min-cut property"
EMPTY_MEMBER = "only because ∅ is a member: an affine π asks 1 of it, so no marginals fulfil (⋆)"
#: With more elements than this, a few vertices are tried before all are listed.
FEW_ELEMENTS = 12
_PROBES = 24
_LARGEST_DENOMINATOR = 10_000


def idealness(system: Listed, budget: Budget) -> Finding:
    """Look for a fractional vertex. A witness has as many members as fractional values, which they fix.

    All vertices are listed if need be, which takes exponential time in the worst case.
    """
    if system.member(()):
        return Finding(IDEAL, True, EMPTY_MEMBER)
    members = minimal_members(system, budget)
    if len(system.elements) > FEW_ELEMENTS:
        distinct = {tuple(point.values()): point for point in _proposals(system, members, budget)}
        proposed = [_witness(members, point, budget) for point in distinct.values()]
        if confirmed := [finding for finding in proposed if finding]:
            return min(confirmed, key=lambda finding: len(finding.elements))
    try:
        points = covering_vertices(system, budget)
    except OutOfBudget as reason:
        raise OutOfBudget(
            f"{reason} while the vertices of the covering polyhedron were being listed"
        ) from None
    for point in sorted(points, key=lambda point: len(fractional_elements(point))):
        if finding := _witness(members, point, budget):
            return finding
    return Finding(
        IDEAL, True, f"{{y ≥ 0 : y(P) ≥ 1}} has {count(len(points), 'corner')}, and none is fractional"
    )


def fractional_elements(point: Vector) -> list[str]:
    return [e for e, value in point.items() if 0 < value < 1]


def fractional_vertices(system: Listed, budget: Budget) -> list[dict[str, Fraction]]:
    """None if the system is ideal. The simplest come first."""
    return [point for point in covering_vertices(system, budget) if fractional_elements(point)]


def covering_vertices(system: Listed, budget: Budget) -> list[dict[str, Fraction]]:
    """All vertices of {y ≥ 0 : y(P) ≥ 1}, by the double description method. The simplest come first."""
    demanding = (replace(p, pi=ONE) for p in minimal_members(system, budget))
    return lowest_vertices(Listed(system.elements, demanding), budget)


def lowest_vertices(system: Listed, budget: Budget) -> list[dict[str, Fraction]]:
    """The vertices of Y⋆ that no other point of it lies below, the simplest first."""
    members = sorted((p for p in system.distinct.values() if p.pi > 0), key=lambda p: len(p.elements))
    rows = [([ONE if e in p.elements else ZERO for e in system.elements], p.pi) for p in members]
    points = vertices(len(system.elements), rows, budget)
    points.sort(key=lambda x: (common_denominator(x), sum(map(bool, x))))
    return [dict(zip(system.elements, point, strict=True)) for point in points]


def minimal_members(system: Listed, budget: Budget) -> list[Member]:
    """Those that hold no other, the smallest first. O(|𝒫|²) operations on bit masks."""
    check_masks(len(system.sets), len(system.elements))
    kept: dict[int, Member] = {}
    for p in sorted(system.distinct.values(), key=lambda p: len(p.elements)):
        budget.check()
        mask = system.mask(p.elements)
        if all(other & ~mask for other in kept):
            kept[mask] = p
    return list(kept.values())


def _proposals(system: Listed, members: Sequence[Member], budget: Budget) -> Iterator[dict[str, Fraction]]:
    """The cheapest points under some random costs, by HiGHS. They decide nothing."""
    size, generator = len(system.elements), np.random.default_rng(0)
    matrix = incidence_matrix([[system.index[e] for e in p.elements] for p in members], size)
    # Under costs in proportion to the degrees all members pull equally, which favours fractional points.
    degrees, share = matrix.sum(axis=0), budget.part(budget.left / 3)
    for probe in range(_PROBES if members else 0):
        costs = (degrees + 0.01) * (1 + generator.random(size) * (probe + 1) / 8)
        try:
            found = linear_program(-costs, -matrix, -np.ones(len(members)), share)
        except OutOfBudget:
            return
        if found:
            values = (Fraction(x).limit_denominator(_LARGEST_DENOMINATOR) for x in found.amounts.clip(0, 1))
            yield dict(zip(system.elements, values, strict=True))


def _witness(members: Sequence[Member], point: Vector, budget: Budget) -> Finding | None:
    """Keep the smallest group of fractional values that tight members link, and round the others up.

    None, unless that is a fractional vertex in exact arithmetic.
    """
    fractional = fractional_elements(point)
    if not fractional or any(p.load(point) < 1 for p in members):
        return None
    tight = [p for p in members if p.load(point) == 1]
    links = nx.utils.UnionFind(fractional)
    for p in tight:
        links.union(*(e for e in p.elements if 0 < point[e] < 1))
    group = min(links.to_sets(), key=lambda group: (len(group), min(group)))
    elements = [e for e in fractional if e in group]
    fixing = _independent([p for p in tight if p.overlap(group)], elements, budget)
    if len(fixing) < len(elements):
        return None
    fixing.sort(key=lambda p: sorted(elements.index(e) for e in p.elements if e in group))
    vertex = {e: ONE if value and e not in group else value for e, value in point.items()}
    values = values_phrase("y", {e: vertex[e] for e in elements})
    detail = (
        f"{{y ≥ 0 : y(P) ≥ 1}} has a fractional corner, with {values}; "
        f"it is fixed by y(P) = 1 for {', '.join(map(str, fixing))}"
    )
    return Finding(IDEAL, False, detail, tuple(fixing), tuple(elements), point=vertex)


def _independent(members: Sequence[Member], elements: Sequence[str], budget: Budget) -> list[Member]:
    """Members whose rows, within these elements, are a basis of all theirs. By Gaussian elimination."""
    basis: list[tuple[str, dict[str, Fraction]]] = []
    chosen, inside = [], set(elements)
    for p in members:
        budget.check()
        row = {e: ONE for e in p.elements if e in inside}
        for pivot, other in basis:
            if factor := row.get(pivot):
                row |= {e: row.get(e, ZERO) - factor * value for e, value in other.items()}
        if row := {e: value for e, value in row.items() if value}:
            pivot = next(iter(row))
            basis.append((pivot, {e: value / row[pivot] for e, value in row.items()}))
            chosen.append(p)
        if len(chosen) == len(elements):
            break
    return chosen
