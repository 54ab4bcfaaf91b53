"""How long work that cannot finish goes on after its time is up, by the clock on the wall."""

from collections.abc import Callable
from functools import partial
from random import Random

import decomp
from benchmarks import instances
from benchmarks.applications import pool
from benchmarks.measure import row, seconds, table
from decomp.applications.committee import elect
from decomp.applications.game import play
from decomp.core.budget import Budget
from decomp.families import build
from tests import generate

SECONDS = 4


def main() -> None:
    solve, triples = partial(decomp.solve, seconds=SECONDS), generate.triples(Random(1), 900)
    committee = pool(1700, 110, (110,) * 7)
    cases: dict[str, Callable[[], object]] = {
        "900 elements and 1,800 triples, `auto`": partial(solve, build(triples)),
        "the same, `lp`": partial(solve, build(triples), method="lp"),
        "the same, as a game": lambda: play(triples, None, Budget(SECONDS)),
        "perfect decomposition, 3,000 intervals": partial(solve, instances.intervals(3000), method="perfect"),
        "Algorithm 1 on a grid of 6,240 arcs": partial(solve, instances.grid(6240), method="algorithm1"),
        "Algorithm 1 on 600 smugglers' edges": partial(
            solve, instances.smuggling(600, 1800), method="algorithm1"
        ),
        "110 of 1,700 people in 709 groups": lambda: elect(committee, 110, Budget(SECONDS)),
    }
    table("work", f"seconds, for a budget of {SECONDS}", "ratio")
    for name, work in cases.items():
        time = seconds(work)
        row([name, f"{time:.1f}", f"{time / SECONDS:.2f}"])
