"""The product against a plain baseline. Each instance is built afresh for each run, outside the timing."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from random import Random
from statistics import median

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csc_array

import decomp
from benchmarks.measure import processor_seconds, row, table
from decomp.documents.records import Document
from decomp.families import build
from tests import generate, plain
from tests.generate import new_document


def product(document: Document) -> float:
    return median(processor_seconds(partial(decomp.solve, build(document))) for _ in range(5))


def grid(size: int) -> tuple[float, float]:
    document = generate.just_tight(generate.two_way_grid(size), Random(1))
    instance, steps = build(document), []
    mu = {e: Fraction(text) for e, text in document["mu"].items()}
    baseline = processor_seconds(lambda: steps.extend(plain.algorithm1(document, instance.rho, mu)))
    assert steps == [(set(step.set), step.epsilon) for step in decomp.solve(instance).runs[0].steps]
    return baseline, product(document)


def perfect() -> tuple[float, float]:
    """The baseline's matrix is made outside the timing too."""
    rng, size = Random(1), 16
    runs = [range(start, start + length) for length in range(1, 6) for start in range(size - length + 1)]
    rho = [Fraction(rng.randint(1, 50), 100) for _ in range(size)]
    sets = [{"elements": [f"e{i}" for i in run]} for run in runs]
    document = new_document("explicit", rho={f"e{i}": str(value) for i, value in enumerate(rho)}, sets=sets)
    every = np.arange(2**size)
    hits = csc_array(np.array([every & sum(1 << i for i in run) > 0 for run in runs], float))
    holds = csc_array(np.array([*(every >> i & 1 for i in range(size)), every >= 0], float))
    needs = np.array([min(1, sum(rho[i] for i in run)) for run in runs], float)
    solved = []
    highs = partial(linprog, np.zeros(len(every)), -hits, -needs, holds, np.array([*rho, 1], float))
    baseline = processor_seconds(lambda: solved.append(highs().success))
    assert solved == [True] and decomp.solve(build(document)).theorem == "Theorem 5.1"
    return baseline, product(document)


CASES: list[tuple[str, str, Callable[[], tuple[float, float]]]] = [
    ("Algorithm 1, grid of 960 arcs", "the same with Fraction and heapq", partial(grid, 16)),
    ("perfect decomposition, 16 elements, 70 intervals", "HiGHS on all 2¹⁶ subsets", perfect),
]


def main() -> None:
    table("work", "baseline", "baseline, ms", "product, ms", "ratio")
    for work, baseline, run in CASES:
        slow, quick = run()
        ratio = f"{slow / quick:.0f}× faster" if slow > 2 * quick else f"{quick / slow:.1f}× its time"
        row([work, baseline, f"{slow * 1000:,.0f}", f"{quick * 1000:,.0f}", ratio])
