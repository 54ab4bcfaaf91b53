"""Numbers that went through floats, and the simple fractions that they probably stand for."""

from fractions import Fraction

from decomp.core.errors import InputError
from decomp.core.exact import as_decimal, snapped
from decomp.core.instance import Instance
from decomp.documents.names import first_few
from decomp.documents.records import Document
from decomp.documents.schema import with_numbers
from decomp.families import build, family_of

HAIR = Fraction(1, 10**4)


def snap(document: Document) -> tuple[Document, dict[str, str]]:
    """A copy with every number snapped, and what each changed text became."""
    changes: dict[str, str] = {}

    def change(text: str) -> str:
        if (simple := changes.get(text) or snapped(text)) != text:
            changes[text] = simple
        return simple

    return with_numbers(document, family_of(document).shape(), change), changes


def changes_phrase(changes: dict[str, str]) -> str:
    return first_few((f"{before} → {after}" for before, after in changes.items()), 2)


def rounding_note(document: Document, instance: Instance) -> str | None:
    """What to tell the user, if (⋆) fails by a hair and snapping would change something."""
    simple, changes = snap(document)
    gap = _shortfall(instance) if changes else Fraction(0)
    if not 0 < gap < HAIR:
        return None
    try:
        effect = "does not mend it all" if _shortfall(build(simple)) > 0 else "makes it hold"
    except InputError:
        return None
    return (
        f"(⋆) fails by only {as_decimal(gap).lstrip('≈')}, which looks like rounding. Snapping to simple "
        f"fractions ({changes_phrase(changes)}) {effect}."
    )


def _shortfall(instance: Instance) -> Fraction:
    worst = instance.system.most_violated(instance.rho)
    return worst.violation(instance.rho) if worst else Fraction(0)
