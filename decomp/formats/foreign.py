"""Formats that are not read. Taken for a table they would give nonsense, so they are refused by name."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from decomp.core.errors import InputError, Problem
from decomp.formats.offers import AS_SETS, question
from decomp.formats.text.integers import is_whole

_GRAPH = "export it as GraphML, or as a table with the columns from and to"
_VOTES = "for a committee, make a table with a row for each candidate and a column of votes"
_TABLE = "save the table in it as CSV or xlsx"
_XML = r"\A\s*+(?:<\?[^>]*+>\s*+|<!--(?>[\s\S]*?-->)\s*+|<!DOCTYPE[^>]*+>\s*+)*+<"
#: The part of a file in which its signs are looked for.
_OPENING = 20_000


class _Foreign(NamedTuple):
    name: str
    advice: str
    suffixes: str
    #: Something in its text that no readable format has.
    sign: str = ""


_FOREIGN = (
    _Foreign("a draw.io drawing", _GRAPH, ".drawio .dio", rf"{_XML}(mxfile|mxGraphModel)\b|&lt;mxfile\b"),
    _Foreign("a GEXF file", _GRAPH, ".gexf", rf"{_XML}gexf\b"),
    _Foreign("an XGMML file", _GRAPH, ".xgmml", rf"{_XML}graph\b[^>]*XGMML"),
    _Foreign("an SVG picture", _GRAPH, ".svg", rf"{_XML}svg\b"),
    _Foreign("a web page", _TABLE, ".html .htm", rf"\A\s*<!DOCTYPE html|{_XML}(html|table)\b"),
    _Foreign("a Pajek file", _GRAPH, ".net .paj", r"^\*(vertices[ \t]+\d|(arcs|edges)(list)?[ \t]*$)"),
    _Foreign("a Cytoscape SIF file", _GRAPH, ".sif", r"\A(\S[^\t\n]*[ \t](pp|pd)[ \t]\S.*\n+(\S+\n+)*){2}"),
    _Foreign("a Pabulib file (.pb)", _VOTES, ".pb", r"\A\s*META;*\s*\n\s*key;\s*value"),
    _Foreign(
        "a PrefLib file (.cat, .soc, .soi, .toc, .toi)",
        _VOTES,
        ".cat .soc .soi .toc .toi .wmd",
        r"^# (DATA TYPE: (cat|[st]o[ci]|wmd)|NUMBER ALTERNATIVES:|ALTERNATIVE NAME 1:)",
    ),
    _Foreign("a Matrix Market file", _GRAPH, ".mtx", r"\A\s*%%MatrixMarket"),
    _Foreign(
        "a DIMACS file of another problem",
        _GRAPH,
        ".cnf .col",
        r"^p (min|edge|col|ds|tw|w?cnf|asn) \d+ \d+[ \d]*$",
    ),
    _Foreign("a UCINET DL file", _GRAPH, ".dl", r"\A\s*dl[\s,]+n[rcm]?\s*=?\s*\d"),
    _Foreign(
        "a Mermaid diagram",
        _GRAPH,
        ".mmd .mermaid",
        r"\A\s*(graph|flowchart) +(TD|TB|BT|LR|RL)\s*?(;|$)(?!\s*\{)",
    ),
    _Foreign("a PlantUML diagram", _GRAPH, ".puml", r"\A\s*@startuml"),
    _Foreign("a Trivial Graph Format file", _GRAPH, ".tgf", r"\A(\d+( .*)?\n)++#\n\d+ \d+"),
    _Foreign("a LEDA file", _GRAPH, ".gw .lgr .leda", r"^LEDA\.GRAPH"),
    _Foreign("a Tulip file", _GRAPH, ".tlp", r"\A\s*\(tlp "),
    _Foreign("a GDF file", _GRAPH, ".gdf", r"\A\s*nodedef>"),
    _Foreign("a graph6 file", _GRAPH, ".g6 .s6", r"\A>>(graph|sparse)6<<"),
    _Foreign("a METIS graph", _GRAPH, ".graph .metis"),
    _Foreign("an adjacency list", _GRAPH, ".adjlist .multiline_adjlist .lgl"),
    _Foreign("a SteinLib file", _GRAPH, ".stp", r"\A\s*33D32945 STP"),
    _Foreign("a TSPLIB file", _GRAPH, ".tsp .atsp .vrp", r"^(NODE_COORD|EDGE_WEIGHT)_SECTION"),
    _Foreign("a linear program", _TABLE, ".lp .mps", r"^(subject to[ \t]*$|ROWS\n +[NLGE] )"),
    _Foreign("an ARFF file", _TABLE, ".arff", r"^@relation "),
    _Foreign("a PDF document", _TABLE, ".pdf", r"\A%PDF-"),
    _Foreign("an RTF document", _TABLE, ".rtf", r"\A\{\\rtf"),
    _Foreign("a LaTeX file", _TABLE, ".tex .bib", r"^\\(documentclass|begin\{)"),
    _Foreign("a YAML or TOML file", "write it as JSON", ".yaml .yml .toml .ini"),
    _Foreign(
        "a program", "let it write a table or GraphML", ".py .r .jl .js .sh .c .cpp .java .sql", r"\A#!/"
    ),
    _Foreign("XML, but no GraphML", _GRAPH, "", rf"{_XML}(?!(\w+:)?graphml\b)[a-z][\w:.-]*+[^<>]*+>\s*+<"),
)


def refuse_by_content(text: str) -> None:
    for form in _FOREIGN:
        if form.sign and re.search(form.sign, text[:_OPENING], re.IGNORECASE | re.MULTILINE):
            _refuse(form)


def refuse_by_keys(keys: Collection[str]) -> None:
    """For JSON that is neither ours nor node-link data."""
    if "adjacency" in keys:
        _refuse(_Foreign("networkx's adjacency JSON", _GRAPH, ""))
    if "graph" in keys or "graphs" in keys:
        _refuse(_Foreign("in the JSON Graph Format", _GRAPH, ""))


def refuse_by_suffix(suffix: str) -> None:
    for form in _FOREIGN:
        if suffix in form.suffixes.split():
            _refuse(form)


def refuse_set_cover(text: str) -> None:
    """OR-Library's has two counts, the costs, and each row as its length and its columns.

    Its lines may end anywhere. In its railway files, each column has its cost before its length.
    """
    lines = [line.split() for line in text.strip().split("\n")]
    words = [word for line in lines for word in line]
    if len(lines[0]) != 2 or all(len(line) < 3 for line in lines) or not all(map(is_whole, words)):
        return
    rows, columns, *numbers = map(int, words)
    if _are_counted_lists(numbers[columns:], rows, columns, 0) or _are_counted_lists(
        numbers, columns, rows, 1
    ):
        advice = "write one set to a line, with the costs in a table of element-set pairs"
        raise question(f"it is a set cover of OR-Library, and this format is not read; {advice}", AS_SETS)


def _are_counted_lists(numbers: Sequence[int], lists: int, largest: int, before: int) -> bool:
    """Each list has its length first, after ``before`` other numbers, and entries from 1 to ``largest``."""
    at = 0
    for _ in range(lists):
        at += before
        if at >= len(numbers):
            return False
        entries = numbers[at + 1 : at + 1 + numbers[at]]
        if len(set(entries)) != numbers[at] or not all(1 <= entry <= largest for entry in entries):
            return False
        at += 1 + len(entries)
    return lists > 1 and at == len(numbers)


def _refuse(form: _Foreign) -> None:
    raise InputError(Problem("file", f"it is {form.name}, and this format is not read; {form.advice}"))
