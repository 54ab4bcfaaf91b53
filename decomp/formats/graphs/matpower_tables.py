"""The tables of buses and branches of a MATPOWER case, as they are at the end of its file.

Many cases go on after their tables, to turn kW into MW or to switch a branch off. Nothing is run. A
statement that sets cells to a number, or scales them by one, is followed. Any other that may change the
network is refused.
"""

import re
from dataclasses import dataclass
from fractions import Fraction

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import as_fraction, is_number, parse_number
from decomp.core.limits import MAX_CELLS, at_most
from decomp.formats.account import FIELDS
from decomp.formats.graphs.matlab import Statement, statements
from decomp.formats.read_context import ReadContext
from decomp.formats.text.integers import is_index

#: MATPOWER's names of the columns, in their order.
_COLUMNS = {
    "bus": "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN",
    "branch": "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX",
}
#: The columns that make the instance, and those that can be chosen for ρ or the cost.
_NEEDED = {"bus": ("BUS_I", "BUS_TYPE", "PD"), "branch": ("F_BUS", "T_BUS", "BR_STATUS")}
OFFERED = {"BR_R": "r", "BR_X": "x", "BR_B": "b", "RATE_A": "rateA"}
_BUS_TYPES = {"PQ": "1", "PV": "2", "REF": "3", "NONE": "4"}
_FEWEST_CELLS = {"bus": 3, "branch": 2}
_HARMLESS_CALL = re.compile(r"(toggle_\w+|add_userfcn)\s*\(")


@dataclass
class Row:
    place: str
    cells: dict[str, str]


class Case:
    def __init__(self, text: str, context: ReadContext) -> None:
        self.tables: dict[str, list[Row]] = {}
        self._context, self._numbers, self._changes = context, dict(_BUS_TYPES), 0
        code = list(statements(text))
        first = next((found for s in code if (found := re.match(r"(\w+\.)?bus\s*=\s*\[", s.text))), None)
        #: "mpc." as a rule. In version 1 of the format, the tables are variables of their own.
        self._prefix = (first[1] or "") if first else "mpc."
        self.has_dc_lines = any(re.match(r"\w+\.dcline\s*=\s*\[\s*\d", s.text) for s in code)
        depth = 0
        for statement in code:
            if re.match(r"(if|for|while|switch|try)\b", statement.text):
                depth += 1
                self._follow(statement, is_certain=False)
            elif re.fullmatch(r"end(if|for|while|switch)?", statement.text):
                depth = max(0, depth - 1)
            elif re.match(r"function\b", statement.text):
                if self.tables:
                    break
            elif statement.text == "return" and not depth:
                break
            else:
                self._follow(statement, is_certain=not depth)
        fields = (re.match(r"\w+\.(\w+)\s*=", statement.text) for statement in code)
        context.account.meet(
            FIELDS, (found[1] for found in fields if found and found[1] not in (*_COLUMNS, "version"))
        )
        for name in (name for name in _COLUMNS if name not in self.tables):
            context.complain("file", f"the table {self._prefix}{name} is missing")
        context.stop_on_problems()

    def _follow(self, statement: Statement, *, is_certain: bool) -> None:
        target, *rest = (side.strip() for side in re.split(r"(?<![=~<>!])=(?!=)", statement.text, maxsplit=1))
        if not rest:
            return
        value = rest[0]
        if re.match(r"(if|elseif|else|while|try|case|otherwise)\b", target):  # No comma ends the condition.
            target = target[max(0, *(target.rfind(self._prefix + name) for name in _COLUMNS)) :]
        if found := re.fullmatch(rf"(?s){re.escape(self._prefix)}(bus|branch)\b\s*(.*)", target):
            name, index = found.groups()
            if not index and is_certain and re.fullmatch(r"\[[^][]*\]", value):
                self.tables[name] = self._table(name, statement)
            else:
                self._change(name, index, value, statement, is_certain=is_certain)
        elif f"{target}." == self._prefix and self.tables and not _HARMLESS_CALL.match(value):
            self._refuse(statement)
        elif not value.startswith("idx_"):  # These calls only define MATPOWER's names.
            for variable in re.findall(r"\w[\w.]*", target):
                self._numbers.pop(variable, None)
            if is_certain and _is_plain(value):
                self._numbers[target] = value

    def _table(self, name: str, statement: Statement) -> list[Row]:
        at_most(statement.text.count(";"), f"rows in {self._prefix}{name}")
        rows, columns, width = [], _COLUMNS[name].split(), 0
        for place, cells in statement.rows():
            width = width or len(cells)
            row = Row(place, dict(zip(columns, cells, strict=False)))
            needed = (row.cells[column] for column in _NEEDED[name] if column in row.cells)
            if len(cells) < _FEWEST_CELLS[name] or not all(map(_is_plain, needed)):
                cause = f"a row of {self._prefix}{name} should hold at least {_FEWEST_CELLS[name]} numbers"
                self._context.complain(place, cause)
            elif len(cells) != width:
                self._context.complain(place, f"it has {len(cells)} cells, and the first row has {width}")
            elif {"+", "-", "*", "/"} & set(cells[: columns.index(_NEEDED[name][-1]) + 2]):
                self._context.complain(place, "it holds a formula, which is not worked out; write the number")
            else:
                rows.append(row)
        names = [*columns, *(f"column {i + 1}" for i in range(len(columns), width))][:width]
        unused = (column for column in names if column not in (*_NEEDED[name], *OFFERED))
        self._context.account.meet(f"columns of {self._prefix}{name}", unused)
        return rows

    def _change(self, name: str, index: str, value: str, statement: Statement, *, is_certain: bool) -> None:
        found = re.fullmatch(r"(?s)\((.*),\s*+(\[[^][]*+\]|[\w:]++)\s*+\)", index)
        if not found or name not in self.tables:
            return self._refuse(statement)
        table, names = self.tables[name], _COLUMNS[name].split()
        rows, columns = _chosen(found[1], len(table), []), _chosen(found[2], len(names), names)
        if columns is None or (value == "[]" and (found[2] != ":" or rows is None or not is_certain)):
            return self._refuse(statement)
        self._changes += len(table) * len(columns)
        at_most(self._changes, "changes to its tables", 5 * MAX_CELLS, statement.place)
        if value == "[]":
            gone = set(rows or ())
            self.tables[name] = [row for i, row in enumerate(table) if i not in gone]
            return self._note(statement)
        used = [names[i] for i in columns if names[i] in (*_NEEDED[name], *OFFERED)]
        change = self._linear(f"{self._prefix}{name}{index}", value) if is_certain else None
        if used and change and rows is not None:
            for row in (table[i] for i in set(rows)):
                for column in (column for column in used if is_number(row.cells.get(column, ""))):
                    row.cells[column] = _text(
                        change[0] * parse_number(row.cells[column]) + change[1], statement
                    )
            self._note(statement)
        elif any(column in _NEEDED[name] for column in used):
            self._refuse(statement)
        elif used:
            self._context.notes.append(
                f"The statement in {statement.place} was not worked out, so these columns are as the table "
                f"has them: {', '.join(OFFERED[column] for column in used)}."
            )
        return None

    def _linear(self, target: str, value: str) -> tuple[Fraction, Fraction] | None:
        """a and b, if the statement plainly turns each cell x into a·x + b."""
        target, value = (re.sub(r"\s+", "", text) for text in (target, value))
        before, same, after = value.partition(target)
        if not same:
            return (Fraction(0), number) if (number := self._number(value)) is not None else None
        if not after and before.endswith("*"):
            before, after = "", "*" + before[:-1].removesuffix(".")
        found = re.fullmatch(r"\.?([*/+-])(.+)", after)
        if before or not found or (number := self._number(found[2])) is None:
            return None
        if found[1] in "+-":
            return Fraction(1), number if found[1] == "+" else -number
        if found[1] == "*":
            return number, Fraction(0)
        return (1 / number, Fraction(0)) if number else None

    def _number(self, text: str) -> Fraction | None:
        text = self._numbers.get(text, text)
        return parse_number(text) if _is_plain(text) else None

    def _note(self, statement: Statement) -> None:
        self._context.notes.append(
            f"The tables were changed as {statement.place} says: {quoted(statement.text)}."
        )

    def _refuse(self, statement: Statement) -> None:
        cause = "may change the network, and no statement is run; save the case with MATPOWER's savecase"
        self._context.complain(statement.place, f"{quoted(statement.text)} {cause}")


def _is_plain(text: str) -> bool:
    return is_number(text) and "/" not in text


def _text(value: Fraction, statement: Statement) -> str:
    text = as_fraction(value)
    if not is_number(text):
        raise InputError(Problem(statement.place, "it makes a number too long"))
    return text


def _chosen(index: str, size: int, names: list[str]) -> list[int] | None:
    """The places, from 0, that an index such as ":", "3", "2:4" or "[PD QD]" plainly stands for."""
    places: list[int] = []
    for word in index.strip().removeprefix("[").removesuffix("]").replace(",", " ").split():
        ends = ["1", str(size)] if word == ":" else word.split(":")
        ends = [str(names.index(end) + 1) if end in names else end for end in ends]
        ends = [str(size) if end == "end" and not names else end for end in ends]
        if len(ends) > 2 or not all(is_index(end, size) for end in ends) or len(places) > size:
            return None
        places += range(int(ends[0]) - 1, int(ends[-1]))
    return places
