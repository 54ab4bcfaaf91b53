"""Results as plain text and as JSON, for the command line."""

from collections.abc import Iterator

from decomp.applications.committee import COMMITTEE_METHODS
from decomp.core.check import count
from decomp.core.exact import as_decimal, as_fraction, as_fractions
from decomp.core.instance import Instance
from decomp.core.question import emptiness, pi_phrase, values_phrase
from decomp.core.result import Certificate, Result, Status
from decomp.core.roster import Roster
from decomp.core.system import braces
from decomp.documents.records import Document, has_edges, has_sets, node_names
from decomp.families import family_of
from decomp.formats.result_file import roster_json
from decomp.lab.gap import Gap
from decomp.methods.rule_wrappers import Picked
from decomp.solving.methods import METHODS
from decomp.solving.own_rule import OWN_RULE
from decomp.views.choosing import CHOOSING_METHODS, preference_lines

BINDING = {"marginal": "an element runs out", "requirement": "no requirement is left", "slack": "δ binds"}
APPLIES = {True: "applies", False: "does not apply", None: "not decided"}


def verdict(instance: Instance, result: Result) -> str:
    if result.status is Status.FEASIBLE:
        return f"a lottery {size_phrase(result)}, {method_phrase(result)}"
    if p := result.violated:
        return (
            f"{p} needs {as_fraction(p.pi)}, but its marginals add up to {as_fraction(p.load(instance.rho))}"
        )
    if proof := result.certificate:
        need = as_fraction(proof.need(instance.rho))
        return f"every set scores at most {as_fraction(proof.bound)}, but these marginals need {need}"
    return result.reason


def size_phrase(result: Result) -> str:
    """Without listing the sets, if that is not asked for."""
    if result.is_compact:
        return f"in {count(len(result.strip), 'piece')}"
    return f"over {count(len(result.lottery), 'set')}"


def question_lines(instance: Instance) -> Iterator[str]:
    """What goes with every verdict: why it is empty, if it is, and the π that it used."""
    yield from map(str, emptiness(instance))
    if instance.system.most_demanding:
        yield f"Requirements: {pi_phrase(instance)}."


def scoring_lines(proof: Certificate) -> Iterator[str]:
    yield "A set scores " + ", ".join(f"+{as_fraction(y)} if it hits {p}" for p, y in proof.sets) + ","
    prices = ", ".join(f"−{as_fraction(w)} if it holds {e}" for e, w in proof.elements)
    yield f"and {prices or 'pays nothing'}."


def gap_lines(found: Gap) -> Iterator[str]:
    if found.fraction is not None:
        yield f"The largest fraction of π that these marginals can meet is {as_fraction(found.fraction)}."
    if found.increase and found.cost is not None:
        raises = ", ".join(f"ρ({e}) by {as_fraction(value)}" for e, value in found.increase.items())
        yield f"The cheapest increase that gives a lottery costs {as_fraction(found.cost)}: raise {raises}."
    if found.reason:
        yield f"{found.reason}." if found.hopeless else f"The rest is not decided: {found.reason}."


def gap_json(found: Gap) -> dict[str, object]:
    data: dict[str, object] = {
        "largest_fraction": None if found.fraction is None else as_fraction(found.fraction),
        "cheapest_increase": None,
    }
    if found.increase is not None and found.cost is not None:
        raises = as_fractions(found.increase)
        data["cheapest_increase"] = {"by": raises, "cost": as_fraction(found.cost)}
    return data


def result_lines(instance: Instance, result: Result, trace: bool) -> Iterator[str]:
    yield f"{result.status}: {verdict(instance, result)}"
    if result.strip and result.reason:
        yield f"  {result.reason.capitalize()}."
    if result.stuck_run:
        yield f"  Algorithm 1 was stuck in iteration {len(result.stuck_run.steps) + 1}, for want of an ASC."
    if result.certificate:
        yield from (f"  {line}" for line in scoring_lines(result.certificate))
    for number, run in enumerate(result.runs if trace else (), 1):
        if run.support:
            point = values_phrase("ρ", {e: value for e, value in run.start if value})
            yield f"  extreme point {number}, with weight {as_fraction(run.weight)}: {point}"
        for i, step in enumerate(run.steps, 1):
            why = BINDING[step.size.binding]
            yield f"  iteration {i}: S = {braces(step.set)}, ε = {as_fraction(step.epsilon)} ({why})"
    yield from lottery_lines(instance, result)


def lottery_lines(instance: Instance, result: Result) -> Iterator[str]:
    yield from question_lines(instance)
    if result.is_compact and result.strip:
        yield "Draw a point of [0, 1), and take each element that has a stretch around it:"
        for e, stretches in roster_json(instance, Roster.of(result.strip)).items():
            yield f"  {e}: {', '.join(f'[{start}, {end})' for start, end in stretches) or 'never'}"
    lottery = {} if result.is_compact else result.lottery
    width = max((len(as_fraction(p)) for p in lottery.values()), default=0)
    for chosen, share in lottery.items():
        names = braces(instance.system.ordered(chosen))
        yield f"  {as_fraction(share):>{width}}  {as_decimal(share):>7}  {names}"
    if result.check:
        yield f"Checked exactly: {result.check}."
    yield from preference_lines(result)


def method_phrase(result: Result) -> str:
    by_hand = any(isinstance(step.choice, Picked) for run in result.runs for step in run.steps)
    if by_hand or result.rule == OWN_RULE:
        return "by Algorithm 1 with your own choices"
    phrase = (COMMITTEE_METHODS | CHOOSING_METHODS).get(result.method)
    return f"by {phrase or METHODS[result.rule or result.method].phrase}"


def counts(document: Document) -> dict[str, int | None]:
    """How many records of each sort the document has, or None where it has no such sort."""
    return {
        "elements": len(family_of(document).elements),
        "nodes": len(node_names(document)) if has_edges(document) else None,
        "sets": len(document["sets"]) if has_sets(document) else None,
    }


def contents_phrase(document: Document) -> str:
    family, found = family_of(document), counts(document)
    edge = "arc" if family.directed else "undirected edge"
    nouns = {"node": found["nodes"], edge if has_edges(document) else "element": found["elements"]}
    nouns |= {**family.other_records(), "set": found["sets"]}
    return ", ".join(count(number, noun) for noun, number in nouns.items() if number is not None)
