"""What is written comes back exactly, and what earlier releases saved still opens."""

import csv
import io
import json
import re
from random import Random

import pytest

from decomp import InputError
from decomp.documents.records import node_names
from decomp.families import build, family_of
from decomp.formats.instance_file import read_document, write_document
from decomp.formats.link import link_text, read_link
from decomp.formats.reading import read
from decomp.formats.samples import sample, sample_titles
from decomp.formats.writing import WRITERS, write
from tests import generate

NAMES = [
    *(
        "NA",
        "01",
        "1",
        "1.0",
        "1e3",
        "true",
        "null",
        "from",
        "set",
        "rho",
        "Köln",
        "北京",
        "two words",
        "1/3",
    ),
    *(
        "=1+1",
        "'=x",
        "-a",
        "+b",
        "@c",
        "# d",
        "#kind",
        "a,b",
        "a;b",
        "a|b",
        'say "x"',
        "<b>&amp;",
        "a->b",
        "{x}",
        "two_words",
        "_x0041_",
        "_x005F_x0041_",
        "m²",
    ),
]
FAMILIES = [getattr(generate, name) for name in ("network", "set_system", "poset", "supermodular")]
FAMILIES += [generate.smuggling, generate.cuts, generate.lattice, generate.hypergraph]


def renamed(document, rng):
    """With odd names for the elements and nodes."""
    old = list(dict.fromkeys([*family_of(document).elements, *node_names(document)]))
    new = dict(zip(old, rng.sample(NAMES, len(old)), strict=True))
    text = re.sub(r'"(\w+)"', lambda name: json.dumps(new.get(name[1], name[1])), write_document(document))
    return read_document(text, []) | {"title": rng.choice(NAMES)}


def meaning(document):
    instance = build(document)
    members = sorted((p.elements, p.pi) for p in instance.system.members())
    return instance.title, list(instance.rho.items()), instance.prices, members


@pytest.mark.parametrize("form", WRITERS)
def test_random_instances_with_odd_names(form):
    for seed in range(48 if form == "xlsx" else 240):
        rng = Random(seed)
        document = renamed(FAMILIES[seed % len(FAMILIES)](rng), rng)
        document["cost"] = {
            e: rng.choice(["1/7", "2.5", "1e-30", "300%"]) for e in family_of(document).elements[::2]
        }
        back = read(write(document, form, [])).document
        assert meaning(back) == meaning(document), seed
        if "edges" in document and form != "hif":
            assert (back["kind"], back["edges"]) == (document["kind"], document["edges"])
            assert set(node_names(back)) == set(node_names(document))


@pytest.mark.parametrize("name", sample_titles())
def test_samples(name):
    document = sample(name)
    assert read_link(link_text(document)) == document
    for form in WRITERS:
        back = read(write(document, form, [])).document
        assert meaning(back) == meaning(document)
        assert back.get("order") == document.get("order") or document["kind"] == "poset"
        assert back.get("positions") == document.get("positions") or form != "graphml" or "edges" not in back


def test_a_spreadsheet_finds_no_formula():
    document = renamed(generate.set_system(Random(0)), Random(0)) | {"title": "=A1", "sets": []}
    text = write(document | {"rho": dict.fromkeys(NAMES, "0")}, "csv", []).decode("utf-8-sig")
    assert not [
        cell for row in csv.reader(io.StringIO(text)) for cell in row if cell.startswith(tuple("=+-@"))
    ]


def test_a_name_that_a_format_would_change_is_refused():
    with pytest.raises(InputError, match="rename it"):
        write(sample("triangle") | {"rho": {"a ": "1"}, "sets": []}, "csv", [])


def test_a_link_of_version_1():
    assert read_link(
        "1.eNqrVipLLSrOzM9TsjLUUcrOzEtRslJKrSjIyUzOLFHSUSrKyFeyqlZKBIoa6hsr1eooFaeWFCtZRcfWAgA5oBJm"
    )["rho"] == {"a": "1/3"}
