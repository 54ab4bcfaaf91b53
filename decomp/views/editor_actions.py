"""The editor's buttons that need mathematics. Each takes a document and returns a changed copy."""

from collections.abc import Collection

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import Vector, as_fraction, as_fractions
from decomp.core.instance import Instance
from decomp.core.listed import Listed
from decomp.documents.records import (
    VERSION,
    Document,
    SetEntry,
    SetsDocument,
    changed,
    has_sets,
    numbers_of,
    without,
)
from decomp.families import build, family_of
from decomp.formats.snapping import changes_phrase, snap
from decomp.methods.marginals import even_marginals, random_marginals, repaired_marginals
from decomp.views.picture import fresh_positions

_MOST_TOLD = 6


def apply_action(document: Document, name: str, seed: str, notes: list[str]) -> Document:
    """Raises InputError where the document is not ready for the action."""
    match name:
        case "even" | "random":
            return fill(document, _seed(seed) if name == "random" else None, notes)
        case "repair":
            repaired = repair(document)
            notes.append(_raises(document, repaired))
            return repaired
        case "snap":
            simple, changes = snap(document)
            notes.append(f"Snapped: {changes_phrase(changes)}.")
            return simple
        case "layout" if diagram := family_of(document).diagram():
            return changed(document, positions=fresh_positions(diagram, {}))
    raise InputError(Problem("action", f"{quoted(name)} is not known"))


def fill(document: Document, seed: int | None, notes: list[str]) -> Document:
    """Marginals under which (⋆) just holds. A set with no π of its own is taken to ask for 1."""
    family = family_of(document)
    if any(role not in document for role in family.roles) and (roles := family.suggested_roles(family)):
        document, nodes = changed(document, **roles), " and ".join(map(quoted, roles.values()))
        notes.append(f"{' and '.join(roles).capitalize()} are now {nodes}, which lie far apart.")
    demanding = document | {"rho": dict.fromkeys(family.elements, "0")}
    if has_sets(demanding):
        demanding["sets"] = [
            {"pi": "1" if entry["elements"] else "0", **entry} for entry in demanding["sets"]
        ]
    system = build(demanding).system
    if system.largest_requirement <= 0:
        raise InputError(Problem("", f"No {system.noun} requires anything, so there is nothing to fill in."))
    rho = even_marginals(system) if seed is None else random_marginals(system, seed)
    return document | {"rho": as_fractions(rho)}


def repair(document: Document) -> Document:
    """The marginals that are not raised keep their text."""
    instance = build(document)
    rho = repaired_marginals(instance.system, instance.rho)
    raised = {e: as_fraction(value) for e, value in rho.items() if value != instance.rho[e]}
    return document | {"rho": document.get("rho", {}) | raised}


def _raises(before: Document, after: Document) -> str:
    old = numbers_of(before, "rho")
    raised = [
        f"{quoted(e)} from {old.get(e, '0')} to {text}"
        for e, text in numbers_of(after, "rho").items()
        if text != old.get(e)
    ]
    if not raised:
        return "(⋆) holds, so there was nothing to repair."
    more = f" and {len(raised) - _MOST_TOLD:,} more" if len(raised) > _MOST_TOLD else ""
    return f"Repair raised ρ of {', '.join(raised[:_MOST_TOLD])}{more}."


def with_marginals(document: Document, instance: Instance, rho: Vector) -> Document:
    """Other marginals for the same requirements. A π that followed ρ is written out, so that it stays."""
    other = without(document, "description") | {"rho": document.get("rho", {}) | as_fractions(rho)}
    if has_sets(other):
        pairs = zip(other["sets"], instance.system.members(), strict=True)
        other["sets"] = [entry | {"pi": entry.get("pi", as_fraction(p.pi))} for entry, p in pairs]
    return other


def halves_document(system: Listed, cycle: Collection[str]) -> Document:
    """The same sets with ρ = 1/2 on an odd special cycle and π = min(1, ρ(P)), which no lottery meets."""
    sets = [(p.name, SetEntry(elements=list(p.elements))) for p in system.sets]
    return SetsDocument(
        version=VERSION,
        kind="explicit",
        title="Halves on an odd special cycle",
        description="Every draw would have to hit each set of the cycle exactly once, which an odd cycle "
        "rules out.",
        rho={e: "1/2" if e in cycle else "0" for e in system.elements},
        sets=[{"name": name, **entry} if name else entry for name, entry in sets],
    )


def _seed(text: str) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) <= 18):
        raise InputError(Problem("seed", f"{quoted(text)} is not a whole number of up to 18 digits"))
    return int(text)
