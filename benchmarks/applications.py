"""The game and the committees, each against a plain piece of work on the same input."""

from functools import partial
from random import Random
from statistics import median
from time import process_time

from benchmarks.engine import product
from benchmarks.measure import processor_seconds, row, table, unit
from decomp.applications.committee import elect, pool_document
from decomp.applications.game import play
from decomp.core.budget import Budget
from decomp.documents.records import Document
from decomp.formats.candidates import Table
from tests import generate, plain


def network(*, wide: bool) -> Document:
    """A two-way grid of 840 arcs. If it is ``wide``, its corners are dear, so the plan spreads far."""
    rng = Random(1)
    document = generate.just_tight(generate.two_way_grid(15), rng)

    def cost(edge: dict[str, str]) -> int:
        corner = min(abs(sum(map(int, edge["from"].split("."))) - end) for end in (0, 28)) < 8
        return rng.randint(1, 100) * (100 if wide and corner else 1)

    return document | {"cost": {edge["id"]: str(cost(edge)) for edge in document["edges"]}}


def pool(people: int, seats: int, values: tuple[int, ...], votes: int = 1) -> Document:
    candidates = Table.read(generate.pool(Random(1), people, values, votes), [])
    return pool_document(
        candidates.pool([f"criterion {i}" for i in range(len(values))], "votes", []), seats, []
    )


def main() -> None:
    table("game on 840 arcs with μ and costs", "attacks", "patrols", "plain solve, ms", "game, ms", "ratio")
    for name, wide in ("random costs", False), ("dear corners", True):
        document = network(wide=wide)
        game = play(document, None, Budget())
        assert game.result and abs(game.cost / plain.cheapest_by_potentials(document) - 1) < 1e-9
        time = median(processor_seconds(partial(play, document, None, Budget())) for _ in range(5))
        baseline = product(document)
        times = f"{baseline * 1000:,.0f}", f"{time * 1000:,.0f}", f"{time / baseline:.1f}×"
        row([name, len(game.weights), len(game.result.lottery), *times])
    baseline = unit()
    table(
        "110 of 1,700 people, seven criteria",
        "groups",
        "committees",
        "seats beyond a share",
        "seconds",
        "units",
    )
    for name, values, votes in (
        ("equal chances", (2, 5, 7, 12, 4, 9, 20), 1),
        ("equal chances, many small groups", (30,) * 7, 1),
        ("votes from 1 to 1,000", (2, 5, 7, 12, 4, 9, 20), 1000),
    ):
        document, start = pool(1700, 110, values, votes), process_time()
        found = elect(document, 110, Budget(60))
        assert found.fraction == 1
        time, counts = process_time() - start, (len(document["sets"]), len(found.result.lottery))
        row([name, *counts, found.beyond, f"{time:.1f}", f"{time / baseline:.1f}"])
