"""An instance that a hunt or a census has picked out."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import Any

from decomp.core.check import count
from decomp.core.exact import as_fraction, parse_number
from decomp.documents.records import SetsDocument, has_sets
from decomp.formats.instance_file import read_instance_file
from decomp.lab.hunting.isomorphism import Structure


@dataclass(frozen=True)
class Find:
    #: A hunt numbers its finds as they turn up, and a census its systems.
    number: int
    #: The content of its instance file. The description says what it shows.
    document: SetsDocument
    #: The number that was measured, such as the worst fraction.
    value: Fraction | None = None
    #: The part of it that is needed for the goal.
    core: Structure | None = None

    @property
    def file_name(self) -> str:
        return f"find-{self.number}.json"

    @property
    def size(self) -> tuple[int, int, int]:
        """The elements that are in a set, the sets, and the memberships."""
        sets = [entry["elements"] for entry in self.document["sets"]]
        return len(set().union(*sets)), len(sets), sum(map(len, sets))

    def __str__(self) -> str:
        sizes = f"{count(self.size[0], 'element')}, {count(self.size[1], 'set')}"
        return f"{sizes}. {self.document.get('description', '')}".strip()

    def to_dict(self) -> dict[str, Any]:
        return {
            "number": self.number,
            "instance": self.document,
            "value": None if self.value is None else as_fraction(self.value),
            "core": self.core and asdict(self.core),
        }

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Find:
        """Anything but what ``to_dict`` gives raises ValueError, LookupError or TypeError."""
        document, value, core = (
            read_instance_file(json.dumps(data["instance"])),
            data["value"],
            data["core"],
        )
        if not has_sets(document):
            raise ValueError("a find lists its sets")
        if core:
            core = Structure(tuple(map(int, core["sets"])), tuple((int(i), int(j)) for i, j in core["order"]))
        return Find(int(data["number"]), document, None if value is None else parse_number(str(value)), core)
