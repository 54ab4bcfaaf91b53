"""The kind ``coverage``. It has no marginals yet, so it is no instance: ``decomp coverage`` finds them."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NoReturn, TypedDict, cast

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import ZERO, Vector
from decomp.documents.family import Family
from decomp.documents.fields import Fields
from decomp.documents.records import Document, Numbers, SetEntry
from decomp.documents.schema import Name


class ScenarioEntry(TypedDict, total=False):
    name: Name
    reward: Numbers
    cost: Numbers


class CoverageDocument(Document):
    covers: dict[Name, list[Name]]
    scenarios: list[ScenarioEntry]


@dataclass(frozen=True)
class Scenario:
    name: str
    #: For every item, and for every element.
    reward: Vector
    cost: Vector


@dataclass(frozen=True)
class Coverage:
    elements: tuple[str, ...]
    #: For each item, the elements that cover it.
    items: dict[str, tuple[str, ...]]
    scenarios: tuple[Scenario, ...]


class CoverageFamily(Family[CoverageDocument]):
    kind, schema, rank, is_instance = "coverage", CoverageDocument, 7, False
    if_unfinished = "Solve it with decomp coverage."

    def system(self, fields: Fields, rho: Vector) -> NoReturn:
        coverage_problem(self.document)
        cause = 'a coverage problem is for "decomp coverage", or the page Robust coverage'
        raise InputError(Problem("kind", cause, pending=True))

    def completed(self) -> CoverageDocument:
        return self.document

    @property
    def elements(self) -> list[str]:
        return list(self.document["covers"])

    def other_records(self) -> dict[str, int]:
        return {"item": len(_holders(self.document)), "scenario": len(self.document["scenarios"])}

    def rows(self) -> list[SetEntry]:
        """Each item, with the elements that cover it."""
        return [SetEntry(name=u, elements=list(inside)) for u, inside in _holders(self.document).items()]


def _holders(document: CoverageDocument) -> dict[str, tuple[str, ...]]:
    holders: defaultdict[str, list[str]] = defaultdict(list)
    for e, covered in document["covers"].items():
        for u in dict.fromkeys(covered):
            holders[u].append(e)
    return {u: tuple(elements) for u, elements in holders.items()}


def coverage_problem(given: Document) -> Coverage:
    if given["kind"] != CoverageFamily.kind:
        cause = f'it is {quoted(given["kind"])}, and a coverage problem has the kind "coverage"'
        raise InputError(Problem("kind", cause))
    document = cast(CoverageDocument, given)
    fields, covers = Fields(document, document["covers"]), document["covers"]
    items, scenarios = _holders(document), []
    for i, entry in enumerate(document["scenarios"]):
        name = entry.get("name", f"scenario {i + 1}")
        reward, cost = dict.fromkeys(items, ZERO), dict.fromkeys(covers, ZERO)
        for key, texts, known in (
            ("reward", entry.get("reward", {}), reward),
            ("cost", entry.get("cost", {}), cost),
        ):
            for label, text in texts.items():
                at = "scenarios", i, key, label
                if label not in known:
                    fields.complain(name, f'{quoted(label)} has a {key}, but is not in "covers"', at=at)
                known[label] = fields.number(text, f"{name}, {key}", label, most=None, at=at)
        scenarios.append(Scenario(name, reward, cost))
    if not scenarios:
        fields.complain("scenarios", "there should be at least one", at=("scenarios",))
    fields.stop_on_problems()
    return Coverage(tuple(covers), items, tuple(scenarios))
