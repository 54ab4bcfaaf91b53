"""A problem in a JSON file names the line of the value that causes it."""

import json
from random import Random

import pytest

from decomp import InputError
from decomp.cli import main
from decomp.core.errors import Problem
from decomp.core.locations import SAMPLES
from decomp.documents.json_text import naming_lines
from decomp.formats.claim_file import read_claim, read_lottery
from decomp.formats.reading import read
from decomp.formats.samples import sample
from decomp.formats.writing import write


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return [path]
    steps = value if isinstance(value, dict) else range(len(value))
    return [leaf for step in steps for leaf in leaves(value[step], (*path, step))]


def spoiled(data, path, value):
    """The file with one value to a line, and the line of the new value."""
    copy = parent = json.loads(json.dumps(data))
    for step in path[:-1]:
        parent = parent[step]
    parent[path[-1]] = "HERE"
    text = json.dumps(copy, indent=1)
    return text.replace('"HERE"', value), text[: text.index('"HERE"')].count("\n") + 1


def problems(reader, text):
    with pytest.raises(InputError) as error:
        reader(text)
    return [str(problem) for problem in error.value.problems]


def read_text(text):
    return read(text.encode())


def random_value(rng, depth):
    texts = ["", "a", '"', "\\", "{", "]", ",", ":", "a\nb", "ρ"]
    if depth == 0 or rng.random() < 0.2:
        return rng.choice([*texts, 1.5, -2, None, True])
    items = [random_value(rng, depth - 1) for _ in range(rng.randint(0, 3))]
    return items if rng.random() < 0.5 else dict(zip(rng.sample(texts, 3), items, strict=False))


def test_the_line_of_any_value_is_found():
    rng = Random(0)
    data = {f"key {i}": random_value(rng, 4) for i in range(25)}
    assert len(leaves(data)) > 50
    for path in leaves(data):
        text, line = spoiled(data, path, "0")
        with pytest.raises(InputError, match=f"^line {line}, x: y$"), naming_lines(text):
            raise InputError(Problem("x", "y", path=path))


KINDS = ["bridge", "poset-n", "power-ring", "smuggling-star", "convex-by-size", "planar-paths", "triangle"]


@pytest.mark.parametrize("name", [*KINDS, "applications/kiosks"])
def test_every_value_of_an_instance_file(name):
    """A value of the wrong type fails on its line, and so does a number that is a word."""
    data = json.loads((SAMPLES / f"{name}.json").read_text("utf-8"))
    numbers = {"rho", "mu", "alpha", "beta", "pi", "weight", "by_size", "reward", "cost", "positions"}
    for path in leaves(data):
        for value in ["[[]]", *(['"half"'] if numbers & set(path) else [])]:
            text, line = spoiled(data, path, value)
            assert problems(read_text, text)[0].startswith(f"line {line}, "), (path, value)


@pytest.mark.parametrize(
    ("name", "path", "value", "cause"),
    [
        ("bridge", ("edges", 3, "id"), '"sa"', "more than one edge"),
        ("bridge", ("sink",), '"nowhere"', "is not a node"),
        ("bridge", ("version",), "2", "reads version 1"),
        ("bridge", ("kind",), '"roads"', "is not one of"),
        ("triangle", ("sets", 2, "elements", 1), '"z"', "is not an element"),
        ("triangle", ("rho", "c"), '"1", "c": "1"', "appears twice"),
        ("triangle", ("sets", 1, "pi"), '"1", "pi": "1"', "appears twice"),
    ],
)
def test_faults_of_meaning(name, path, value, cause):
    text, line = spoiled(sample(name), path, value)
    (said,) = [problem for problem in problems(read_text, text) if cause in problem]
    opening_brace = path[0] == "edges"
    assert said.startswith(f"line {line - opening_brace}, ")


def test_a_node_that_an_option_names_has_no_line(capsys):
    for command in ("solve", "game"):
        assert main([command, str(SAMPLES / "bridge.json"), "--sink", "nowhere"]) == 2
        assert capsys.readouterr().err == 'decomp: sink: "nowhere" is not a node\n'


@pytest.mark.parametrize("name", ["bridge", "triangle"])
def test_every_number_of_a_result_file(name, capsys):
    main(["solve", str(SAMPLES / f"{name}.json"), "--trace", "--json"])
    data = json.loads(capsys.readouterr().out)
    paths = [path for path in leaves(data) if path[-1] in ("p", "epsilon", "bound") or "rho" in path]
    assert paths
    for path in paths:
        text, line = spoiled(data, path, '"half"')
        for reader in [read_claim, *([read_lottery] if path[0] == "distribution" else [])]:
            assert problems(reader, text)[0].startswith(f"line {line}, ")


def test_other_programs_json():
    hif = json.loads(write(sample("triangle"), "hif", []))
    text, line = spoiled(hif, ("incidences", 3, "node"), "true")
    assert problems(read_text, text)[0].startswith(f"line {line}, incidences, entry 4, node:")
    text, line = spoiled(hif, ("nodes", 1, "attrs", "rho"), '"2"')
    assert problems(read_text, text)[0].startswith(f'line {line - 3}, node "b", rho:')
    graph = {"directed": True, "nodes": [{"id": "s"}], "links": [{"source": "s", "target": "s"}] * 2}
    text, line = spoiled(graph, ("links", 1, "source"), '"x"')
    assert problems(read_text, text)[0].startswith(f"line {line - 1}, links, entry 2: its source")
