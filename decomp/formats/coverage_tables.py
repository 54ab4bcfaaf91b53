"""A coverage problem as two tables: the sites with the items that they cover, and the scenarios."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import cast

from decomp.core.budget import budget_in_force
from decomp.core.errors import InputError, Problem, quoted
from decomp.core.limits import MAX_CELLS, at_most
from decomp.documents.names import distinct_names, listed
from decomp.documents.records import Document
from decomp.families.coverage import CoverageDocument, CoverageFamily, ScenarioEntry, coverage_problem
from decomp.formats.account import Holes
from decomp.formats.coverage.scenarios import Numbers, ScenarioReader
from decomp.formats.coverage.sheet import LABEL, Sheet, naming
from decomp.formats.coverage.sites import Sites, is_mark, read_sites
from decomp.formats.foreign import refuse_by_suffix
from decomp.formats.own_columns import unlike_a_date
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import (
    BYTES_A_SECOND,
    COVERAGE_TABLES,
    Files,
    Reading,
    corrected,
    read_together,
    reading_from,
)
from decomp.formats.recognise import by_syntax
from decomp.formats.spellings import composed, spellings
from decomp.formats.text.decoding import decode
from decomp.formats.text.numbers import is_numeral
from decomp.formats.text.table import guarded, in_quotes

_MISSING = {
    "sites": 'it says which items each site covers, in lines such as "site,item" and "A,pier"',
    "scenarios": 'it has the rewards of items and the costs of sites, in lines such as "name,calm,storm", '
    '"pier,9,2" and "A,5,5"',
}
#: A spreadsheet saves an empty row as its delimiters.
_EMPTY_LINES = re.compile(r"\n(?:[ \t,;]*+\n)++")


def read_coverage(files: Files, context: ReadContext, own: Sequence[Options] = ()) -> Reading:
    """One JSON file, or both tables. With ``own``, each file has its own options."""
    budget_in_force().expect(sum(len(data) for _, data in files) / BYTES_A_SECOND)
    sheets = []
    for (name, data), options in zip(files, own or [context.options] * len(files), strict=True):
        trial, suffix = ReadContext(options), Path(name).suffix.lower()
        with naming(name if files[1:] else ""):
            text = composed(decode(data, trial))
            if options.format or by_syntax(text, suffix) or not text.strip():
                if not files[1:]:
                    return read_together(files, context)
                cause = "it is no table; give two tables, or one JSON file" if text.strip() else "it is empty"
                raise InputError(Problem("file", cause))
            refuse_by_suffix(suffix)
        sheets.append(Sheet(name, text, trial))
    context.format = COVERAGE_TABLES
    if len(sheets) == 1:
        is_workbook = sheets[0].context.sheets[1:] and context.options.sheet is None
        sheets = _of_workbook(*files[0], sheets[0].context.sheets, context) if is_workbook else sheets
        sheets = _halves(sheets[0]) if len(sheets) == 1 else sheets
    document = _document(*_read_both(sheets, context), context)
    if not files[1:] and files[0][0]:
        document["title"] = Path(files[0][0]).stem
    return reading_from(corrected(document, context), COVERAGE_TABLES, context)


def _of_workbook(name: str, data: bytes, titles: Sequence[str], context: ReadContext) -> list[Sheet]:
    """The sheets that hold a table, or among more than two those that are called after theirs."""
    tables = {}
    for title in budget_in_force().each(titles):
        trial, place = ReadContext(replace(context.options, sheet=title)), f"{name}, sheet {quoted(title)}"
        with naming(place):
            sheet = Sheet(place, composed(decode(data, trial)), trial)
        if "\t" in sheet.text and sheet.top.cells and sheet.below:
            tables[title] = sheet
    called = {title: sheet for title, sheet in tables.items() if title.strip().lower() in _MISSING}
    tables = called if len(called) == 2 else tables
    if len(tables) > 2:
        cause = f'it has tables on {listed(tables)}; call the two to be read "sites" and "scenarios"'
        raise InputError(Problem(name, cause))
    context.account.meet("sheets", (title for title in titles if title not in tables))
    return list(tables.values())


def _halves(sheet: Sheet) -> list[Sheet]:
    """Two tables with an empty line between them, if it has those. Their lines keep their numbers."""
    text = sheet.text
    for gap in budget_in_force().each(list(_EMPTY_LINES.finditer(text))[:20]):
        texts = text[: gap.start()], "\n" * text.count("\n", 0, gap.end()) + text[gap.end() :]
        known = sheet.context
        halves = [Sheet(sheet.name, half, ReadContext(known.options, sheets=known.sheets)) for half in texts]
        if all(half.top.cells and half.below for half in halves) and _begins_a_table(*halves):
            halves[0].context.notes += known.notes
            return halves
    return [sheet]


def _begins_a_table(first: Sheet, second: Sheet) -> bool:
    """An empty line may also stand within a table, which then goes on as it began or without a header."""
    if second.top.cells == first.top.cells:
        return False
    low, high = sorted((_likeness(first), _likeness(second)))
    has_header = second.parts or not second.top.cells[0] or not any(map(is_numeral, second.top.cells))
    return bool(has_header) and low < high > 0


def _likeness(sheet: Sheet) -> float:
    """How much it looks like the scenarios: by its headings, or else by its share of numbers."""
    parts, rows = sheet.parts, sheet.below[:200]
    item = parts.get("item", parts.get("items"))
    if "site" in parts and item is not None and "scenario" not in parts:
        is_paired = any(row.get(item) and row.get(parts["site"]) for row in rows)
        if is_paired or len(sheet.top.cells) == 2:
            return -1
    names = (*sheet.top.cells, *(row.cells[0] for row in rows))
    if parts.keys() & {"scenario", "reward", "value"} or any(map(LABEL.fullmatch, names)):
        return 2
    if parts.get("site") == 0 and item is None:
        return -1
    cells = [cell for row in rows for i, cell in enumerate(row.cells) if i and i != parts.get("cost")]
    return sum(is_numeral(cell) and not is_mark(cell) for cell in cells) / max(1, len(cells))


def _read_both(sheets: Sequence[Sheet], context: ReadContext) -> tuple[Sites, Numbers]:
    if not 0 < len(sheets) < 3:
        raise InputError(Problem("files", "give one table of sites and one of scenarios, or one JSON file"))
    for sheet in sheets:
        is_table = sheet.top.cells and (sheet.below or not sheet.parts)
        context.delimiter, context.account.excerpt = sheet.context.delimiter, sheet.context.account.excerpt
        if not is_table:
            cause = "it should be a table with a header and rows, and with at least two columns"
            raise InputError(Problem(sheet.name or "text", cause))
    first, second = _in_order(sheets)
    with naming(first.name):
        context.account.excerpt = first.context.account.excerpt
        sites = read_sites(first, second)
    with naming(second.name):
        context.account.excerpt = second.context.account.excerpt
        numbers = ScenarioReader(second, sites).numbers()
    context.notes += [*first.notes(), *second.notes()]
    return sites, numbers


def _in_order(sheets: Sequence[Sheet]) -> list[Sheet]:
    """The sites come first."""
    ordered = sorted(sheets, key=_likeness)
    low, high = _likeness(ordered[0]), _likeness(ordered[-1])
    if low < high:
        return ordered
    if sheets[1:] and 0 <= low <= 1:
        advice = 'call the column with the sites "site" in the table of what they cover'
        raise InputError(Problem("files", f"it is not clear which table has the scenarios; {advice}"))
    missing = "sites" if high > 0 else "scenarios"
    place = " and ".join(filter(None, (sheet.name for sheet in sheets))) or "text"
    raise InputError(Problem(place, f"the table of {missing} is missing; {_MISSING[missing]}"))


def _document(sites: Sites, numbers: Numbers, context: ReadContext) -> Document:
    at_most(
        len(numbers) * (len(sites.items) + len(sites.covers)), "rewards and costs", MAX_CELLS, "scenarios"
    )
    covered = {item for items in sites.covers.values() for item in items}
    items = [item for item in sites.items if item in covered]
    idle = [item for item in sites.items if item not in covered]
    context.note_names("No site covers these items, so they were left out", idle)
    twice = [site for site in sites.costs if any(site in given["cost"] for given in numbers.values())]
    context.note_names("These sites have costs in both tables, and a scenario's own cost counts", twice)
    rewards = {
        s: {u: given["reward"][u] for u in items if u in given["reward"]} for s, given in numbers.items()
    }
    costs = {s: sites.costs | given["cost"] for s, given in numbers.items()}
    context.account.holes["reward"] = _holes("items", items, rewards)
    context.account.holes["site cost"] = _holes("sites", list(sites.covers), costs)
    spellings(sites.covers, "sites", context, mergeable=False)
    spellings(items, "items", context, mergeable=False)
    scenarios = [ScenarioEntry(name=s, reward=rewards[s], cost=costs[s]) for s in numbers]
    return CoverageDocument(version=1, kind=CoverageFamily.kind, covers=sites.covers, scenarios=scenarios)


def _holes(noun: str, names: Sequence[str], numbers: dict[str, dict[str, str]]) -> Holes:
    """A name that lacks its number only in some scenarios comes with those."""
    lacking = {name: [s for s, given in numbers.items() if name not in given] for name in names}
    places = {name: f"in {listed(own, 3)}" for name, own in lacking.items() if len(own) < len(numbers)}
    return Holes(noun, [(name, places.get(name, "")) for name, own in lacking.items() if own])


def coverage_tables(document: Document) -> dict[str, str]:
    """The text of each file by its name. It begins with the byte-order mark by which Excel knows UTF-8."""
    problem, given = coverage_problem(document), cast(CoverageDocument, document)
    names = distinct_names([scenario.name for scenario in problem.scenarios], "scenarios", [])
    for name in (*problem.elements, *problem.items, *names):
        if name != composed(name.strip()) or not name.isprintable():
            cause = "a table would not keep its spaces, accents or control characters; rename it, or use JSON"
            raise InputError(Problem(f"name {quoted(name)}", cause))
    pairs = [(site, item) for site, items in given["covers"].items() for item in dict.fromkeys(items or [""])]
    rewards = [scenario.get("reward", {}) for scenario in given["scenarios"]]
    costs = [scenario.get("cost", {}) for scenario in given["scenarios"]]
    tables: dict[str, list[Sequence[str]]] = {
        "sites.csv": [("site", "item"), *((site, item) for site, item in pairs)],
        "scenarios.csv": [
            ("reward or cost", *names),
            *((f"reward for {item}", *(_number(own.get(item)) for own in rewards)) for item in problem.items),
            *((f"cost of {site}", *(_number(own.get(site)) for own in costs)) for site in problem.elements),
        ],
    }
    return {name: "\ufeff" + "".join(map(_line, rows)) for name, rows in tables.items()}


def _line(cells: Sequence[str]) -> str:
    """Quotes keep a cell with a delimiter whole, and a cell such as "..." from looking like a drawn line."""
    texts = map(guarded, cells)
    return (
        ",".join(in_quotes(text) if re.search(r'[",;|]|^[\W_]+$', text) else text for text in texts) + "\r\n"
    )


def _number(number: str | None) -> str:
    """No number is below 0, and a sign would begin a formula."""
    return unlike_a_date((number or "0").strip().lstrip("+-−"))
