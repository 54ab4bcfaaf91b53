"""What we write opens in the programs that users have, and comes back from them."""

import csv
import io
import json
import re
import shutil
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from decomp import InputError
from decomp.families import build
from decomp.formats.reading import read
from decomp.formats.samples import sample, sample_titles
from decomp.formats.writing import write
from tests.formats.test_round_trips import meaning

ROADS = {
    **{"version": 1, "kind": "paths", "title": "Roads, für 東京", "source": "1", "sink": "t", "beta": "2"},
    "edges": [
        {"id": e, "from": u, "to": v}
        for e, u, v in (("=in", "1", "z"), ("Total", "z", "t"), ("by", "1", "t"))
    ],
    "no_through": ["z"],
    "rho": {"=in": "1/3", "Total": "25%", "by": "1/700"},
    "mu": {"by": "0.1"},
    "cost": {"=in": "1.234", "by": "2.500"},
}
SETS = {
    **{"version": 1, "kind": "explicit", "title": "Sets", "rho": {"a": "1/3", "b": "0.5", "c": "0"}},
    "sets": [{"name": "a", "elements": ["b", "a"], "pi": "2/3"}, {"name": "Q", "elements": ["b"]}],
}
OPENERS = {"csv": pd.read_csv, "xlsx": pd.read_excel}


def written(document, form):
    return io.BytesIO(write(document, form, []))


def marginals(document):
    return {e: pytest.approx(float(value), rel=1e-12) for e, value in build(document).rho.items()}


@pytest.mark.parametrize("form", OPENERS)
def test_pandas_opens_every_sample(form):
    for document in map(sample, sample_titles()):
        frame = OPENERS[form](written(document, form))
        assert pd.api.types.is_numeric_dtype(frame["rho"])
        if "edges" in document:
            found = dict(zip(frame["id"].astype(str), frame["rho"].fillna(0), strict=True))
            assert nx.from_pandas_edgelist(frame, "from", "to", create_using=nx.MultiGraph).size() == len(
                found
            )
        else:
            rows = frame[frame["set"].isna()]
            found = dict(zip(rows["element"].astype(str), rows["rho"], strict=True))
        assert found == marginals(document)


def test_networkx_opens_every_sample():
    for document in map(sample, sample_titles()):
        graph = nx.read_graphml(written(document, "graphml"), force_multigraph=True, edge_key_type=str)
        if "edges" in document:
            found = {e: values.get("rho", 0) for *_, e, values in graph.edges(keys=True, data=True)}
        else:
            found = {e: values["rho"] for e, values in graph.nodes(data=True) if not values["bipartite"]}
        assert found == marginals(document)


def test_a_set_system_is_a_bipartite_graph():
    graph = nx.read_graphml(written(SETS, "graphml"))
    sets = {d["label"]: (set(graph[v]), d.get("pi")) for v, d in graph.nodes(data=True) if d["bipartite"]}
    assert sets == {"a": ({"a", "b"}, 2 / 3), "Q": ({"b"}, None)}


def test_hif_has_numbers():
    data = json.load(written(SETS, "hif"))
    assert [node["attrs"]["rho"] for node in data["nodes"]] == [1 / 3, 0.5, 0]
    assert data["edges"][0]["attrs"] == {"pi": 2 / 3, "pi_exact": "2/3"}


def test_a_workbook_has_numbers_and_texts_but_no_formula():
    cells = load_workbook(written(ROADS, "xlsx")).active[2]
    assert [(cell.value, cell.data_type) for cell in cells[:2]] == [("=in", "s"), ("1", "s")]
    assert (cells[4].value, cells[4].data_type) == (1 / 3, "n")


@pytest.mark.parametrize("document", [ROADS, SETS], ids=["roads", "sets"])
@pytest.mark.parametrize("form", ["csv", "graphml"])
def test_saved_again_by_pandas_or_networkx_it_is_still_exact(document, form):
    again = io.BytesIO()
    if form == "csv":
        pd.read_csv(written(document, form)).to_csv(again, index=False)
    else:
        nx.write_graphml(nx.read_graphml(written(document, form)), again)
    back = read(again.getvalue()).document
    assert build(back).rho == build(document).rho and back.get("sets", []) == document.get("sets", [])
    assert {frozenset(m): pi for m, pi in meaning(back)[3]} == {
        frozenset(m): pi for m, pi in meaning(document)[3]
    }


@pytest.mark.skipif(not shutil.which("ssconvert"), reason="Gnumeric is not installed")
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_saved_again_by_a_spreadsheet_it_is_still_exact(tmp_path, form):
    (tmp_path / f"ours.{form}").write_bytes(write(ROADS, form, []))
    subprocess.run(
        ["ssconvert", f"ours.{form}", "theirs.xlsx"], cwd=tmp_path, check=True, capture_output=True
    )
    assert meaning(read((tmp_path / "theirs.xlsx").read_bytes()).document) == meaning(ROADS)


@pytest.mark.parametrize(
    ("before", "after", "rho", "is_noted"),
    [
        ("0.3333333333333333", "0.333333333", "1/3", False),
        ("0.3333333333333333", "0.4", "0.4", True),
        ("0.3333333333333333", "0.3333334", "0.3333334", True),
        ("0.3333333333333333", "", "0", True),
        ("100/300", "03-Jan", "0.3333333333333333", True),
    ],
)
def test_a_changed_decimal_counts_and_not_its_twin(before, after, rho, is_noted):
    found = read(write(ROADS, "csv", []).replace(before.encode(), after.encode()))
    assert build(found.document).rho["=in"] == Fraction(rho)
    assert any("rho_exact differ" in note for note in found.notes) == is_noted


def test_the_headings_may_be_restyled():
    header, _, body = write(ROADS, "csv", []).decode("utf-8-sig").partition("\n")
    for restyled in (header.upper(), header.replace("_", " ").title()):
        assert meaning(read(f"{restyled}\n{body}".encode()).document) == meaning(ROADS)


def test_rows_may_be_sorted_or_deleted_but_no_field_is_lost_in_silence():
    header, *rows = write(ROADS, "csv", []).splitlines(keepends=True)
    assert read(b"".join([header, *reversed(rows)])).document["no_through"] == ["z"]
    with pytest.raises(InputError, match='"instance_no_through": it is empty'):
        read(b"".join([header, *rows[1:]]))


@pytest.mark.parametrize("form", ["csv", "xlsx", "graphml"])
def test_an_empty_network_and_numbers_beyond_floats(form):
    empty = {"version": 1, "kind": "paths", "edges": [], "nodes": ["s", "t"], "source": "s", "sink": "t"}
    assert read(write(empty | {"directed": False}, form, [])).document.items() >= empty.items()
    extreme = ROADS | {"cost": {"=in": "1e400", "Total": "1e-400", "by": "123456789012345678901"}}
    assert meaning(read(write(extreme, form, [])).document) == meaning(extreme)


def test_a_later_layout_is_refused():
    header, *rows = csv.reader(io.StringIO(write(SETS, "csv", []).decode("utf-8-sig")))
    for row in rows:
        row[header.index("instance_version")] = "3"
    with pytest.raises(InputError, match="a newer release may read it"):
        read("\n".join(map(",".join, [header, *rows])).encode())


ODD = ["New York", "New_York", "(0, 1)", "m²", "Köln", "a/b"]


@pytest.mark.parametrize("kind", ["paths", "explicit"])
def test_graphml_has_valid_ids_and_the_names_as_labels(kind):
    document = {"version": 1, "kind": kind, "rho": dict.fromkeys(ODD, "1/2")}
    if kind == "paths":
        edges = [{"id": u, "from": u, "to": v} for u, v in zip(ODD, [*ODD[1:], "t"], strict=True)]
        document |= {"edges": edges, "source": "New York", "sink": "t"}
    else:
        document["sets"] = [{"name": name, "elements": ODD[:2], "pi": "1"} for name in ODD]
    content = write(document, "graphml", [])
    ids = [item.get("id") for item in ElementTree.fromstring(content).iterfind(".//{*}node")]
    assert len(set(ids)) == len(ids) and all(re.fullmatch(r"[A-Za-zö0-9._]+", name) for name in ids)
    again = io.BytesIO()
    nx.write_graphml(nx.read_graphml(io.BytesIO(content)), again)
    for back in (read(content).document, read(again.getvalue()).document):
        assert build(back).rho == build(document).rho
        assert list(build(back).system.members()) == list(build(document).system.members())


def test_a_workbook_escapes_what_a_spreadsheet_would_take_for_a_letter():
    document = {"version": 1, "kind": "explicit", "rho": {"_x0041_": "1"}, "sets": []}
    cell = load_workbook(written(document, "xlsx")).active["A2"]
    assert unescape(cell.value) == "_x0041_"
