"""What the editor says about the document while it is being changed."""

from dataclasses import dataclass, replace

from decomp.core.errors import InputError
from decomp.core.exact import as_fraction
from decomp.core.instance import Instance
from decomp.core.question import emptiness, pi_phrase
from decomp.core.system import Member, braces, few
from decomp.documents.records import Document
from decomp.families import build, family_of
from decomp.formats.snapping import rounding_note
from decomp.views.picture import is_graph

_MOST_WASTED = 4


@dataclass(frozen=True)
class Diagnosis:
    #: "good", "bad", or "open" for an unfinished instance.
    tone: str
    headline: str
    text: str
    #: The member to light up: a most violated one.
    elements: tuple[str, ...] = ()
    member: str = ""
    nodes: tuple[str, ...] = ()
    #: The cells that hold something unusable, as in ``Problem.field``.
    fields: tuple[tuple[str, ...], ...] = ()
    repairable: bool = False
    #: True if the trouble may be rounding, so that snapping to simple fractions is offered.
    snappable: bool = False


def diagnose(document: Document) -> Diagnosis:
    family = family_of(document)
    if not family.elements:
        how = "Click to add nodes, and drag from one to another." if is_graph(document) else "Add an element."
        if "sink" in family.roles:
            how += " The first node is the source and the last the sink, unless you name or choose others."
        return Diagnosis("open", "Nothing here yet", how)
    try:
        instance = build(document)
    except InputError as error:
        faults = [problem for problem in error.problems if not problem.pending]
        if not faults:
            roles = " and the ".join(problem.place for problem in error.problems)
            return Diagnosis("open", f"Mark the {roles}", "Click a node, or choose it from the list.")
        text = "; ".join(map(str, faults[:3])) + (f"; and {len(faults) - 3} more" if len(faults) > 3 else "")
        fields, rounded = tuple(fault.field for fault in faults), " (--snap)" in text
        return Diagnosis(
            "bad", "Not usable yet", f"{text.replace(' (--snap)', '')}.", fields=fields, snappable=rounded
        )
    rounding, star = rounding_note(document, instance), _star(instance)
    return replace(star, text=rounding, snappable=True) if rounding else star


def _wasted(instance: Instance) -> str:
    """An arc that was drawn the wrong way round shows up here."""
    system = instance.system
    wasted = [e for e in system.unused() if instance.rho[e]]
    if not wasted:
        return ""
    if len(wasted) == 1:
        return f"No {system.noun} has {wasted[0]}, so its marginal helps nothing. "
    return f"No {system.noun} has any of {few(wasted, _MOST_WASTED)}, so their marginals help nothing. "


def _star(instance: Instance) -> Diagnosis:
    system, rho = instance.system, instance.rho
    p, empty = system.most_violated(rho), emptiness(instance)
    if p is None:
        return Diagnosis("open", empty[0].headline, empty[0].text)
    gap, pi, load = p.violation(rho), as_fraction(p.pi), as_fraction(p.load(rho))
    used = f"{_wasted(instance)}{pi_phrase(instance)}."
    advice = "" if any(rho.values()) else " All marginals are 0: type them, or have them filled in."
    if gap > 0:
        text = f"{_named(p)} needs {pi}, but its marginals add up to {load}.{advice} {used}"
        return Diagnosis("bad", "(⋆) fails", text, p.elements, p.name, p.nodes, repairable=True)
    if empty:
        return Diagnosis("open", empty[0].headline, empty[0].text + advice)
    if not p.elements:
        text = f"Every {system.noun} has at least the marginals that it needs."
    elif gap:
        text = f"Every {system.noun} has a slack of at least {as_fraction(-gap)}."
    else:
        text = f"{_named(p)} is tight: it needs {pi} and has just that."
    return Diagnosis("good", "(⋆) holds", f"{text} {used}")


def _named(p: Member) -> str:
    names = braces(p.elements if len(p.elements) <= 8 else [*p.elements[:6], "…", p.elements[-1]])
    return f"{p.name} = {names}" if p.name else names
