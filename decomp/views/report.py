"""Results and inspections as plain text and as JSON, for the command line."""

from collections.abc import Iterator, Sequence

from decomp.checks.verdict import count
from decomp.exact import as_decimal, as_fraction
from decomp.formats.fields import element_names, node_names
from decomp.formats.reading import FORMAT_NAMES, Reading
from decomp.formats.shapes import Json
from decomp.instance import Instance
from decomp.methods.residual import Residual
from decomp.result import Result, Status
from decomp.structure.finding import Theorem
from decomp.systems.base import braces

RULE_NAMES = {"network": "the rule of Theorem 3.1", "search": "exact search"}
BINDING = {"marginal": "an element runs out", "requirement": "no requirement is left", "slack": "δ binds"}
APPLIES = {True: "applies", False: "does not apply", None: "not decided"}


def verdict(instance: Instance, result: Result) -> str:
    if result.status is Status.FEASIBLE:
        return f"a lottery over {count(len(result.distribution), 'set')}, {method_phrase(result)}"
    if p := result.violated:
        return (
            f"{p} needs {as_fraction(p.pi)}, but its marginals add up to {as_fraction(p.load(instance.rho))}"
        )
    return result.reason


def result_lines(instance: Instance, result: Result, trace: bool) -> Iterator[str]:
    lottery = result.distribution
    yield f"{result.status}: {verdict(instance, result)}"
    for run in result.runs if trace else ():
        for i, step in enumerate(run.steps, 1):
            why = BINDING[step.size.binding]
            yield f"  iteration {i}: S = {braces(step.set)}, ε = {as_fraction(step.epsilon)} ({why})"
    width = max((len(as_fraction(p)) for p in lottery.values()), default=0)
    for chosen, share in lottery.items():
        names = braces(instance.system.ordered(chosen))
        yield f"  {as_fraction(share):>{width}}  {as_decimal(share):>7}  {names}"
    if result.check:
        yield f"Checked exactly: {result.check}."


def method_phrase(result: Result) -> str:
    return f"by Algorithm 1 with {RULE_NAMES[result.rule or '']}"


def counts(document: Json) -> Json:
    """How many records of each sort the document has, or None where it has no such sort."""
    return {
        "elements": len(element_names(document)),
        "nodes": len(node_names(document)) if "edges" in document else None,
        "sets": len(document["sets"]) if "sets" in document else None,
    }


def contents_phrase(document: Json) -> str:
    found = counts(document)
    if found["nodes"] is None:
        parts = [count(found["elements"], "element")]
    else:
        directed = document.get("directed", document["kind"] == "paths")
        parts = [
            count(found["nodes"], "node"),
            count(found["elements"], "arc" if directed else "undirected edge"),
        ]
    return ", ".join(parts if found["sets"] is None else [*parts, count(found["sets"], "set")])


def inspection_json(reading: Reading, instance: Instance | None, theorems: Sequence[Theorem]) -> Json:
    document = reading.document
    violated = instance and Residual(instance.system, instance.rho).violated()
    return {
        "format": reading.format,
        "kind": document["kind"],
        "title": document.get("title"),
        **counts(document),
        "notes": list(reading.notes),
        "star": None if instance is None else not violated,
        "theorems": [
            {
                "name": theorem.name,
                "applies": theorem.applies,
                "hypotheses": [
                    {
                        "name": finding.hypothesis,
                        "holds": finding.holds,
                        "detail": finding.detail,
                        "sets": [list(p.elements) for p in finding.members],
                        "elements": list(finding.elements),
                    }
                    for finding in theorem.hypotheses
                ],
            }
            for theorem in theorems
        ],
    }


def inspection_lines(
    reading: Reading, instance: Instance | None, theorems: Sequence[Theorem]
) -> Iterator[str]:
    document = reading.document
    yield document.get("title", "")
    yield f"{FORMAT_NAMES[reading.format]}, kind {document['kind']}: {contents_phrase(document)}"
    if instance is None:
        yield "It has no source and sink yet; name them with --source and --sink."
    elif p := Residual(instance.system, instance.rho).violated():
        yield f"(⋆) fails: {p} falls short by {as_fraction(p.violation(instance.rho))}"
    else:
        yield "(⋆) holds"
    for theorem in theorems:
        yield f"{theorem.name}, {theorem.title}: {APPLIES[theorem.applies]}"
        for finding in theorem.hypotheses:
            yield f"  {finding.hypothesis}: {finding.verdict}" + (
                f"; {finding.detail}" if finding.detail else ""
            )
