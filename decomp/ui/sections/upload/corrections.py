"""The options of reading that are seldom needed. Each input shows what was understood."""

from dataclasses import replace
from typing import Any

import streamlit as st

from decomp.app.uploads import Attempt
from decomp.families import family_of
from decomp.formats.candidates import Pool
from decomp.formats.read_context import Options
from decomp.formats.reading import COVERAGE_TABLES, FORMATS, Reading
from decomp.formats.text.delimiters import DELIMITERS
from decomp.ui.controls.offers import in_format

_ENCODINGS = {
    None: "detect",
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gbk": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp850": "DOS",
    "mac-roman": "old Mac",
}
_TABLE_OPTIONS: tuple[tuple[str, str, dict[object, str]], ...] = (
    ("Header", "header", {None: "detect", True: "yes", False: "no"}),
    ("Delimiter", "delimiter", {None: "detect", **{name: name for name in DELIMITERS}}),
    ("Decimal mark", "decimal", {None: "detect", "point": "point", "comma": "comma"}),
)


def corrections(options: Options, found: Attempt, key: str) -> Options:
    """Only an input that is changed becomes an option."""
    context, changes = found.context, dict[str, Any]()

    def choose(
        label: str, name: str, titles: dict[object, str], understood: object, width: int = 140
    ) -> None:
        keys = list(titles)
        place = keys.index(understood) if understood in keys else None
        value = st.selectbox(
            label, keys, place, lambda k: titles.get(k, ""), key=f"{key}-{name}", width=width
        )
        if value != understood and (place is not None or value is not None):
            changes[name] = value

    family = family_of(found.outcome.document) if isinstance(found.outcome, Reading) else None
    with st.container(horizontal=True, gap="xsmall"):
        if not isinstance(found.outcome, Pool) and context.format != COVERAGE_TABLES:
            choose(
                "Read as", "format", {name: form.name for name, form in FORMATS.items()}, context.format, 300
            )
        if "format" in changes:
            return in_format(options, changes["format"])
        if (family and "directed" in family.shape().fields) or options.directed is not None:
            direction = family.directed if family else options.directed
            choose("Edges are", "directed", {True: "directed", False: "undirected"}, direction)
        if context.delimiter or (context.format in FORMATS and FORMATS[context.format].is_table):
            for label, name, answers in _TABLE_OPTIONS:
                if name != "delimiter" or not context.sheets:
                    choose(label, name, answers, getattr(options, name))
        if context.sheets:
            choose(
                "Sheet", "sheet", {None: "the first"} | {name: name for name in context.sheets}, options.sheet
            )
        else:
            choose("Encoding", "encoding", dict(_ENCODINGS.items()), options.encoding)
        # These begin as answers to a question, and can then be taken back.
        if options.totals:
            choose("Totals", "totals", {None: "detect", "skip": "skip", "keep": "keep"}, options.totals)
    for label, name in (("Snap to simple fractions", "snap"), ("Merge names that look alike", "merge_names")):
        if getattr(options, name):
            changes[name] = st.checkbox(label, True, key=f"{key}-{name}")
    if changes.keys() & {"header", "delimiter", "sheet"}:
        changes["columns"] = {}  # The columns will have other names.
    return replace(options, **changes)
