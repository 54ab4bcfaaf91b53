"""A document as the editor holds it, and back. Each family knows its own fields."""

from decomp.documents.draft import Draft, Form
from decomp.documents.records import VERSION, Document, changed, positions_of
from decomp.families import families, family_of
from decomp.views.picture import is_drawable, with_positions

MOST_CELLS = 20_000
MOST_EDGES = 4000


def forms() -> dict[str, Form]:
    return {kind: family.form for kind, family in families().items() if family.form}


def blanks() -> dict[str, Document]:
    """Where "New" starts, by the name in its menu."""
    starts = ((kind, *family.blank) for kind, family in families().items() if family.blank)
    return {name: changed(Document(version=VERSION, kind=kind), **fields) for kind, name, fields in starts}


def to_draft(document: Document) -> Draft:
    return family_of(document).to_draft(positions_of(with_positions(document, [])))


def from_draft(draft: Draft) -> Document:
    document: Document = families()[draft["kind"]].from_draft(draft)
    return document


def why_not_editable(document: Document) -> str | None:
    """The editor has an input for every value, which a browser can only bear up to a point."""
    family = family_of(document)
    if family.why_no_form:
        return f"{family.why_no_form} Change its file instead."
    if diagram := family.diagram():
        too_large = not is_drawable(diagram, MOST_EDGES) or len(diagram.rewards) > MOST_CELLS // 5
    else:
        too_large = len(family.elements) * len(family.rows()) > MOST_CELLS
    advice = "For anything but filling in its marginals, change its file."
    return f"This instance is too large for the editor. {advice}" if too_large else None
