"""What became of each part of a source.

A reader says what it used. Whatever else the source has counts as unused, so a part that a reader overlooks
is named and not lost. All notes on unused parts and on defaults are worded here, when reading has ended.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from decomp.core.errors import Problem, quoted
from decomp.core.exact import parse_number
from decomp.documents.names import first_few, listed
from decomp.documents.records import SYMBOLS
from decomp.formats.offers import Doubt, Offer

#: The sorts of parts, as a note calls them.
COLUMNS, ROW_NUMBERS, FIELDS, SECTIONS = "columns", "columns of row numbers", "fields", "sections"
OF_EDGES, OF_NODES, OF_GRAPH = (f"attributes of the {owner}" for owner in ("edges", "nodes", "graph"))
OF_ELEMENTS, OF_SETS = "values of the elements", "values of the sets"

EXCERPT_ROWS = 6
_MOST_QUOTED, _MOST_RANGES, _MOST_PARTS = 4, 12, 30
#: What it means that a cell is empty, by its role. The gap is for "edges", "elements" and so on.
_DEFAULTS = {
    "rho": "These {} have no marginal and start at 0",
    "mu": "These {} have no μ, which counts as 0",
    "cost": "These {} have no cost in the data, so 1 was taken",
    "reward": "These {} have no reward, which counts as 0",
    "site cost": "These {} have no cost, which counts as 0",
    "pi": "These {} have no π, and ask for min(1, ρ(P))",
    "id": "These {} have no name of their own, and were given one",
    "set": "These {} have no name of their own, and were given one",
    "direction": "These {} do not say whether they are directed, and were taken to be",
    "votes": "These {} have an empty cell or NA for votes, and count with 0",
    "groups": "These {} have an empty cell, and are in no group of that column",
}


@dataclass(frozen=True)
class Role:
    """The parts that were taken for a role, and those that the user could choose for it."""

    sort: str
    taken: tuple[str, ...]
    offered: tuple[str, ...] = ()
    #: True if several parts may play it together.
    is_shared: bool = False


@dataclass(frozen=True)
class Holes:
    """The records in which a default stands for an empty cell, each by its name and its place."""

    noun: str
    records: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Excerpt:
    """The first records, each after its place. There are no headings until the columns are known."""

    headings: Sequence[str] = ()
    rows: Sequence[tuple[str, Sequence[str]]] = ()


@dataclass(frozen=True)
class SpareColumn:
    """A column as it would be read if it were chosen later, for the costs or for μ."""

    #: By element. Empty cells are left out.
    numbers: dict[str, str]
    holes: Holes
    #: Why it cannot be chosen, if so.
    fault: Problem | None = None

    @property
    def has_shares(self) -> bool:
        return all(0 <= parse_number(text) <= 1 for text in self.numbers.values())


@dataclass
class Account:
    #: The names of the columns and attributes, by their sort.
    parts: dict[str, dict[str, None]] = field(default_factory=dict)
    roles: dict[str, Role] = field(default_factory=dict)
    holes: dict[str, Holes] = field(default_factory=dict)
    spare: dict[str, SpareColumn] = field(default_factory=dict)
    #: For each reason, the text of the lines that were left out for it, by their numbers.
    skipped: dict[str, dict[int, str]] = field(default_factory=dict)
    excerpt: Excerpt = Excerpt()
    _used_lines: set[int] = field(default_factory=set)

    def meet(self, sort: str, names: Iterable[str]) -> None:
        """The source has these parts. Each is unused until it gets a role."""
        self.parts.setdefault(sort, {}).update(dict.fromkeys(names))

    def sort_of(self, sort: str) -> str:
        """In a table, whatever a record has is a column."""
        return COLUMNS if COLUMNS in self.parts else sort

    def use_lines(self, numbers: Iterable[int]) -> None:
        self._used_lines.update(numbers)

    def skip(self, reason: str, lines: Iterable[tuple[int, str]]) -> None:
        """``reason`` is a sentence without its full stop, or a ``Doubt`` of one. A text may be empty."""
        for number, text in lines:
            self.skipped.setdefault(reason, {})[number] = text

    def close_lines(self, text: str) -> None:
        """For a source that is read line by line. A line without a letter or a digit says nothing."""
        known = self._used_lines.union(*self.skipped.values())
        lines = enumerate(text.split("\n"), 1)
        unread = [
            (number, "") for number, line in lines if number not in known and re.search(r"[^\W_]", line)
        ]
        self.skip("Comments and other lines without data were not used", unread)
        self._used_lines = set()

    def choosing(self, role: str, name: str) -> Account:
        """A copy in which a spare column plays the role."""
        sort = next((sort for sort in (COLUMNS, OF_EDGES, OF_ELEMENTS) if sort in self.parts), COLUMNS)
        spare, offered = self.spare.get(name), self.roles[role].offered if role in self.roles else ()
        return replace(
            self,
            roles=self.roles | {role: Role(sort, (name,), offered)},
            holes=self.holes | {role: spare.holes if spare else Holes("", [])},
        )

    def taken(self, role: str) -> tuple[str, ...]:
        return self.roles[role].taken if role in self.roles else ()

    def unused(self, sort: str) -> list[str]:
        taken = {name for role in self.roles.values() if role.sort == sort for name in role.taken}
        return [name for name in self.parts.get(sort, ()) if name not in taken]

    def notes(self) -> Iterator[str]:
        for reason, lines in self.skipped.items():
            if isinstance(reason, Doubt):
                yield Doubt(f"{reason.words}: {_lines_phrase(lines)}.", *reason.offers)
            else:
                yield f"{reason}: {_lines_phrase(lines)}."
        yield from self.notes_on_defaults()
        for sort in self.parts:
            if unused := self.unused(sort):
                yield self._note_on_unused(sort, unused)

    def notes_on_defaults(self) -> Iterator[str]:
        for role, holes in self.holes.items():
            if holes.records:
                names = (
                    f"{quoted(name)} ({place})" if place else quoted(name) for name, place in holes.records
                )
                yield f"{_DEFAULTS[role].format(holes.noun)}: {first_few(names, 6)}."

    def _note_on_unused(self, sort: str, unused: Sequence[str]) -> str:
        words = f"These {sort} were not used: {listed(unused, _MOST_PARTS)}."
        open_roles = [name for name, role in self.roles.items() if role.sort == sort and not role.taken]
        if "votes" in open_roles and set(unused) & set(self.roles["votes"].offered):
            advice = "Everyone has one vote, unless you choose one for the votes."
            offer, column = Offer("--votes COL"), next(n for n in unused if n in self.roles["votes"].offered)
            if column.startswith("column "):  # No heading says that they are something else.
                offer = Offer(
                    f'--votes "{column}"', f"Take the votes from {column}", {"columns": {"votes": column}}
                )
            return Doubt(f"{words} {advice}", offer)
        usable = [self.spare[name] for name in unused if name in self.spare and not self.spare[name].fault]
        fitting = (
            ("rho", "cost") if any(column.has_shares for column in usable) else ("cost",) if usable else ()
        )
        if roles := [role for role in (*fitting, "pi") if role in open_roles]:
            advice = f"To use one, choose it for {' or '.join(SYMBOLS.get(role, role) for role in roles)}."
            return Doubt(f"{words} {advice}", *(Offer(f"--column {role}=NAME") for role in roles))
        return words


def _lines_phrase(lines: dict[int, str]) -> str:
    """
    >>> _lines_phrase({7: "Total, 100"}), _lines_phrase(dict.fromkeys([1, 2, 3, 9], ""))
    ('line 7 ("Total, 100")', 'lines 1 to 3, 9')
    """
    numbers = sorted(lines)
    if len(numbers) <= _MOST_QUOTED and all(lines.values()):
        return ", ".join(f"line {number} ({quoted(lines[number])})" for number in numbers)
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda k: k[1] - k[0]))
    ranges = (f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    phrase = f"{'lines' if len(numbers) > 1 else 'line'} {first_few(ranges, _MOST_RANGES)}"
    return f"{phrase}, beginning with {quoted(first)}" if (first := lines[numbers[0]]) else phrase
