"""A set list: a table with an ``elements`` column, or lines such as ``P1: a b c >= 3/4``.

Marginals stand in a line ``rho: a=1/2 b=1/4``.
"""

import re
from dataclasses import dataclass, field

from decomp.errors import InputError, Problem, quoted
from decomp.exact import parse_number
from decomp.formats.document import new_document
from decomp.formats.graph_document import distinct_names, listed
from decomp.formats.shapes import Json
from decomp.formats.table import Header, Row, content_lines, find_header, rows_below, split_rows, with_point

_ROLES = {
    "elements": ("elements", "members", "items"),
    "name": ("name", "set", "id"),
    "pi": ("pi", "π", "requirement"),
}
_MARGINALS = re.compile(r'"?(?:rho|ρ)\s*:(.*)', re.IGNORECASE)
_LINE = re.compile(r"(?:(?P<name>[^:]*):\s)?(?P<elements>.*?)(?:(?:>=|≥)(?P<pi>.*))?")


def set_header(rows: list[Row]) -> Header | None:
    return find_header(rows, _ROLES, {"elements"})


def has_set_marks(text: str) -> bool:
    return any(
        _MARGINALS.match(line) or re.search(r">=|≥|^\{|:\s+\{", line) for _, line in content_lines(text)
    )


def read_set_list(text: str, notes: list[str]) -> Json:
    found = _SetList()
    lines = text.split("\n")
    for number, line in content_lines(text):
        if marginals := _MARGINALS.match(line):
            found.add_marginals(f"line {number}", marginals[1])
            lines[number - 1] = ""
    text = "\n".join(lines)
    rows = split_rows(text)
    if header := set_header(rows):
        columns = header.columns
        if unused := [name for i, name in enumerate(header.row.cells) if name and i not in columns.values()]:
            notes.append(f"These columns were not used: {listed(unused)}.")
        for row in rows_below(rows, header, notes):
            if len(row.cells) > len(header.row.cells):
                found.problems.append(
                    Problem(row.place, "it has more cells than the header; quote the elements")
                )
            name, elements, pi = (row.get(columns.get(role)) for role in ("name", "elements", "pi"))
            found.add_set(row.place, name, _split(elements), pi)
    else:
        # Without a header one delimiter serves the whole list, so that names may contain the others.
        parts = [(n, _LINE.fullmatch(line)) for n, line in content_lines(text)]
        delimiter = next((m for m in "\t;," if any(m in part["elements"] for _, part in parts if part)), None)
        for number, part in parts:
            if part:
                names = _split(part["elements"], delimiter)
                found.add_set(f"line {number}", part["name"] or "", names, part["pi"] or "")
    return found.document(notes)


def _split(text: str, delimiter: str | None = None) -> list[str]:
    inner = text.strip().removeprefix("{").removesuffix("}")
    delimiter = delimiter or next((mark for mark in ";,|" if mark in inner), None)
    return [name for cell in inner.split(delimiter) if (name := cell.strip().strip('"').strip())]


@dataclass
class _SetList:
    sets: list[Json] = field(default_factory=list)
    rho: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def add_marginals(self, place: str, text: str) -> None:
        for pair in re.split(r"[;\t]|,(?!\d)|(?<=[\d%])\s+(?![\s=/%])", text.strip(' ",;\t')):
            name, equals, value = (part.strip() for part in pair.rpartition("="))
            if not pair.strip():
                continue
            if not equals or not name:
                self.problems.append(Problem(place, f"{quoted(pair.strip())} should read name=number"))
            elif name in self.rho:
                self.problems.append(Problem(place, f"{quoted(name)} has a marginal already"))
            else:
                self.rho[name] = self._number(place, value)

    def add_set(self, place: str, name: str, elements: list[str], pi: str) -> None:
        if repeated := sorted({e for e in elements if elements.count(e) > 1}):
            self.problems.append(Problem(place, f"{listed(repeated)} is listed twice"))
        entry: Json = {
            "name": name.strip(),
            "elements": elements,
            "pi": pi.strip() and self._number(place, pi),
        }
        self.sets.append({key: value for key, value in entry.items() if value != ""})

    def _number(self, place: str, text: str) -> str:
        text = with_point(text.strip())
        try:
            if parse_number(text) > 1:
                self.problems.append(Problem(place, f"{text} is above 1"))
        except ValueError as error:
            self.problems.append(Problem(place, str(error)))
        return text

    def document(self, notes: list[str]) -> Json:
        if self.problems or not self.sets:
            raise InputError(*self.problems or [Problem("file", "it lists no set")])
        named = [entry for entry in self.sets if "name" in entry]
        for entry, name in zip(
            named, distinct_names([e["name"] for e in named], "set names", notes), strict=True
        ):
            entry["name"] = name
        elements = dict.fromkeys(e for entry in self.sets for e in entry["elements"])
        if self.rho and (bare := [e for e in elements if e not in self.rho]):
            notes.append(f"These elements have no marginal and start at 0: {listed(bare)}.")
        if lonely := [e for e in self.rho if e not in elements]:
            notes.append(f"These elements are in no set: {listed(lonely)}.")
        return new_document("explicit", rho=dict.fromkeys(elements, "0") | self.rho, sets=self.sets)
