"""A mixed-integer program that proposes a lottery over a given number of sets."""

import numpy as np

from decomp.core.budget import Budget
from decomp.core.check import count
from decomp.core.lottery import Piece
from decomp.lab.fewest_sets.search import PatternSearch
from decomp.lab.witness import FractionalPart
from decomp.optimise.highs import integer_program

_MOST_CELLS = 2_000_000


def is_small_enough(part: FractionalPart, size: int) -> bool:
    """For the program's table."""
    n, m = len(part.system.elements), len(part.system.sets)
    return (size * (3 * n + 2 * m + 1) + 1 + n + m) * size * (1 + 2 * n + m) <= _MOST_CELLS


def proposed_lottery(part: FractionalPart, size: int, budget: Budget) -> list[Piece] | None:
    """HiGHS chooses the sets, and their probabilities are then worked out exactly.

    For each set there are its probability and, for each element, whether it is inside and with what
    probability, and for each member the probability of a hit.
    """
    elements, members = part.system.elements, part.system.sets
    n, m = len(elements), len(members)
    width = 1 + 2 * n + m
    budget.report(f"Asking HiGHS for a lottery over {count(size, 'set')}")
    incidence = np.array([[e in p.elements for e in elements] for p in members], float).reshape(m, n)
    unit = np.eye(width)
    share, inside, drawn, hit = unit[:1], unit[1 : 1 + n], unit[1 + n : 1 + 2 * n], unit[1 + 2 * n :]
    # All at most 0, but for the third: drawn is share·inside, and a hit needs the set and an element.
    own = np.vstack(
        [drawn - share, drawn - inside, share + inside - drawn, hit - share, hit - incidence @ drawn]
    )
    own_limits = np.r_[np.zeros(2 * n), np.ones(n), np.zeros(2 * m)]
    falling = np.kron(np.eye(size - 1, size, 1) - np.eye(size - 1, size), share)
    capped = np.vstack([np.kron(np.eye(size), own), falling])
    limits = np.r_[np.tile(own_limits, size), np.zeros(size - 1)]
    exact = [1.0, *(float(part.rho[e]) for e in elements)]
    least = np.r_[np.full(len(limits), -np.inf), exact, [float(p.pi) for p in members]]
    most = np.r_[limits, exact, np.full(m, np.inf)]
    matrix = np.vstack([capped, np.tile(np.vstack([share, drawn, hit]), size)])
    whole = np.tile(inside.sum(axis=0), size)
    found = integer_program(
        np.zeros(size * width), matrix, (least, most), (0, 1), budget, whole=whole, seconds=0.8 * budget.left
    )
    if found is None:
        return None
    chosen = found.reshape(size, width)[:, 1 : 1 + n] > 0.5
    patterns = {e: sum(1 << j for j in range(size) if chosen[j, i]) for i, e in enumerate(elements)}
    return PatternSearch(part.system, part.rho, size, budget).with_patterns(patterns)
