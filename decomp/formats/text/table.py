"""Text to rows of cells, for CSV and for what people paste."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice, takewhile

from decomp.core.errors import InputError, Problem
from decomp.core.limits import MAX_CELLS, at_most
from decomp.formats.account import EXCERPT_ROWS, Excerpt
from decomp.formats.read_context import ReadContext, plain
from decomp.formats.text.delimiters import chosen_delimiter, likely_delimiter
from decomp.formats.text.integers import is_whole
from decomp.formats.text.numbers import is_numeral
from decomp.formats.text.vocabulary import HEADINGS, TOP

#: A spreadsheet would run a cell that begins so, unless an apostrophe comes first.
_RISKY = r"'*[=+\-@#]"
#: A line that is drawn, such as the one under a Markdown header, or dots for what is left out.
_RULE = re.compile(r"(?=.*?(?:[-=_*.~─═]{3}|…|-\s?[|+]\s?:?-))[\s\-=_*.~─═…+|:,;]++")
_TUPLE = re.compile(r"(?<![^\s,;|])\([^(),]*+,[^()]*+\)(?![^\s,;|])")
_REMARK = re.compile(r'[ \t]# [^"\n]*+$', re.MULTILINE)
#: So many characters are split into lines at a time.
_PIECE = 100_000
#: In files of the first release, rows such as ``#source,s`` stand above the header.
SETTINGS = ("#version", "#kind", "#title", "#source", "#sink")
#: A comment that has these may be a header.
_HEADINGS = HEADINGS | {"weight", "capacity", "length", "u", "v", "i", "j"}


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]
    #: True for a header that stands in a comment.
    is_comment: bool = False
    #: How many lines before ``line`` belong to it too, as a cell in quotes may hold line ends.
    earlier: int = 0

    @property
    def lines(self) -> range:
        return range(self.line - self.earlier, self.line + 1)

    @property
    def place(self) -> str:
        return f"line {self.line}"

    def get(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def skip_rows(reason: str, rows: Iterable[Row], context: ReadContext) -> None:
    for row in rows:
        context.account.use_lines(row.lines)
        context.account.skip(reason, [(row.line, ", ".join(filter(None, row.cells)))])


def use_rows(rows: Iterable[Row | None], context: ReadContext) -> None:
    context.account.use_lines(line for row in rows if row for line in row.lines)


def excerpt_of(headings: Sequence[str], rows: Sequence[Row]) -> Excerpt:
    return Excerpt(headings, [(row.place, row.cells) for row in rows[:EXCERPT_ROWS]])


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    at_most(text.count("\n"), "lines", MAX_CELLS)
    return enumerate(_lines(text), 1)


def _lines(text: str) -> Iterator[str]:
    """As ``split`` gives them, but a piece at a time, since the first ones are often enough."""
    start = 0
    while (end := text.find("\n", start + _PIECE)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


def _is_content(line: str) -> bool:
    """For a line without white space round it."""
    if not line or line[0].isalnum():
        return bool(line)
    return not (line[0] == "#" and not line[1:2].strip()) and not _RULE.fullmatch(line)


def each_content_line(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines that are neither empty nor comments nor drawn lines."""
    return ((number, bare) for number, line in numbered_lines(text) if _is_content(bare := line.strip()))


def content_lines(text: str) -> list[tuple[int, str]]:
    return list(each_content_line(text))


def without_remarks(text: str, context: ReadContext | None = None) -> str:
    """A comment at the end of a line has white space on both sides of its #."""
    if context and _REMARK.search(text):
        remarked = ((number, "") for number, line in content_lines(text) if _REMARK.search(line))
        context.account.skip("The remarks after # were not used", remarked)
    return _REMARK.sub("", text)


def opening_comments(text: str) -> list[tuple[int, str]]:
    """The numbered lines at the top that begin with # or %, as SNAP and KONECT write them."""
    lines = ((number, line.strip()) for number, line in numbered_lines(text) if line.strip())
    return list(takewhile(lambda entry: entry[1].startswith(("#", "%", "//")), lines))


def split_rows(text: str, context: ReadContext, *, spaces: bool = True) -> list[Row]:
    """The rows without comments, empty rows, and the empty columns to the left of all of them."""
    comments = opening_comments(text)
    delimiter, parsed = _all_rows(text, comments, context, spaces)
    rows = _with_commented_header(list(parsed), comments, delimiter, context)
    indent = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    if indent:
        rows = [replace(row, cells=row.cells[indent:]) for row in rows]
    if context.options.header is not False and _lacks_corner(rows, text, delimiter):
        rows[0] = replace(rows[0], cells=("", *rows[0].cells))
    context.account.excerpt = excerpt_of((), rows)
    return rows


def rows_in_turn(text: str, context: ReadContext, first: int) -> tuple[list[Row], Iterator[Row]]:
    """The first rows, and the others as they are asked for. Empty columns at the left are still there."""
    comments = opening_comments(text)
    delimiter, parsed = _all_rows(text, comments, context, True)
    rows = _with_commented_header(list(islice(parsed, len(comments) + first)), comments, delimiter, context)
    if context.options.header is not False and _lacks_corner(rows, text, delimiter):
        rows[0] = replace(rows[0], cells=("", *rows[0].cells))
    return rows, parsed


def _all_rows(
    text: str, comments: Sequence[tuple[int, str]], context: ReadContext, spaces: bool
) -> tuple[str, Iterator[Row]]:
    """The delimiter, and the rows with the opening comments among them."""
    kept = [line if _is_content(line.strip()) else "" for line in _lines(text)]
    first = next((i for i, line in enumerate(kept) if line), 0)
    if declared := re.fullmatch(r'"?sep=([^"])"?', kept[first].strip()):
        context.account.use_lines([first + 1])
        kept[first] = ""
    top = [line.strip() for line in islice(filter(None, kept), 200)]
    raw = _with_tuples_in_quotes(kept, top)
    if context.sheets and "\t" in text:
        delimiter = "\t"
    elif context.options.delimiter is not None:
        delimiter = chosen_delimiter(context.options.delimiter)
    elif declared:
        delimiter = declared[1]
    else:
        data = list(filter(None, raw[comments[-1][0] if comments else 0 :]))
        delimiter = likely_delimiter(data or [line.strip() for line in kept if line], spaces=spaces)
    context.delimiter = delimiter
    cells = text.count(delimiter) + len(kept) - kept.count("")
    at_most(cells, "cells", MAX_CELLS * (4 if delimiter == " " else 2))
    joined = "\n".join(raw)
    return delimiter, _parsed(without_remarks(joined, context) if delimiter == " " else joined, delimiter)


def _with_tuples_in_quotes(raw: list[str], top: Sequence[str]) -> list[str]:
    """networkx writes the nodes of a grid as (0, 1), whatever parts the cells."""
    if 2 * sum(bool(_TUPLE.match(line)) and '"' not in line for line in top) <= len(top):
        return raw
    return [_TUPLE.sub(r'"\g<0>"', line) for line in raw]


def _parsed(text: str, delimiter: str) -> Iterator[Row]:
    last = text.count("\n") + 1
    if delimiter == " ":
        text = text.replace("\t", " ")
    # Only a cell whose quotes are still open takes in the empty line at the end.
    stream, start = (f"{line}\n" for line in chain(_lines(text), [""])), 1
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=False)
    try:
        for cells in reader:
            if cells and reader.line_num > last and "\n" in cells[-1].strip():
                cause = "a quotation mark opens a cell here, and none closes it"
                raise InputError(Problem(f"line {start}", cause))
            trimmed = [unguarded(cell.strip()) for cell in cells]
            while trimmed and not trimmed[-1]:
                trimmed.pop()
            if trimmed:
                line = min(reader.line_num, last)
                yield Row(line, tuple(trimmed), earlier=line - start)
            start = reader.line_num + 1
    except csv.Error as error:
        raise InputError(Problem(f"line {reader.line_num}", f"this is not valid CSV ({error})")) from None


def _with_commented_header(
    rows: list[Row], comments: Sequence[tuple[int, str]], delimiter: str, context: ReadContext
) -> list[Row]:
    """Of the opening lines with # or %, one may be the header. Others stay only if they look like data."""
    top = [row for row in rows[: len(comments)] if row.line <= comments[-1][0]]
    data = rows[len(top) :]
    if not comments or not data:
        return rows
    header = None
    if context.options.header is not False and len(_HEADINGS.intersection(map(plain, data[0].cells))) < 2:
        found = (_as_header(number, line, data, delimiter) for number, line in reversed(comments[-TOP:]))
        header = next(filter(None, found), None)
    if header:
        return [header, *data]
    has_settings = any(row.cells[0] in SETTINGS for row in top)
    kept = [row for row in top if has_settings or _is_like(row, data[:200])]
    return [*kept, *data]


def _as_header(number: int, line: str, data: Sequence[Row], delimiter: str) -> Row | None:
    """It has known headings, the width of the data, and no word that the data has."""
    words, width = line.lstrip("#%/"), max(len(row.cells) for row in data[:200])
    values = {cell for row in data[:200] for cell in row.cells if cell}
    for mark in (delimiter, "\t", ",", " "):
        for row in _parsed(words.strip(" ") if mark == delimiter else words.strip(), mark):
            known = len(_HEADINGS.intersection(map(plain, row.cells)))
            least = 2 if mark == " " or line.startswith(SETTINGS) or any(":" in c for c in row.cells) else 1
            fits = len(row.cells) == width or known == len(row.cells) > width
            if known >= least and fits and values.isdisjoint(row.cells):
                return Row(number, row.cells, is_comment=True)
    return None


def _is_like(row: Row, data: Sequence[Row]) -> bool:
    """Whether a row that begins as a comment does is a record or a header all the same, such as "#1,a"."""
    first = row.cells[0]
    if first in ("%", "//") or first.startswith(("##", "%%")) or first.endswith(":"):
        return False
    is_name = first[1:2].isdigit() or any(cell[:1] == first[0] for other in data for cell in other.cells)
    return is_name or any(len(row.cells) == len(other.cells) > 1 for other in data)


def _lacks_corner(rows: Sequence[Row], text: str, delimiter: str) -> bool:
    """R's ``write.table`` and a printed data frame have no heading above the names of the rows."""
    if len(rows) < 2 or {len(row.cells) for row in rows[1:]} != {len(rows[0].cells) + 1}:
        return False
    names = [row.cells[0] for row in rows[1:]]
    if len(set(names)) < len(names) or len(rows[0].cells) < 2 or not rows[0].cells[0]:
        return False
    written = next((line for number, line in each_content_line(text) if number == rows[0].line), "")
    if list(rows[0].cells) == names or written.count('"') == 2 * len(rows[0].cells):
        return True
    # A decimal comma between commas makes a row too long as well.
    is_split = delimiter == "," and all(is_whole(cell) for row in rows[1:] for cell in row.cells[-2:])
    return all(map(is_whole, names)) and not any(map(is_numeral, rows[0].cells)) and not is_split


def in_quotes(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'


def without_quotes(name: str) -> str:
    """For a name outside a table. Python prints it in single quotes.

    >>> [without_quotes(name) for name in (' "New York" ', "'a'", "a'", "'s-Hertogenbosch")]
    ['New York', 'a', "a'", "'s-Hertogenbosch"]
    """
    bare = name.strip().strip('"')
    return (re.sub(r"^'(.+)'$", r"\1", bare) if bare.startswith("'") else bare).strip()


def guarded(name: str) -> str:
    """
    >>> guarded("=1+1"), unguarded(guarded("'=1+1")), guarded("'s-Hertogenbosch")
    ("'=1+1", "'=1+1", "'s-Hertogenbosch")
    """
    return f"'{name}" if re.match(_RISKY, name) else name


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and re.match(_RISKY, cell) else cell
