"""The columns and attributes that our files have beside the usual ones, so that other programs can open them.

Those programs want plain numbers, and a table that begins with its header. So ``rho`` is a decimal, with a
twin ``rho_exact`` where that is rounded, and a table has a column such as ``instance_source`` for each
field that is no edge or set.
"""

import re
from collections.abc import Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction

from decomp.core.errors import quoted
from decomp.core.exact import as_fraction, is_number, parse_number
from decomp.documents.records import VERSION
from decomp.formats.read_context import ReadContext, plain

#: The version of this layout. Version 1 had its numbers as text, and its fields in rows above the header.
LAYOUT = 2
FIELD = "instance_"
EXACT = "_exact"
NUMBERS = ("rho", "mu", "cost", "pi")
#: The fields that may be lost without harm.
PROSE = ("title", "description")

#: The digits that a spreadsheet keeps.
_SPREADSHEET = Context(prec=15)
#: The decimal places that Excel leaves when it saves a CSV file again.
_FEWEST_PLACES = 9


def with_decimals(numbers: Mapping[str, str]) -> dict[str, str]:
    """
    >>> with_decimals({"rho": "1/3", "mu": "25%", "cost": "7"})
    {'rho': '0.3333333333333333', 'rho_exact': '1/3', 'mu': '0.25', 'cost': '7'}
    """
    columns = {}
    for key, text in numbers.items():
        value = parse_number(text)
        short = _SPREADSHEET.divide(value.numerator, value.denominator)
        fits_a_float = abs(short.adjusted()) < 300
        columns[key] = repr(float(value)).removesuffix(".0") if fits_a_float else f"{short.normalize():e}"
        if Fraction(short) != value:
            columns[key + EXACT] = text
    return columns


def unlike_a_date(exact: str) -> str:
    """A spreadsheet takes a fraction in a CSV file for a date if one of its parts could be a month.

    >>> unlike_a_date("1/3"), unlike_a_date("2000/7"), unlike_a_date("13/17")
    ('100/300', '200000/700', '13/17')
    """
    found = re.fullmatch(r"(\d{1,4})\s*/\s*(\d{1,4})", exact)
    return f"{found[1]}00/{found[2]}00" if found and min(map(int, found.groups())) <= 12 else exact


def with_exact_values(columns: Mapping[str, str], place: str, context: ReadContext) -> dict[str, str]:
    """Undo ``with_decimals``. A decimal that was changed in another program counts, and not its twin."""
    values = dict(columns)
    for key in NUMBERS:
        if key not in values or not (exact := values.pop(key + EXACT, "")):
            continue
        if _is_rounded(values[key].replace(",", "."), exact):
            values[key] = as_fraction(parse_number(exact)) if "/" in exact else exact
        elif not any(note.startswith(f"Where {key} and") for note in context.notes):
            context.notes.append(
                f"Where {key} and {key}{EXACT} differ, {key} was taken: first in {place}, with "
                f"{quoted(values[key])} and {quoted(exact)}."
            )
    return {key: text for key, text in values.items() if text or not key.endswith(EXACT)}


def _is_rounded(decimal: str, exact: str) -> bool:
    if not (is_number(decimal) and is_number(exact) and re.fullmatch(r"[\d.eE+-]+", decimal)):
        return False
    shown, value = parse_number(decimal), parse_number(exact)
    places = -int(Decimal(decimal).as_tuple().exponent)
    is_close = abs(shown - value) * 10**12 <= abs(value)
    return is_close or (places >= _FEWEST_PLACES and shown == round(value, places))


def instance_fields(settings: Mapping[str, str]) -> dict[str, str]:
    """The fields of a file in this layout are those of an instance of version 1."""
    is_ours = "kind" in settings and settings.get("version") in (str(LAYOUT), f"{LAYOUT}.0")
    return {**settings, "version": str(VERSION)} if is_ours else dict(settings)


def is_own_header(headings: Sequence[str]) -> bool:
    names = set(map(_as_written, headings))
    return f"{FIELD}kind" in names or any({key, key + EXACT} <= names for key in NUMBERS)


def is_field_heading(heading: str) -> bool:
    return _as_written(heading).startswith(FIELD)


def _as_written(heading: str) -> str:
    """Another program may have made "Rho Exact" of rho_exact."""
    return plain(heading).replace(" ", "_")


def unfolded(
    headings: Sequence[str], rows: Sequence[tuple[str, Sequence[str]]], context: ReadContext
) -> tuple[tuple[str, ...], list[tuple[str, ...]], dict[str, str]]:
    """The headings and the rows of a table without our own columns, and the fields that those held.

    Each row comes with its place. Empty cells at its end are dropped.
    """
    names = list(map(_as_written, headings))
    has_fields = f"{FIELD}kind" in names
    fields = {
        i: name.removeprefix(FIELD) for i, name in enumerate(names) if has_fields and name.startswith(FIELD)
    }
    twins = {key + EXACT for key in NUMBERS if key in names}
    kept = [i for i, name in enumerate(names) if i not in fields and name not in twins]
    settings: dict[str, str] = {}
    body = []
    for place, row in rows:
        cells = [*row, *[""] * (len(headings) - len(row))]
        for i, key in fields.items():
            if cells[i] and settings.setdefault(key, cells[i]) != cells[i]:
                context.complain(
                    place, f"{headings[i]} is {quoted(cells[i])} here, and {quoted(settings[key])} above"
                )
        exact = with_exact_values(dict(zip(names, cells, strict=False)), place, context)
        rest = [exact[names[i]] if names[i] in NUMBERS else cells[i] for i in kept]
        rest += cells[len(names) :]
        while rest and not rest[-1]:
            rest.pop()
        body.append(tuple(rest))
    for i, key in fields.items():
        if rows and key not in settings and key not in PROSE:
            cause = "it is empty; restore the row that held its value, or delete the column"
            context.complain(f"column {quoted(headings[i])}", cause)
    return tuple(headings[i] for i in kept), body, instance_fields(settings)
