"""Inputs of users' sizes, each against a plain piece of work on the same input.

Every piece of work has a fresh process, which has loaded the libraries before the clock starts.
"""

import json
import multiprocessing
import os
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from benchmarks.measure import peak_megabytes, processor_seconds, row, table
from decomp.cli import main as command_line
from decomp.solving.solver import DEFAULT_SECONDS
from tests import large


class Measured(NamedTuple):
    seconds: float
    megabytes: float = 0
    method: str = ""


def in_fresh_process(work: Callable[[], Measured]) -> Measured:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(work).result()


def command(name: str, *flags: str, file: Path) -> Measured:
    """It includes reading the file and writing the answer."""
    out, words, codes = file.with_name("out.json"), [name, str(file), "--json", *flags], []
    with (
        out.open("w") as stream,
        Path(os.devnull).open("w") as notes,
        redirect_stdout(stream),
        redirect_stderr(notes),
    ):
        seconds = processor_seconds(lambda: codes.append(command_line(words)))
    assert codes == [0], (words, codes)
    return Measured(seconds, peak_megabytes(), json.loads(out.read_text()).get("method", ""))


def converting(file: Path) -> Measured:
    return command("convert", "-o", str(file.with_name("copy.json")), file=file)


def one_flow(file: Path) -> Measured:
    """In floats, and without making the graph."""
    document, graph = json.loads(file.read_text()), nx.DiGraph()
    for edge in document["edges"]:
        ends, capacity = (edge["from"], edge["to"]), float(document["rho"][edge["id"]])
        graph.add_edges_from([ends, ends[::-1]], capacity=capacity)
    for node, alpha in document["alpha"].items():
        graph.add_edge(node, "sink", capacity=int(alpha) / int(document["beta"]))
    scaled = nx.DiGraph((u, v, {"capacity": round(c * 1e15)}) for u, v, c in graph.edges(data="capacity"))
    return Measured(processor_seconds(lambda: nx.maximum_flow(scaled, document["root"], "sink")))


def float_matchings(file: Path) -> Measured:
    """Birkhoff's method, with no check."""
    values = np.array(list(json.loads(file.read_text())["rho"].values()), float)
    cells = values.reshape(round(len(values) ** 0.5), -1)

    def peel() -> None:
        while (columns := maximum_bipartite_matching(csr_array(cells > 1e-12), "column")).min() >= 0:
            chosen = np.arange(len(cells)), columns
            cells[chosen] -= cells[chosen].min()

    return Measured(processor_seconds(peel))


def the_budget(file: Path) -> Measured:
    return Measured(DEFAULT_SECONDS)


BASELINES = {
    converting: "`convert`",
    one_flow: "one networkx maximum flow",
    float_matchings: "a float loop over SciPy's matching",
    the_budget: "the budget",
}
ROSTER = ("solve", "--roster")
CASES: list[tuple[str, Callable[[Random, int], Any], int, tuple[str, ...], Callable[[Path], Measured]]] = [
    ("roads, {:,} arcs", large.roads, 6724, ("solve",), the_budget),
    ("roads, {:,} arcs", large.roads, 39600, ROSTER, converting),
    ("power grid, {:,} buses", large.power_grid, 1354, ROSTER, one_flow),
    ("power grid, {:,} buses", large.power_grid, 2000, ROSTER, one_flow),
    ("smuggling, {:,} edges, tight ρ", large.smuggling, 1000, ("solve",), the_budget),
    ("smuggling, {:,} edges, ρ to spare", partial(large.smuggling, spare=1), 1000, ("solve",), the_budget),
    ("smuggling, {:,} edges", large.smuggling, 1000, ("game",), the_budget),
    ("dense matrix of {:,} rows", large.dense_matrix, 100, ("solve",), float_matchings),
    ("dense matrix of {:,} rows", large.dense_matrix, 100, ROSTER, float_matchings),
    *(("cycle of {:,} pairs", large.cycle, size, ("solve",), converting) for size in (20000, 40000, 80000)),
]


def main() -> None:
    warnings.simplefilter("ignore")
    table("input", "command", "method", "seconds", "peak MB", "baseline", "its seconds", "ratio")
    for name, make, size, words, baseline in CASES:
        with TemporaryDirectory() as folder:
            document = make(Random(1), size)
            (file := Path(folder, "input.json")).write_text(json.dumps(document))
            found, plain = map(
                in_fresh_process, (partial(command, *words, file=file), partial(baseline, file))
            )
        title = name.format(len(document["edges"]) if make is large.roads else size)
        cells = [
            title,
            f"`{' '.join(words)}`",
            f"`{found.method}`",
            f"{found.seconds:.1f}",
            f"{found.megabytes:.0f}",
        ]
        row([*cells, BASELINES[baseline], f"{plain.seconds:.2f}", f"{found.seconds / plain.seconds:.2f}×"])
