"""The systems that a hunt looks at, as a stream that is the same every time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache, reduce
from itertools import combinations, combinations_with_replacement, permutations, product
from operator import or_
from random import Random
from string import ascii_lowercase

import networkx as nx

from decomp.core.budget import Budget
from decomp.lab.hunting.classes import CLASSES
from decomp.lab.hunting.lattices import random_lattice
from decomp.lab.hunting.spec import ALL, LATTICES, Spec
from decomp.lab.hunting.workers import skipping
from decomp.lab.properties import WITHOUT_PI, meets
from decomp.lab.small_instance import SmallInstance

Order = tuple[tuple[int, int], ...]
Permutation = tuple[int, ...]
#: A system, or None for one that is ruled out, with the place of its size in ``spec.sizes``.
Place = tuple[int, SmallInstance | None]


def stream(spec: Spec, start: int, budget: Budget) -> Iterator[Place]:
    """The places from ``start`` on."""
    if spec.seed is not None:
        generators = (Random(f"{spec.seed}/{i}") for i in range(start, spec.samples))
        if spec.systems == LATTICES:
            return ((0, random_lattice(spec.elements, spec.sets, rng)) for rng in generators)
        return ((0, _random_system(spec, rng)) for rng in generators)
    systems = _all_systems if spec.systems == ALL else _of_class
    places = ((k, x) for k, (n, m) in enumerate(spec.sizes) for x in systems(spec, n, m))
    return skipping(places, start, budget)


def _of_class(spec: Spec, n: int, most_sets: int) -> Iterator[SmallInstance | None]:
    """One with an element in no set has come up before, without that element."""
    for masks in CLASSES[spec.systems].systems(n):
        new = reduce(or_, masks, 0).bit_count() == n and len(masks) <= most_sets
        yield SmallInstance.of_masks(n, masks) if new else None


def _all_systems(spec: Spec, n: int, m: int) -> Iterator[SmallInstance | None]:
    """One of each isomorphism class with distinct sets and no element outside them."""
    structural = {name: wanted for name, wanted in spec.demands.items() if name in WITHOUT_PI}
    values = [Fraction(k, spec.denominator) for k in range(spec.denominator, -spec.with_zero, -1)]
    for family in _families(spec, n, m):
        for x in _arrangements(family) if family and spec.sequences else [family]:
            if x is None or not meets(x.system(), structural, Budget()):
                yield None
                continue
            symmetries = [moved for _, moved in _symmetries(x, spec.sequences)]
            for pi in product(values, repeat=m):
                yield (
                    replace(x, pi=pi)
                    if all(pi >= tuple(pi[i] for i in moved) for moved in symmetries)
                    else None
                )


def _families(spec: Spec, n: int, m: int) -> Iterator[SmallInstance | None]:
    """An element is the mask of the sets that hold it, so a system is a multiset of such masks."""
    names = tuple(ascii_lowercase[:n])
    if "all-subsets" in spec.hold:
        every = tuple(inside for size in range(n + 1) for inside in combinations(names, size))
        yield SmallInstance(names, every, (Fraction(0),) * m)
        return
    for order in _posets(m) if spec.ordered else [()]:
        if "lattice" in spec.hold and not meets(
            SmallInstance((), ((),) * m, (Fraction(0),) * m, (), order).system(), {"lattice": True}, Budget()
        ):
            continue
        fixing = [moved for moved in permutations(range(m)) if _moved_order(order, moved) == order]
        tables = [
            [sum((mask >> i & 1) << j for i, j in enumerate(moved)) for mask in range(2**m)]
            for moved in fixing
        ]
        for tried, columns in enumerate(combinations_with_replacement(range(1, 2**m), n), 1):
            sets = tuple(
                tuple(e for e, mask in zip(names, columns, strict=True) if mask >> i & 1) for i in range(m)
            )
            proper = len(set(sets)) == m and (spec.with_zero or all(sets))
            if proper and all(tuple(sorted(table[mask] for mask in columns)) >= columns for table in tables):
                yield SmallInstance(names, sets, (Fraction(0),) * m, (), order)
            elif tried % 200 == 0:
                yield None


@cache
def _posets(m: int) -> list[Order]:
    """One of each isomorphism class: each smaller one, with a new top over each of its down-sets."""
    if m <= 1:
        return [()]
    grown = {
        (*order, *((i, m - 1) for i in below))
        for order in _posets(m - 1)
        for size in range(m)
        for below in combinations(range(m - 1), size)
        if all(i in below for i, j in order if j in below)
    }
    return sorted({min(_moved_order(order, moved) for moved in permutations(range(m))) for order in grown})


def _moved_order(order: Order, moved: Sequence[int]) -> Order:
    return tuple(sorted((moved[i], moved[j]) for i, j in order))


def _symmetries(x: SmallInstance, sequences: bool) -> Iterator[tuple[dict[str, str], Permutation]]:
    """The renamings of the elements that leave the system as it is, with where each set goes."""
    shape = tuple if sequences else frozenset
    place = {shape(inside): i for i, inside in enumerate(x.sets)}
    for image in permutations(x.elements):
        name = dict(zip(x.elements, image, strict=True))
        moved = tuple(place.get(shape(name[e] for e in inside), -1) for inside in x.sets)
        if -1 not in moved and _moved_order(x.order, moved) == x.order:
            yield name, moved


def _arrangements(x: SmallInstance) -> Iterator[SmallInstance | None]:
    """The ways to order the elements within each set."""
    symmetries = [
        (name, [moved.index(j) for j in range(len(moved))]) for name, moved in _symmetries(x, False)
    ]
    for sets in product(*map(permutations, x.sets)):
        images = (tuple(tuple(name[e] for e in sets[i]) for i in origin) for name, origin in symmetries)
        yield replace(x, sets=sets) if all(image >= sets for image in images) else None


def _random_system(spec: Spec, rng: Random) -> SmallInstance:
    n, m = rng.choice([size for size in spec.sizes if min(size) >= 3] or spec.sizes)
    names = tuple(ascii_lowercase[:n])
    masks = rng.sample(range(2**n), m)
    sets = [[e for i, e in enumerate(names) if mask >> i & 1] for mask in masks]
    if spec.sequences and rng.random() < 0.5:
        sets = [rng.sample(inside, len(inside)) for inside in sets]
    least = 0 if spec.with_zero else 1
    pi = [
        Fraction(rng.randint(least, spec.denominator) if inside else 0, spec.denominator) for inside in sets
    ]
    graph = nx.DiGraph([(i, j) for i, j in combinations(range(m), 2) if spec.ordered and rng.random() < 0.6])
    if "lattice" in spec.hold:
        graph.add_edges_from(pair for i in range(1, m) for pair in ((0, i), (i - 1, m - 1)))
    if "monotone" in spec.hold:
        pi.sort()
    return SmallInstance(
        names, tuple(map(tuple, sets)), tuple(pi), (), tuple(sorted(nx.transitive_closure_dag(graph).edges))
    )
