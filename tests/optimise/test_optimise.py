from fractions import Fraction
from functools import partial
from random import Random

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from decomp.core.budget import Budget
from decomp.optimise.maxflow import MaximumFlow
from decomp.optimise.min_cost_flow import Pipe, paths_of, profitable_flow
from decomp.optimise.minimum_cut import sink_side
from decomp.optimise.simplex import Column, maximise
from decomp.optimise.submodular import Minimiser
from decomp.optimise.verified import has_positive_solution
from tests import brute


@pytest.mark.parametrize("size", [3, 10**9, 10**60])
def test_maximum_flow_and_the_smallest_sink_side(size):
    for seed in range(60):
        rng = Random(seed)
        capacity = {
            (rng.randrange(6), rng.randrange(6)): rng.randint(0, 3) * size + rng.randint(0, 1)
            for _ in range(16)
        }
        sides = [side | {1} for side in brute.powerset(range(2, 6))]
        cut = {
            side: sum(c for (u, v), c in capacity.items() if u not in side and v in side) for side in sides
        }
        flow = MaximumFlow(6, capacity)
        assert flow.value == min(cut.values())
        assert flow.sink_side() == min((side for side in sides if cut[side] == flow.value), key=len)
        graph = nx.DiGraph((u, v, {"weight": amount}) for (u, v), amount in flow.flows().items())
        assert all(amount <= capacity[pair] for pair, amount in flow.flows().items())
        assert all(graph.in_degree(v, "weight") == graph.out_degree(v, "weight") for v in graph if v > 1)


def most_profitable(columns, prices):
    return max(columns, key=lambda column: column.profit(prices))


def test_the_simplex_method_proves_its_optimum():
    for seed in range(150):
        rng, rows = Random(seed), 1 + seed % 5
        limits = [Fraction(rng.choice([0, 1, 2]), 3) for _ in range(rows)] + [Fraction(1)]
        columns = [
            Column(
                i,
                Fraction(rng.randint(-1, 4), 7),
                [*(Fraction(rng.randint(-1, 2), 2) for _ in range(rows)), Fraction(1)],
            )
            for i in range(7)
        ]
        best = maximise(limits, partial(most_profitable, columns), Budget())
        for row, limit in enumerate(limits):
            assert sum(amount * columns[i].entries[row] for i, amount in best.amounts) <= limit
        assert min(best.prices) >= 0 >= max(column.profit(best.prices) for column in columns)
        assert best.value == sum(amount * columns[i].gain for i, amount in best.amounts)
        assert best.value == sum(price * limit for price, limit in zip(best.prices, limits, strict=True))
        rough = linprog(
            [-c.gain for c in columns], list(zip(*(c.entries for c in columns), strict=True)), limits
        )
        assert -rough.fun == pytest.approx(float(best.value))


@pytest.mark.parametrize("nudge", [0, Fraction(1, 10**30)])
def test_submodular_minimisation_is_exact_below_the_resolution_of_floats(nudge):
    for seed in range(60):
        rng, size = Random(seed), 1 + seed % 7
        covers = [(rng.getrandbits(size), rng.randint(1, 3), rng.randint(1, 2)) for _ in range(5)]

        def g(mask, covers=covers):
            return sum(Fraction(weight * min(cap, (mask & s).bit_count()), 3) for s, weight, cap in covers)

        minimiser = Minimiser(size, g)
        shift = []
        for turn in range(6):
            fresh = [Fraction(-rng.randint(0, 6), 3) + rng.randint(-1, 1) * nudge for _ in range(size)]
            shift = [value - Fraction(rng.randint(0, 1), 3) for value in shift] if turn % 3 else fresh
            values = {
                mask: g(mask) + sum(v for i, v in enumerate(shift) if mask >> i & 1)
                for mask in range(2**size)
            }
            best = min(values, key=lambda mask: (values[mask], -mask.bit_count()))
            assert minimiser.largest_minimiser(shift, Budget()) == best


def test_a_positive_solution_is_claimed_only_where_there_is_one():
    claims = []
    for seed in range(300):
        rng, size = Random(seed), 1 + seed % 5
        # The solution is known, and some of its entries are closer to 0 than floats can see.
        solution = np.array([rng.choice([10**40] * 8 + [1, 0, -1]) for _ in range(size)], object)
        matrix = np.array([[rng.randint(-9, 9) * 3**50 for _ in range(size)] for _ in range(size)], object)
        claims.append(has_positive_solution(matrix * 10**40, matrix @ solution))
        assert not claims[-1] or min(solution) > 0
    assert sum(claims) > 100


def test_the_most_profitable_flow_is_proved_by_its_heights_and_falls_into_paths():
    for seed in range(150):
        rng = Random(seed)
        ends = [(rng.choice([0, 2, 3, 4]), rng.randint(1, 4)) for _ in range(12)]
        pipes = [Pipe(u, v, rng.randint(0, 4) * 10**20, rng.randint(0, 3)) for u, v in ends if u != v]
        flow, height = profitable_flow(5, pipes, 6, Budget())
        paths = list(paths_of(pipes, flow, Budget()))
        for path, _ in paths:
            assert [0, *(pipes[i].head for i in path)] == [*(pipes[i].tail for i in path), 1]
        for i, pipe in enumerate(pipes):
            assert sum(amount for path, amount in paths if i in path) <= flow[i] <= pipe.capacity
        profit = sum(amount * (6 - sum(pipes[i].toll for i in path)) for path, amount in paths)
        assert height[:2] == [6, 0]
        assert profit == sum(c * max(0, height[u] - height[v] - toll) for u, v, c, toll in pipes)


def test_the_sink_side_of_a_small_network_is_the_smallest_of_all_minimum_cuts():
    for seed in range(200):
        rng = Random(seed)
        size, scale = rng.randint(2, 7), rng.choice([1, 10**30])
        capacity = {(rng.randrange(size), rng.randrange(size)): scale * rng.randint(0, 4) for _ in range(20)}
        sides = [side | {1} for side in brute.powerset(range(2, size))]
        cost = {
            side: sum(c for (u, v), c in capacity.items() if u not in side and v in side) for side in sides
        }
        assert sink_side(size, capacity) == min(sides, key=lambda side: (cost[side], len(side)))
