"""Past a limit comes a quick, clear refusal, and no damaged file gives anything worse."""

import base64
import io
import json
import subprocess
import sys
import zipfile
import zlib
from collections import Counter
from fractions import Fraction
from random import Random
from xml.etree import ElementTree

import pytest

from decomp import InputError
from decomp.core.locations import HOME
from decomp.families import build_if_finished
from decomp.formats.instance_file import write_document
from decomp.formats.read_context import Options
from decomp.formats.reading import read
from tests import fuzz
from tests.formats.test_formats import workbook


def instance(**fields):
    return json.dumps({"version": 1, "kind": "explicit", "rho": {"a": 1}, "sets": []} | fields)


def repacked(old, new):
    """A workbook with its sheet's XML changed."""
    content = io.BytesIO()
    source = zipfile.ZipFile(io.BytesIO(workbook(["a", "b"])))
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new if "sheet1" in name else old))
    return content.getvalue()


def group(letter):
    return "{" + " ".join(f"{letter}{i}" for i in range(20_000)) + "}"


LAUGHS = "".join(f'<!ENTITY a{i + 1} "{f"&a{i};" * 10}">' for i in range(12))
#: A way to make the input, and what the refusal must say.
TOO_MUCH = {
    "bytes": (lambda: b"a b\n" * 13_000_000, "larger than 50 MB"),
    "lines": (lambda: "a b\n" * 3_000_000, "2,000,000 lines"),
    "cells": (lambda: "a," * 20_000_000, "cells"),
    "edges": (lambda: "from,to\n" + "a,b\n" * 200_001, "200,000 edges"),
    "sets": (lambda: instance(sets=[{"elements": []}] * 200_001), "200,000 entries"),
    "elements": (lambda: instance(rho=dict.fromkeys(range(200_001), 0)), "200,000 entries"),
    "values": (lambda: '{"a": [' + "[]," * 10_000_000 + "1]}", "values"),
    "JSON nesting": (lambda: '{"a":' * 100_000, "nested too deeply"),
    "XML nesting": (lambda: "<graphml>" + "<a>" * 100_000, "nested too deeply"),
    "GML nesting": (lambda: "graph [ " + "a [ " * 100_000, "nested too deeply"),
    "DOT nesting": (lambda: "graph " + "{" * 100_000, "nested too deeply"),
    "DOT fan": (lambda: f"digraph {{ {group('a')} -> {group('b')} }}", "200,000 edges"),
    "digits": (lambda: instance(rho={"a": "0." + "1" * 1_000_000}), "200 characters"),
    "exponent": (lambda: instance(rho={"a": "1e-999999999"}), "±400"),
    "denominators": (
        lambda: instance(rho={i: f"1/{10**150 + i}" for i in range(9999)}),
        "common denominator",
    ),
    "DIMACS header": (lambda: "p max 4000000000 0", "limit is 200,000"),
    "PACE header": (lambda: "p hs 4000000000 0", "limit is 200,000"),
    "hMETIS header": (lambda: "1 4000000000\n1", "limit is 200,000"),
    "TNTP header": (lambda: "<NUMBER OF LINKS> 4000000000\n1 2", "limit is 200,000"),
    "entities": (lambda: f'<!DOCTYPE g [<!ENTITY a0 "x">{LAUGHS}]><graphml>&a12;</graphml>', "entities"),
    "workbook": (lambda: repacked(b"<sheetData>", b"<sheetData>" + b" " * 60_000_000), "bytes unpacked"),
    "far row": (lambda: repacked(b'<row r="1"', b'<row r="900000000"'), "cells"),
    "workbook entities": (
        lambda: repacked(b"<worksheet", b'<!DOCTYPE g [<!ENTITY a "x">]><worksheet'),
        "xlsx",
    ),
    "link": (
        lambda: b"1." + base64.urlsafe_b64encode(zlib.compress(b" " * 100_000_000, 1)),
        "bytes unpacked",
    ),
    "problems": (lambda: "from,to,rho\n" + "a,b,x\n" * 100_000, "is not a number"),
}
#: Each refusal gets 15 seconds of processor time, and the process 1 GB on top of its libraries.
CAPPED = """
import json, resource, time, psutil
from decomp import InputError
from decomp.formats.link import read_link
from decomp.formats.reading import read
from tests.formats.test_limits import TOO_MUCH
resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + 10**9, -1))
for name, (make, _) in TOO_MUCH.items():
    content = make()
    content = content if type(content) is bytes else content.encode()
    resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time()) + 16, -1))
    try:
        read_link(content.decode()) if name == "link" else read(content)
    except InputError as error:
        print(json.dumps([name, str(error)[:300]]), flush=True)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it caps memory by setrlimit")
def test_past_each_limit_comes_a_refusal():
    done = subprocess.run([sys.executable, "-c", CAPPED], cwd=HOME, capture_output=True, text=True)
    said = dict(map(json.loads, done.stdout.splitlines()))
    wrong = {name: said.get(name) for name, (_, words) in TOO_MUCH.items() if words not in said.get(name, "")}
    assert wrong == {}, done.stderr


PIECES = [
    *(bytes([sign]) for sign in b'{}[]",:;<>-=\n\t/%0 #\\\xff'),
    b"",
    b"null",
    b"[]",
    b"\\ud800",
    b"1e99",
]


def damaged(rng, data, times):
    for _ in range(times):
        at = rng.randrange(len(data) + 1)
        data = data[:at] + rng.choice(PIECES) + data[at + rng.randint(0, 4) :]
    return data


def document_in(data, form):
    """None if it is refused, and then with a reason."""
    try:
        return read(data, "", Options(form)).document
    except InputError as error:
        assert error.problems and all(problem.cause for problem in error.problems)
        return None


def by_the_standard_library(data, form):
    """What a JSON or XML file holds, or None if it is not well formed."""
    text = data.decode("latin-1") if b"\xff" in data else data.decode(errors="replace")
    try:
        return ElementTree.canonicalize(text) if form == "graphml" else json.loads(text, parse_float=str)
    except ValueError, ElementTree.ParseError:
        return None


def test_damaged_files_give_a_document_or_an_input_error():
    rng, seeds = Random(0), fuzz.seeds()
    assert all(fuzz.attempt(data + b"\x1f") for data in seeds)
    for _ in range(3000):
        data = damaged(rng, rng.choice(seeds), rng.randint(1, 3))
        fuzz.attempt(data + bytes([rng.choice([31, 31, rng.randrange(32)])]))
    for way in range(32):
        assert not fuzz.attempt(bytes([way]))
        for data in (b";", b'"', b"#", b"{}"):
            fuzz.attempt(data + bytes([way]))


def test_harmless_damage_is_read_and_broken_syntax_is_refused():
    rng, seen = Random(1), Counter()
    for original in fuzz.seeds():
        reading = read(original)
        form, whole = reading.format, reading.document
        if original.isascii():
            for data in (b"\xef\xbb\xbf" + original, b"\r\n".join(original.splitlines()), original + b"\n\n"):
                assert document_in(data, form) == whole
        for _ in range(30):
            data = damaged(rng, original, 1)
            document = document_in(data, form)
            if form in ("json", "nodelink", "hif", "graphml"):
                content = by_the_standard_library(data, form)
                if content is None:
                    seen["broken"] += 1
                    assert document is None, data
                elif content == by_the_standard_library(original, form):
                    seen["harmless"] += 1
                    assert document == whole, data
            if document and (built := build_if_finished(document)):
                seen["read"] += 1
                assert all(0 <= value <= 1 for value in built.rho.values()), data
                again = document_in(write_document(document).encode(), "json")
                assert build_if_finished(again).rho == built.rho, data
                if form == "json":
                    assert_has_the_marginals(built, content.get("rho", {}))
    assert min(seen[outcome] for outcome in ("broken", "harmless", "read")) >= 30


def assert_has_the_marginals(built, written):
    for e, value in written.items():
        text = str(value).replace(" ", "")
        assert built.rho[e.strip()] == Fraction(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
