"""What parts the cells of a table."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import product

from decomp.core.errors import InputError, Problem, quoted
from decomp.formats.offers import Offer, question
from decomp.formats.read_context import ROLES, plain
from decomp.formats.text.vocabulary import HEADINGS, TOP

#: In the order in which they are preferred.
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}
_MARKS = "\t;,|"
_SAMPLE, _LONGEST = 400, 20_000


def chosen_delimiter(given: str) -> str:
    mark = DELIMITERS.get(given.lower(), "\t" if given == "\\t" else given)
    if len(mark) != 1 or mark in '"\r\n\0':
        cause = f"{quoted(given)} should be one character, or one of {', '.join(DELIMITERS)}"
        raise InputError(Problem("delimiter", cause))
    return mark


def likely_delimiter(lines: Sequence[str], *, spaces: bool) -> str:
    """The mark between known headings. Otherwise tabs, or the mark that gives most lines the same width."""
    for line, mark in product(lines[:TOP], _MARKS + " " * spaces):
        if _parts_headings(line[:_LONGEST], mark):
            return mark
    if lines and plain(lines[0].strip('"')) in ROLES["elements"]:
        return "\t"
    sample = _sample(lines)
    common = [mark for mark in _MARKS if 2 * sum(mark in line for line in sample) >= len(sample) > 0]
    if not common:
        return " " if spaces else ","
    best = "\t" if "\t" in common else max(common, key=lambda mark: _agreement(sample, mark))
    return " " if spaces and _has_spaces_instead(sample, best) else best


def _parts_headings(line: str, mark: str) -> bool:
    """Between spaces most words have to be headings, or it may be a sentence."""
    cells = [plain(cell.strip('" ')) for cell in line.split(mark) if cell.strip()]
    known = len(HEADINGS.intersection(cells))
    return known > 1 and (mark != " " or (2 * known > len(cells) and not set(_MARKS) & set(line)))


def _sample(lines: Sequence[str]) -> list[str]:
    """Lines from all over the table, without what stands in quotes."""
    step = 1 + len(lines) // _SAMPLE
    return [re.sub(r'"[^"]*"', "q", line[:_LONGEST]) for line in lines[::step]]


def _agreement(lines: Sequence[str], mark: str) -> int:
    return max(Counter(line.count(mark) for line in lines if mark in line).values(), default=0)


def _has_spaces_instead(lines: Sequence[str], mark: str) -> bool:
    """As in "s a 0,5", or where spaces and tabs are mixed."""
    if mark == ",":
        return all(re.fullmatch(r"[^\s,]+( +[^\s,]+)+( +-?\d+(,\d+)?%?)+", line.strip()) for line in lines)
    if mark == "\t" and _has_empty_cells(lines):
        return False
    widths = {len(line.split()) for line in lines}
    return mark == "\t" and len(widths) == 1 and len({line.strip().count("\t") for line in lines[1:]}) > 1


def _has_empty_cells(lines: Sequence[str]) -> bool:
    """Tabs that give equal rows part the cells. Below a full first row, the others may be cut short."""
    tabs = [line.count("\t") for line in lines]
    has_corner = lines[0].startswith("\t") and not any(line.startswith("\t") for line in lines[1:])
    is_cut_short = max(tabs) == tabs[0] and (has_corner or "\t\t" not in lines[0])
    is_mixed = any(" " in line.strip() for line in lines)
    return len(set(tabs)) == 1 or (is_cut_short and (has_corner or not is_mixed))


def require_one_delimiter(lines: Sequence[str]) -> None:
    """For a table without known headings: ask, if semicolons and commas both part every line alike."""
    sample = [re.sub(r"\d,\d|[,;] |;$", "", line) for line in _sample(lines)]
    if sample and all(_agreement(sample, mark) == len(sample) for mark in ";,"):
        offers = (
            Offer(f"--delimiter {name}", f"{name.capitalize()}s part the cells", {"delimiter": name})
            for name in ("comma", "semicolon")
        )
        raise question("every line has commas and semicolons; say which of them part the cells", *offers)
