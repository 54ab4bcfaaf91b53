"""pandas and NumPy objects as arguments: labels are matched by label, and all else is refused."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import decomp
from decomp.core.locations import SAMPLES

SETS = {"A": ["a"], "B": ["a", "b"]}
RHO = {"a": 0.1, "b": 0.7}
PI = {"A": 0.1, "B": 0.8}
BACKWARDS = pd.Series(PI).iloc[::-1]


def numbers(instance):
    return instance.rho, {p.elements: p.pi for p in instance.system.members()}


@pytest.mark.parametrize(
    ("sets", "rho", "pi"),
    [
        (SETS, RHO, BACKWARDS),
        (SETS, pd.Series(RHO).iloc[::-1], PI),
        (pd.Series(SETS), pd.Series(RHO, dtype="float32"), BACKWARDS.astype("Float32")),
        (pd.Series(SETS).iloc[::-1], RHO, np.array([0.8, 0.1])),
        (pd.Series(SETS.values()), RHO, pd.Series([0.1, 0.8]).sort_values(ascending=False)),
        (list(SETS.values()), RHO, pd.Series([0.1, 0.8])),
        (list(SETS.values()), RHO, pd.Series({frozenset("ab"): 0.8, frozenset("a"): 0.1})),
        (map(np.array, SETS.values()), RHO, iter([0.1, 0.8])),
        ({name: pd.Series(inside) for name, inside in SETS.items()}, RHO, PI.values()),
    ],
)
def test_labels_are_matched_by_label(sets, rho, pi):
    tenth = Fraction(1, 10)
    expected = {"a": tenth, "b": 7 * tenth}, {("a",): tenth, ("a", "b"): 8 * tenth}
    assert numbers(decomp.from_sets(sets, rho, pi)) == expected


@pytest.mark.parametrize("pi", [np.int64(1), np.float32(1), np.array(1.0)])
def test_numbers_as_elements_keep_their_names_in_a_float_array(pi):
    triangle = np.array([[1.0, 2], [2, 3], [1, 3]])
    instance = decomp.from_sets(triangle, pd.Series(0.5, index=[1, 2, 3]), pi)
    assert (instance.elements, decomp.solve(instance).status) == (("1", "2", "3"), "infeasible")


@pytest.mark.parametrize(
    ("sets", "rho", "pi", "message"),
    [
        (SETS, np.array([0.1, 0.7]), PI, "rho: .* has no labels"),
        (SETS, [0.1, 0.7], PI, "rho: .* has no labels"),
        (SETS, pd.DataFrame({"rho": RHO}), PI, "rho: a data frame"),
        (SETS, pd.Series([0.1, 0.7, 0.2], index=list("aba")), PI, '"a" stands more than once'),
        (SETS, pd.Series([0.1, 0.7]), PI, '"a" is not an element'),
        (SETS, pd.Series({"a": 0.1, "b": "much"}), PI, 'ρ of "b"'),
        (SETS, RHO, pd.Series([0.1, 0.8]), "pi: .* no set's name"),
        (SETS, RHO, pd.Series({"A": 0.1, "B": np.inf}), 'π of "B"'),
        (SETS, RHO, pd.DataFrame({"A": [0.1], "B": [0.8]}), "pi: "),
        (SETS, RHO, np.array([[0.1], [0.8]]), "pi: "),
        (SETS, RHO, {0.1, 0.8}, "pi: "),
        (SETS, RHO, object(), "pi: "),
        (list(SETS.values()), RHO, BACKWARDS, "pi: .* no set's name"),
        (list(SETS.values()), RHO, pd.Series([0.8, 0.1], index=[1, 0]), "pi: .* no set's name"),
        (pd.DataFrame({"a": [1, 1], "b": [0, 1]}), RHO, 1, "sets: a data frame"),
        (pd.Series([["a"], np.nan]), RHO, 1, 'set "1": '),
        ([[["a"]]], RHO, 1, "cannot be an element"),
        (None, RHO, 1, "sets: "),
    ],
)
def test_anything_else_is_refused(sets, rho, pi, message):
    with pytest.raises(decomp.InputError, match=message):
        decomp.from_sets(sets, rho, pi)


def test_the_oracles_take_a_series():
    rho = pd.Series(RHO, dtype="float32")
    by_value = decomp.from_value_oracle(rho, lambda chosen: np.float64(0.8) * (len(chosen) == 2))
    by_order = decomp.from_lattice_oracle(
        rho, lambda within: (np.array(["b"]), 0.7) if "b" in within else None
    )
    for instance in (by_value, by_order):
        assert instance.rho == {"a": Fraction(1, 10), "b": Fraction(7, 10)}
        assert decomp.solve(instance).status == "feasible"


def test_a_graph_made_from_a_data_frame():
    table = pd.DataFrame({"source": [1, 2], "target": [2, 3], "rho": [0.25, 0.75], "id": ["first", None]})
    graph = nx.from_pandas_edgelist(table, edge_attr=True, create_using=nx.DiGraph)
    instance = decomp.from_networkx(graph, np.float64(1), np.int64(3))
    assert instance.rho == {"first": Fraction(1, 4), "2-3": Fraction(3, 4)}


@pytest.mark.parametrize(
    "call",
    [
        lambda: decomp.from_value_oracle(np.ones(2), len),
        lambda: decomp.from_value_oracle(RHO, pd.Series(PI)),
        lambda: decomp.from_lattice_oracle(pd.Series([1, 1], index=["a", "a"]), lambda within: None),
        lambda: decomp.solve(decomp.from_lattice_oracle(RHO, lambda within: 1)),
        lambda: decomp.from_networkx(pd.DataFrame({"source": ["s"], "target": ["t"]}), "s", "t"),
        lambda: decomp.from_networkx(nx.DiGraph([("s", "t")]), "s", "t", rho=pd.Series({("s", "t"): 1})),
        lambda: decomp.from_networkx(nx.DiGraph([("s", "t")]), np.array(["s"]), "t"),
        lambda: decomp.load(pd.DataFrame()),
        lambda: decomp.load(SAMPLES / "bridge.json", columns=np.array(["rho"])),
    ],
)
def test_the_other_functions_refuse_what_they_cannot_match(call):
    with pytest.raises(decomp.InputError):
        call()


def test_an_empty_question_is_a_warning():
    with pytest.warns(UserWarning, match="no path"):
        decomp.from_networkx(nx.DiGraph([("t", "s", {"rho": 1})]), "s", "t")
