"""What a file holds and which theorems apply, as text and as JSON."""

from collections.abc import Iterator
from dataclasses import dataclass

from decomp.core.budget import Budget
from decomp.core.errors import quoted
from decomp.core.exact import as_fraction, as_fractions
from decomp.core.finding import Finding, Theorem
from decomp.core.instance import Instance
from decomp.core.question import emptiness
from decomp.core.residual import Residual
from decomp.core.system import System
from decomp.documents.records import SYMBOLS, has_edges
from decomp.families import family_of
from decomp.formats.reading import Reading
from decomp.formats.result_file import question_json
from decomp.structure.lattice import LATTICE
from decomp.structure.order_search import OrderSearch, order_searches
from decomp.structure.survey import Survey
from decomp.views.orders import ordered_document, sequence_lines
from decomp.views.report import APPLIES, contents_phrase, counts, question_lines


@dataclass(frozen=True)
class Hypotheses:
    """All that is tested of a system."""

    theorems: tuple[Theorem, ...]
    special_cases: tuple[Finding, ...]
    #: For the theorems that need an order, by their names.
    orders: dict[str, OrderSearch]
    has_order: bool

    def verdict(self, theorem: Theorem) -> tuple[bool | None, str]:
        """Whether it applies in any order, and that in words."""
        search = self.orders.get(theorem.name)
        if search is None or theorem.applies:
            return theorem.applies, APPLIES[theorem.applies]
        if search.applies is None and self._is_tested(theorem) and theorem.applies is False:
            return False, "not in this order"
        return search.applies, _IN_ANY_ORDER[search.applies]

    def findings(self, theorem: Theorem) -> tuple[Finding, ...]:
        """An order that the file does not have fails nothing."""
        if theorem.name not in self.orders or theorem.applies:
            return theorem.hypotheses
        return *(theorem.hypotheses if self._is_tested(theorem) else ()), self.orders[theorem.name].finding

    def _is_tested(self, theorem: Theorem) -> bool:
        return self.has_order or theorem.hypotheses[0].hypothesis != LATTICE


_IN_ANY_ORDER = {
    True: "applies once ordered",
    False: "does not apply, whatever the order",
    None: "not decided",
}


def hypotheses_of(system: System, budget: Budget, seconds_each: float) -> Hypotheses:
    survey = Survey(system, budget, seconds_each)
    theorems = *survey.theorems, survey.ideal
    return Hypotheses(
        theorems, survey.special_cases, order_searches(survey, budget, seconds_each), system.has_order
    )


def inspection_json(
    reading: Reading, instance: Instance | None, tested: Hypotheses | None
) -> dict[str, object]:
    document = reading.document
    violated = instance and Residual(instance.system, instance.rho).violated()
    return {
        "format": reading.format,
        "kind": document["kind"],
        "title": document.get("title"),
        **counts(document),
        "directed": family_of(document).directed if has_edges(document) else None,
        "columns": reading.roles,
        **(question_json(instance) if instance else {"pi_used": None, "empty": []}),
        "notes": [*reading.notes, *map(str, emptiness(instance) if instance else ())],
        "star": None if instance is None else not violated,
        "theorems": [_theorem_json(t, tested, instance) for t in tested.theorems]
        if tested and instance
        else [],
        "special_cases": [_finding_json(finding) for finding in (tested.special_cases if tested else ())],
    }


def _theorem_json(theorem: Theorem, tested: Hypotheses, instance: Instance) -> dict[str, object]:
    """``applies`` speaks of the order that the file has, and ``any_order`` of all."""
    findings = [_finding_json(finding) for finding in theorem.hypotheses]
    data: dict[str, object] = {"name": theorem.name, "applies": theorem.applies, "hypotheses": findings}
    if search := tested.orders.get(theorem.name):
        data["any_order"] = {
            "applies": search.applies,
            "structure": search.structure,
            "detail": search.detail,
            "sets": [list(p.elements) for p in search.members],
            "instance": ordered_document(instance, search),
        }
    return data


def _finding_json(finding: Finding) -> dict[str, object]:
    mu = {} if finding.mu is None else {"mu": as_fractions(finding.mu)}
    return {
        "name": finding.hypothesis,
        "holds": finding.holds,
        "detail": finding.detail,
        "sets": [list(p.elements) for p in finding.members],
        "elements": list(finding.elements),
        **mu,
        **({} if finding.point is None else {"point": as_fractions(finding.point)}),
    }


def inspection_lines(reading: Reading, instance: Instance | None, tested: Hypotheses | None) -> Iterator[str]:
    document = reading.document
    yield document.get("title", "")
    yield f"{reading.format_name}, kind {document['kind']}: {contents_phrase(document)}"
    if reading.roles:
        yield "Columns: " + ", ".join(f"{SYMBOLS.get(r, r)} is {quoted(h)}" for r, h in reading.roles.items())
    if instance is None or tested is None:
        yield family_of(document).if_unfinished
        return
    if p := Residual(instance.system, instance.rho).violated():
        yield f"(⋆) fails: {p} falls short by {as_fraction(p.violation(instance.rho))}"
    else:
        yield "(⋆) holds"
    yield from question_lines(instance)
    for theorem in tested.theorems:
        yield f"{theorem.name}, {theorem.title}: {tested.verdict(theorem)[1]}"
        yield from map(_finding_line, tested.findings(theorem))
        if (search := tested.orders.get(theorem.name)) and search.applies and search.ordered:
            yield from (f"    {text}" for text in sequence_lines(search.ordered))
    yield "Special cases of Theorem 3.1"
    yield from map(_finding_line, tested.special_cases)


def _finding_line(finding: Finding) -> str:
    return f"  {finding.hypothesis}: {finding.verdict}; {finding.detail}"
