"""An instance that knows the file behind it, and so can be drawn and saved."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from decomp.core import instance as core
from decomp.core.check import count
from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import Vector, as_fractions
from decomp.core.limits import MAX_RECORDS
from decomp.core.listed import Listed, all_members
from decomp.core.system import Member
from decomp.documents.family import MOST_WRITTEN_OUT
from decomp.documents.listing import listed_document
from decomp.documents.records import VERSION, Document
from decomp.families import build
from decomp.formats.reading import Reading
from decomp.library.arguments import Labelled, by_label, marginal
from decomp.library.notebook import instance_svg
from decomp.library.record import Record, Table, Tables
from decomp.structure.survey import MOST_LISTED
from decomp.views.report import contents_phrase, question_lines


def unchanged(document: Document) -> Reading:
    """For a document that needs no reading."""
    return Reading(document, "json")


@dataclass(frozen=True)
class Provenance:
    reading: Reading
    #: The marginals as they were read.
    rho: Vector
    path: Path | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Instance(Record, core.Instance):
    """A system (E, 𝒫, π) with marginals ρ. A notebook shows its picture.

    ``to_dict`` gives its instance file. Its tables are ``elements`` and ``members``.

    Attributes:
        title (str): It may be empty.
        elements (tuple[str, ...]): The ground set E.
        rho (Mapping[str, Fraction]): The marginals.
        cost (Mapping[str, Fraction]): The prices of raising them, where any are given. The others cost 1.
        members (tuple[Member, ...]): All of 𝒫. It raises ``InputError`` beyond 200,000.
        notes (tuple[str, ...]): What the reader had to assume.

    >>> import decomp
    >>> triangle = decomp.sample("triangle")
    >>> triangle.to_frame("members")
      name elements pi rho
    0   P1   (a, b)  1   1
    1   P2   (b, c)  1   1
    2   P3   (a, c)  1   1
    >>> print(decomp.solve(triangle.with_rho({"a": 1})).status)
    feasible
    """

    provenance: Provenance | None = field(default=None, kw_only=True)

    @cached_property
    def members(self) -> tuple[Member, ...]:
        members = all_members(self.system, MAX_RECORDS)
        if members is None:
            raise self._unlisted(MAX_RECORDS)
        return members

    @property
    def notes(self) -> tuple[str, ...]:
        return self.provenance.reading.notes if self.provenance else ()

    def with_rho(self, rho: Labelled) -> Instance:
        """A copy in which the named elements have these marginals. A π that is not given follows them."""
        changes = {str(e): marginal(value, str(e)) for e, value in by_label(rho, "rho").items()}
        if unknown := [e for e in changes if e not in self.rho]:
            raise InputError(Problem("rho", f"{quoted(unknown[0])} is not an element"))
        changed = replace(self, rho={**self.rho, **changes})
        return built(unchanged(changed.document)) if self.provenance else changed

    @property
    def document(self) -> Document:
        """That of an oracle lists its members, or else raises InputError."""
        if (document := self._document(MOST_WRITTEN_OUT)) is None:
            raise self._unlisted(MOST_WRITTEN_OUT)
        return document

    @property
    def drawn_document(self) -> Document:
        """What a picture needs. For an oracle with many members, that is only the ground set."""
        bare = Document(version=VERSION, kind="explicit", title=self.title, rho=as_fractions(self.rho))
        return self._document(MOST_LISTED) or bare

    def _document(self, most_members: int) -> Document | None:
        if known := self.provenance:
            document = known.reading.document
            return document if self.rho == known.rho else document | {"rho": as_fractions(self.rho)}
        members = all_members(self.system, most_members)
        if members is None:
            return None
        document = listed_document(self.system.listed or Listed(self.elements, members), self.rho, self.title)
        return document | {"cost": as_fractions(self.cost)} if self.cost else document

    def _unlisted(self, most: int) -> InputError:
        cause = f"its members cannot be listed: there are over {most:,}, or only an oracle knows them"
        return InputError(Problem("instance", cause))

    def to_dict(self) -> dict[str, Any]:
        return deepcopy(dict(self.document))

    def _summary(self) -> str:
        if self.provenance:
            contents = contents_phrase(self.provenance.reading.document)
        else:
            listed = self.system.listed
            sets = count(len(listed.sets), "set") if listed else "an oracle"
            contents = f"{count(len(self.elements), 'element')}, {sets}"
        return f"{self.title}; {contents}" if self.title else contents

    def _lines(self) -> Iterator[str]:
        yield self._summary()
        yield from question_lines(self)

    def _tables(self) -> Tables:
        return {
            "elements": lambda: Table(
                ("element", "rho", "cost"), ((e, self.rho[e], price) for e, price in self.prices.items())
            ),
            "members": lambda: Table(
                ("name", "elements", "pi", "rho"),
                ((p.name, p.elements, p.pi, p.load(self.rho)) for p in self.members),
            ),
        }

    def _repr_html_(self) -> None:
        return None

    def _repr_svg_(self) -> str:
        return instance_svg(self.drawn_document, self, self._summary())


def built(reading: Reading, path: Path | None = None) -> Instance:
    return public_instance(build(reading.document), reading, path)


def public_instance(
    instance: core.Instance, reading: Reading | None = None, path: Path | None = None
) -> Instance:
    """``reading`` has the document that the instance was built from, if there is one."""
    values = {part.name: getattr(instance, part.name) for part in fields(core.Instance)}
    return Instance(**values, provenance=Provenance(reading, dict(instance.rho), path) if reading else None)
