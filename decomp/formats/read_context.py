"""One act of reading: what the user has said about the file, and what the reader reports back."""

import csv
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import ZERO, as_decimal, is_number, parse_number, snapped
from decomp.core.limits import MAX_PROBLEMS
from decomp.documents.names import listed
from decomp.documents.records import SYMBOLS
from decomp.formats.account import COLUMNS, Account, Holes, Role, SpareColumn
from decomp.formats.offers import DECIMAL_COMMA, DECIMAL_POINT, DIRECTED, SNAP, UNDIRECTED, Doubt, Offer
from decomp.formats.text.numbers import first_ambiguous, is_missing, is_numeral, marks_shown, readings

#: The parts that a column can play, each with its usual headings as ``plain`` writes them.
ROLES = {
    "from": (
        *("from", "source", "tail", "src", "start", "origin", "from node", "init node", "node1", "node 1"),
        *("fromnodeid", "from id", "from node id", "source id", "source node", "start node"),
    ),
    "to": (
        *("to", "target", "head", "dst", "end", "destination", "to node", "term node", "node2", "node 2"),
        *("tonodeid", "to id", "to node id", "target id", "target node", "end node", "dest"),
    ),
    "id": ("id", "name", "edge", "link", "element", "label"),
    "set": ("set", "hyperedge", "edge", "group", "name", "id"),
    "element": ("element", "member", "item", "node", "vertex"),
    "elements": ("elements", "members", "items"),
    "rho": ("rho", "ρ", "marginal", "marginals"),
    "mu": ("mu", "μ", "µ"),
    "pi": ("pi", "π", "requirement"),
    "cost": ("cost", "costs"),
}
ROLE_HEADINGS = frozenset(heading for usual in ROLES.values() for heading in usual)
#: So many columns of a file can be chosen after it has been read.
MOST_SPARE = 100
#: The roles whose numbers are at most 1, and so have no thousands.
_SHARES = ("rho", "mu", "pi")


def plain(heading: str) -> str:
    return re.sub(r"[\s_-]+", " ", heading).strip().lower()


def heading_like(wanted: str, headings: Collection[str]) -> str | None:
    """The heading that is spelled just so, or else the first that is alike."""
    if wanted in headings:
        return wanted
    return next((heading for heading in headings if plain(heading) == plain(wanted)), None)


@dataclass(frozen=True)
class Options:
    """None leaves the choice to the reader."""

    format: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    header: bool | None = None
    #: "point" or "comma".
    decimal: str | None = None
    directed: bool | None = None
    #: The heading for a role, or "" for no column at all.
    columns: Mapping[str, str] = field(default_factory=dict)
    snap: bool = False
    source: str | None = None
    sink: str | None = None
    #: The character between the cells of a table, or its name in ``DELIMITERS``.
    delimiter: str | None = None
    #: Whether names that differ only by case, spacing or the spelling of a number become one.
    merge_names: bool = False
    #: "skip" or "keep", for the rows that look like totals.
    totals: str | None = None

    def __post_init__(self) -> None:
        for name, allowed in (("decimal", ("point", "comma")), ("totals", ("skip", "keep"))):
            if getattr(self, name) not in (None, *allowed):
                raise InputError(Problem(name, f"it should be {' or '.join(map(quoted, allowed))}"))


@dataclass
class ReadContext:
    options: Options = field(default_factory=Options)
    #: What was assumed or renamed, in sentences for the user. The account has what was left out.
    notes: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    #: What the reader found out, which is known even if it then fails.
    format: str | None = None
    sheets: list[str] = field(default_factory=list)
    account: Account = field(default_factory=Account)
    #: The name of each node by its id in the file, where labels give the names or spellings were merged.
    node_names: dict[str, str] = field(default_factory=dict)
    #: What parts the cells, if the file is a table.
    delimiter: str | None = None
    #: The decimal marks that the file is known to use, from the columns that were read so far.
    marks: set[str] = field(default_factory=set)
    #: How far the digits of the file show that rounding may have moved a marginal.
    rounding: Fraction = ZERO

    def complain(self, place: str, cause: str) -> None:
        self.problems.append(Problem(place, cause))
        if len(self.problems) >= MAX_PROBLEMS:
            self.stop_on_problems()

    def stop_on_problems(self) -> None:
        """The problems come in the order of their lines."""
        if self.problems:
            raise InputError(*sorted(self.problems, key=_line))

    def doubt(self, words: str, *offers: Offer) -> None:
        """A note, with the options that settle it."""
        self.notes.append(Doubt(words, *offers))

    def note_names(self, what: str, names: Collection[str]) -> None:
        """Nothing is said if there are none."""
        if names:
            self.notes.append(f"{what}: {listed(names)}.")

    def assume_direction(self, words: str, *, directed: bool) -> None:
        """Offer the other direction, unless the user has chosen one."""
        if self.options.directed is None:
            self.doubt(words, UNDIRECTED if directed else DIRECTED)

    def headings_for(self, role: str) -> Sequence[str]:
        return [plain(self.options.columns[role])] if role in self.options.columns else ROLES[role]

    def column(
        self, role: str, offered: Iterable[str], otherwise: str | None = None, sort: str = COLUMNS
    ) -> str | None:
        """The user's choice, or else a column with a usual heading that plays no other part yet."""
        roles, offered = self.account.roles, tuple(offered)
        if role not in roles:
            if (wanted := self.options.columns.get(role)) is None:
                played = (name for known in roles.values() for name in known.taken)
                busy = {*played, *self.options.columns.values()}
                by_plain = {plain(heading): heading for heading in reversed(offered)}
                usual = (by_plain.get(heading) for heading in ROLES[role])
                taken = next((h for h in (*usual, otherwise) if h in offered and h not in busy), None)
            else:
                taken = self._heading(wanted, offered) if wanted else None
            roles[role] = Role(self.account.sort_of(sort), (taken,) if taken else (), offered)
        return next(iter(roles[role].taken), None)

    def columns(self, role: str, offered: Sequence[str], otherwise: Iterable[str]) -> list[str]:
        """For a role that several columns may share. The user puts commas between them, as in CSV."""
        if (wanted := self.options.columns.get(role)) is None:
            taken = list(otherwise)
        else:
            names = [wanted] if plain(wanted) in map(plain, offered) else parted(wanted)
            taken = [heading for name in names if (heading := self._heading(name, offered))]
        self.account.roles[role] = Role(COLUMNS, tuple(taken), tuple(offered), is_shared=True)
        return taken

    def _heading(self, wanted: str, offered: Sequence[str]) -> str | None:
        if (found := heading_like(wanted, offered)) is None:
            self.complain(
                f"column {quoted(wanted)}", f"there is none; the file has {listed(offered, 12) or 'none'}"
            )
        return found

    def values(self, role: str, noun: str, cells: Mapping[str, tuple[str, str]]) -> dict[str, str]:
        """A column of numbers from the place and the cell of each record. Its holes go into the account."""
        texts = dict(zip(cells, self.numbers(role, list(cells.values())), strict=True))
        self.account.holes[role] = Holes(noun, [(name, cells[name][0]) for name in cells if not texts[name]])
        return {name: text for name, text in texts.items() if text}

    def keep_spare(self, heading: str, noun: str, cells: Mapping[str, tuple[str, str]]) -> None:
        """Read a column as numbers, in case it is chosen later."""
        given = {name: cell for name, cell in cells.items() if not is_missing(cell[1])}
        holes = Holes(noun, [(name, place) for name, (place, _) in cells.items() if name not in given])
        places, texts = [place for place, _ in given.values()], [text for _, text in given.values()]
        role = next((role for role, found in self.account.roles.items() if heading in found.taken), "cost")
        numbers, fault = None, None
        if (k := next((k for k, text in enumerate(texts) if not is_numeral(text)), None)) is not None:
            fault = Problem(f"{places[k]}, {heading}", f"{quoted(texts[k])} is not a number")
        elif (numbers := self.plain_numbers(role, texts)) is None:
            k = first_ambiguous(texts)
            fault = Problem(f"{places[k]}, {heading}", two_readings(texts[k]))
            self.notes.append(
                two_readings(texts[k], f"The column {quoted(heading)} cannot be used yet: ", ".")
            )
        elif not numbers or not all(readings(text).point == text for text in numbers):
            numbers, fault = None, Problem(f"column {quoted(heading)}", "it is no column of numbers")
        self.account.spare[heading] = SpareColumn(dict(zip(given, numbers or (), strict=False)), holes, fault)

    def numbers(self, role: str, cells: Sequence[tuple[str, str]]) -> list[str]:
        """Cells with their places, as texts that ``parse_number`` reads. Empty ones and NA are empty."""
        if marked := {text: None for _, text in cells if text and is_missing(text)}:
            self.notes.append(f"For {SYMBOLS.get(role, role)}, {listed(marked)} counts as an empty cell.")
        given = [text for _, text in cells]
        if (texts := self.plain_numbers(role, given)) is None:
            place, text = cells[first_ambiguous(given)]
            self.complain(f"{place}, {role}", two_readings(text))
            return [""] * len(cells)
        places = (f"{place}, {role}" for place, _ in cells)
        return [text and self._checked(role, place, text) for place, text in zip(places, texts, strict=True)]

    def plain_numbers(self, role: str, cells: Sequence[str]) -> list[str] | None:
        """The column with points for decimals and no thousands marks, or None if it can be read in two ways.

        A cell that is no number stays as it is.
        """
        shown, mark = marks_shown(cells), self.options.decimal
        unclear = [] if mark else [cell for cell in cells if readings(cell).is_ambiguous]
        guess = self._decimal_mark(role, unclear, shown) if unclear else None
        if unclear and not guess:
            return None
        self.marks |= shown

        def read(cell: str) -> str:
            found = readings(cell)
            return found.under(guess if guess and found.is_ambiguous else mark) or cell

        if guess and guess not in shown and role not in _SHARES:
            self._note_guess(unclear[0], read(unclear[0]), guess)
        return ["" if is_missing(cell) else read(cell) for cell in cells]

    def _decimal_mark(self, role: str, unclear: Sequence[str], shown: set[str]) -> str | None:
        """For cells such as 1,200 and 1.200: by their column, the other columns, or the kind of file."""
        commas, points = (any(mark in cell for cell in unclear) for mark in ",.")
        if not commas and self._has_points_only(unclear):
            return "point"
        if shown or (commas and points):
            return next(iter(shown)) if len(shown) == 1 else None
        if role in _SHARES:
            return "comma" if commas else "point"
        if len(self.marks) == 1:
            return next(iter(self.marks))
        if role == "votes":
            return "point" if commas and self.delimiter == "," else None
        return "point" if points and self.delimiter != ";" else None

    def _has_points_only(self, unclear: Sequence[str]) -> bool:
        """So it is in every format but tables, and in a workbook's numbers, which have no zero at the end."""
        return not self.delimiter or (bool(self.sheets) and not any(cell.endswith("0") for cell in unclear))

    def _note_guess(self, cell: str, number: str, mark: str) -> None:
        """A decimal point that the file bears out goes without saying."""
        if cell == number and (self._has_points_only([cell]) or "point" in self.marks):
            return
        what = "a decimal mark" if "." in number else "a thousands mark"
        other = DECIMAL_COMMA if mark == "point" else DECIMAL_POINT
        self.doubt(f"{quoted(cell)} was read with {what}, as {number}. If that is wrong, say so.", other)

    def with_point(self, text: str) -> str:
        """For a number on its own, such as a coordinate. A single point or comma is its decimal mark."""
        found = readings(text)
        mark = "comma" if found.is_ambiguous and "," in text else None
        return found.under(self.options.decimal or mark) or text

    def is_number(self, text: str) -> bool:
        return is_number(self.with_point(text))

    def _checked(self, role: str, place: str, text: str) -> str:
        try:
            parse_number(text)
        except ValueError as error:
            self.complain(place, str(error))
            return ""
        if not in_range(role, snapped(text) if self.options.snap else text):
            allowed = "at most 1" if role == "pi" else "between 0 and 1" if role in _SHARES else "at least 0"
            cause = f"{quoted(text)} should be {allowed}"
            if in_range(role, snapped(text)):
                cause = Doubt(f"{cause}; snapping", SNAP, then=f" makes it {snapped(text)}")
            self.complain(place, cause)
        return text


def parted(names: str) -> list[str]:
    """
    >>> parted('First name, "Last, if any"'), parted("")
    (['First name', 'Last, if any'], [])
    """
    row = next(csv.reader([" ".join(names.splitlines())[:10_000]], skipinitialspace=True), [])
    return [name.strip() for name in row if name.strip()]


def two_readings(text: str, opening: str = "", ending: str = "") -> Doubt:
    """The question for a cell such as 1,200."""
    point, comma = (as_decimal(parse_number(number or "0")) for number in readings(text))
    offers = replace(DECIMAL_POINT, label=f"It is {point}"), replace(DECIMAL_COMMA, label=f"It is {comma}")
    words = (
        f"{quoted(text)} is {point} if the decimal mark is a point, and {comma} if it is a comma; say which"
    )
    return Doubt(opening + words + ending, *offers)


def in_range(role: str, text: str) -> bool:
    value = parse_number(text)
    return (value >= 0 or role == "pi") and (value <= 1 or role not in _SHARES)


def _line(problem: Problem) -> int:
    found = re.match(r"line (\d+)", problem.place)
    return int(found[1]) if found else 0
