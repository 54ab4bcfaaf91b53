"""The cheapest marginals that fulfil (⋆) on affine paths, from the flow that is dual to them."""

from fractions import Fraction
from math import lcm
from typing import TYPE_CHECKING

from decomp.core.budget import Budget
from decomp.core.exact import ZERO, Vector, common_denominator, scaled, total
from decomp.core.system import Weights
from decomp.optimise.min_cost_flow import Pipe, paths_of, profitable_flow

if TYPE_CHECKING:
    from decomp.families.paths.system import AffinePaths


def cheapest_by_flow(system: AffinePaths, cost: Vector, budget: Budget) -> tuple[Vector, Weights]:
    """The costs are capacities, and a unit of flow along P earns π_P. Without μ this is a minimum cut.

    Give each node a height, from ``top`` at the source to 0 at the sink. (⋆) holds if ρ + μ covers the fall
    along each arc, and the heights that make this cheapest are the dual of the most profitable flow.
    """
    arcs, number = system.network.arcs, system.router.number
    unit, scale = common_denominator(cost.values()), lcm(system.mu.scale, system.top.denominator)
    capacity = {None: 1 + scaled(total(cost.values()), unit)} | {e: scaled(cost[e], unit) for e in cost}
    toll = {None: 0} | {e: scaled(value, scale) for e, value in system.mu.items()}
    pipes = [Pipe(number[tail], number[head], capacity[e], toll[e]) for tail, head, e in arcs]
    flow, height = profitable_flow(len(number), pipes, scaled(system.top, scale), budget)
    rho = dict.fromkeys(system.elements, ZERO)
    for arc, pipe in zip(arcs, pipes, strict=True):
        if arc.element is not None and (fall := height[pipe.tail] - height[pipe.head]) > pipe.toll:
            rho[arc.element] = Fraction(fall - pipe.toll, scale)
    paths = paths_of(pipes, flow, budget)
    return rho, tuple((system.along(arcs[i] for i in path), Fraction(amount, unit)) for path, amount in paths)
