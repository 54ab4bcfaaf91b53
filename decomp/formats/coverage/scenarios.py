"""The table of scenarios: long, wide, or wide with a row for each scenario."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from decomp.core.errors import InputError, Problem, quoted
from decomp.formats.coverage.sheet import LABEL, PARTS, Sheet
from decomp.formats.coverage.sites import Sites
from decomp.formats.offers import KEEP_TOTALS, SKIP_TOTALS
from decomp.formats.read_context import plain
from decomp.formats.spellings import essence, spellings
from decomp.formats.text.numbers import are_numerals, is_missing, marks_shown
from decomp.formats.text.table import Row
from decomp.formats.text.totals import adds_up
from decomp.formats.text.vocabulary import is_total_word

#: The number that belongs to each word, and what has that number.
_KINDS = {"item": "reward", "items": "reward", "reward": "reward", "site": "cost", "cost": "cost"}
_OWNERS = {"reward": "item", "cost": "site"}
_NAMING = ("item", "items", "site")
_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description")
#: By scenario, then by "reward" or "cost", then by name.
type Numbers = dict[str, dict[str, dict[str, str]]]


class _Subject(NamedTuple):
    #: "reward" or "cost".
    kind: str
    name: str


class _Entry(NamedTuple):
    scenario: str
    #: None after a complaint.
    subject: _Subject | None
    place: str
    cell: str


class ScenarioReader:
    def __init__(self, sheet: Sheet, sites: Sites) -> None:
        self.sheet, self.context, self.parts = sheet, sheet.context, sheet.parts
        self.names: dict[str, Collection[str]] = {"reward": sites.items, "cost": sites.covers}
        self.spelled = {essence(name): name for name in (*sites.items, *sites.covers)}
        self.known = {cell for row in sheet.rows for cell in row.cells if self._meanings(cell)}
        self.naming = [self.parts[part] for part in _NAMING if part in self.parts]
        self.naming = self.naming or [self.parts.get("name", 0)]

    def numbers(self) -> Numbers:
        entries = self._entries()
        numbers: Numbers = {entry.scenario: {"reward": {}, "cost": {}} for entry in entries}
        self.context.marks |= marks_shown(entry.cell for entry in entries)
        for kind in _OWNERS:
            own = [(e, e.subject.name) for e in entries if e.subject and e.subject.kind == kind]
            texts = self.context.numbers(kind, [(entry.place, entry.cell) for entry, _ in own])
            places: dict[tuple[str, str], str] = {}
            for (entry, name), text in zip(own, texts, strict=True):
                if first := places.get((entry.scenario, name)):
                    cause = f"{quoted(name)} already has a {kind} for {quoted(entry.scenario)} in {first}"
                    self.context.complain(entry.place, cause)
                places[entry.scenario, name] = entry.place
                numbers[entry.scenario][kind] |= {name: text} if text else {}
        self.context.stop_on_problems()
        if not numbers:
            raise InputError(Problem(self.sheet.top.place, "no scenario with numbers stands below it"))
        spellings(numbers, "scenarios", self.context, mergeable=False)
        return numbers

    def _entries(self) -> list[_Entry]:
        top = self.sheet.top
        if top.cells[0] in self.known and not self.parts and are_numerals(top.cells[1:]):
            cause = 'a header with the scenarios is missing above it, such as "name,calm,storm"'
            raise InputError(Problem(top.place, cause))
        if self.parts.keys() & {*_NAMING, "name"} and self.parts.keys() & {"reward", "cost", "value"}:
            return self._long()
        return self._transposed() if self._has_scenarios_in_rows() else self._wide()

    def _has_scenarios_in_rows(self) -> bool:
        down = any(row.get(i) in self.known for row in self.sheet.below for i in self.naming)
        across = any(cell in self.known for cell in self.sheet.top.cells[1:])
        if down != across:
            return across
        is_told = self.parts.keys() & {*_NAMING, "name", "scenario"}
        if down and not is_told and not self.sheet.is_labelled:
            cause = "both the rows and the columns are called like sites or items; call the first column"
            raise InputError(
                Problem(self.sheet.top.place, f'{cause} "scenario" or "name", to say what it has')
            )
        return "scenario" in self.parts

    def _long(self) -> list[_Entry]:
        key, entries = self.parts.get("scenario"), list[_Entry]()
        values = {part: self.parts[part] for part in ("reward", "cost", "value") if part in self.parts}
        if key is None:
            self._take_as_one_scenario({*self._keys(), *values.values()})
        rows = self.sheet.records(self.naming[0] if key is None else key, self.known)
        for row in rows:
            scenario = "scenario 1" if key is None else self._scenario(row, key)
            filled = [part for part, i in values.items() if row.get(i)]
            for part in filled or ["value"]:
                cell = row.get(values[part]) if filled else ""
                if cell or any(map(row.get, self.naming)):
                    entries.append(_Entry(scenario, self._of_row(row, _KINDS.get(part)), row.place, cell))
        self.sheet.use_columns({*self._keys(), *values.values(), *([] if key is None else [key])}, rows)
        return entries

    def _take_as_one_scenario(self, used: Collection[int]) -> None:
        """Further columns of numbers may be scenarios, and leaving them out would change the question."""
        top, rows = self.sheet.top, self.sheet.below
        for i in range(min(used), len(top.cells)):
            if i not in used and are_numerals(row.get(i) for row in rows):
                cause = (
                    f"{quoted(self.sheet.heading(i))} may be a scenario, but another column has rewards or "
                    'costs; give each scenario one column, or add a column "scenario"'
                )
                raise InputError(Problem(top.place, cause))
        self.context.notes.append('No column is called "scenario", so all rows are one scenario.')

    def _wide(self) -> list[_Entry]:
        rows, keys = self.sheet.records(self.naming[0], self.known), self._keys()
        columns = self._number_columns(rows, keys)
        self.sheet.refuse_repeats("column", [(self.sheet.top.place, self.sheet.heading(i)) for i in columns])
        self.context.stop_on_problems()
        subjects = [(row, self._of_row(row, None)) for row in rows]
        return [
            _Entry(self.sheet.heading(i), subject, row.place, row.get(i))
            for row, subject in subjects
            for i in columns
        ]

    def _transposed(self) -> list[_Entry]:
        key, top = self.parts.get("scenario", 0), self.sheet.top
        rows = self.sheet.records(key, ())
        subjects = {i: self._subject(top.get(i), top.place) for i in self._number_columns(rows, [key])}
        scenarios = [(row, self._scenario(row, key)) for row in rows]
        return [
            _Entry(scenario, subject, row.place, row.get(i))
            for row, scenario in scenarios
            for i, subject in subjects.items()
        ]

    def _keys(self) -> list[int]:
        return [*self.naming, *([self.parts["kind"]] if "kind" in self.parts else [])]

    def _scenario(self, row: Row, key: int) -> str:
        if not row.get(key):
            self.context.complain(row.place, "it names no scenario")
        return row.get(key)

    def _number_columns(self, rows: Sequence[Row], keys: Sequence[int]) -> list[int]:
        """Those to the right of the names, without remarks and without a column of sums at the end."""
        top, columns = self.sheet.top, []
        for i in (i for i in range(min(keys), len(top.cells)) if i not in keys):
            cells = [row.get(i) for row in rows if not is_missing(row.get(i))]
            is_remark = plain(top.cells[i]) in _REMARKS and not are_numerals(cells)
            if top.cells[i] in self.known or (any(map(str.isdigit, "".join(cells))) and not is_remark):
                columns.append(i)
        last = top.get(columns[-1]) if columns[1:] else ""
        if is_total_word(last) and last not in self.known and self.context.options.totals != "keep":
            sums = (adds_up(row.get(columns[-1]), [row.get(i) for i in columns[:-1]]) for row in rows)
            if 2 * sum(sums) > len(rows) or self.context.options.totals == "skip":
                self.context.doubt(f"The column {quoted(last)} was taken for the totals.", KEEP_TOTALS)
                columns.pop()
            else:
                self.context.doubt(
                    f"The column {quoted(last)} was kept, though it may be a total.", SKIP_TOTALS
                )
        self.sheet.use_columns({*keys, *columns}, rows)
        return columns

    def _of_row(self, row: Row, kind: str | None) -> _Subject | None:
        """``kind`` is what the column of its number says, if anything."""
        if "kind" in self.parts and not kind:
            word = row.get(self.parts["kind"])
            if not (kind := _kind_of(word)):
                self.context.complain(row.place, f"{quoted(word)} should be reward, cost, item or site")
                return None
        filled = [i for i in self.naming if row.get(i)]
        fitting = [i for i in filled if _kind_of(self.sheet.top.cells[i]) == kind] or filled
        if len(fitting) != 1:
            self.context.complain(row.place, "it should name one site or one item for its number")
            return None
        return self._subject(row.get(fitting[0]), row.place, kind, _kind_of(self.sheet.top.get(fitting[0])))

    def _meanings(self, cell: str) -> list[_Subject]:
        if (label := LABEL.fullmatch(cell)) and label[2] in self.names.get(label[1].lower(), ()):
            return [_Subject(label[1].lower(), label[2])]
        return [_Subject(kind, cell) for kind, names in self.names.items() if cell in names]

    def _subject(
        self, cell: str, place: str, kind: str | None = None, heading: str | None = None
    ) -> _Subject | None:
        """``kind`` has to hold. What the ``heading`` of the names says only settles a doubt."""
        found = [subject for subject in self._meanings(cell) if kind in (None, subject.kind)]
        found = [subject for subject in found if subject.kind == heading] or found
        if len(found) == 1:
            if heading not in (None, found[0].kind) and not kind and found[0].name == cell:
                words = f"Some names under {quoted(_OWNERS[heading])} are {_OWNERS[found[0].kind]}s"
                self.context.notes.append(f"{words}, so their numbers were read as {found[0].kind}s.")
            return found[0]
        if found:
            labels = f"{quoted(f'reward for {cell}')} or {quoted(f'cost of {cell}')}"
            cause = f'is both a site and an item; write {labels}, or add a column "kind" with reward or cost'
        else:
            cause = self._unknown(cell, kind)
        self.context.complain(place, f"{quoted(cell)} {cause}")
        return None

    def _unknown(self, cell: str, kind: str | None) -> str:
        if label := LABEL.fullmatch(cell):
            kind, cell = kind or label[1].casefold(), label[2]
        what = f"names no {_OWNERS[kind]}" if kind in _OWNERS else "is neither a site nor an item"
        alike = self.spelled.get(essence(cell), cell)
        return f"{what} in the table of sites" + (f"; that has {quoted(alike)}" if alike != cell else "")


def _kind_of(word: str) -> str | None:
    return _KINDS.get(PARTS.get(plain(word), ""))
