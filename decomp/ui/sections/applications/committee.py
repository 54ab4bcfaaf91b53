"""The settings of the committee page."""

import streamlit as st

from decomp.app.uploads import candidates_in, for_committee
from decomp.applications.committee import Committee, pool_document
from decomp.core.exact import total
from decomp.core.lottery import hit_probability
from decomp.documents.records import Document, has_edges, has_sets
from decomp.families import build
from decomp.formats.candidates import Table
from decomp.formats.read_context import ReadContext
from decomp.ui.controls.text import line
from decomp.ui.sections.applications.common import file_notes
from decomp.ui.sections.applications.page_data import PageData, Wanted
from decomp.views.figures import Target

SAMPLES = {
    "applications/board.csv": "A faculty board: 14 candidates with votes",
    "applications/pairs.json": "Six groups that no pair can all serve",
}
WANTED = Wanted(
    for_committee,
    "A table with a row for each candidate, as CSV, TSV or xlsx. It may have a column of votes, and columns "
    "such as region or gender whose groups should have a seat.\n\nListed sets with their marginals will do "
    "too.",
    "name,region,votes\nAsh,North,120\nBirch,South,80\nCedar,North,45",
    lambda document: has_sets(document) and not has_edges(document),
)


def committee_settings(data: PageData) -> tuple[Document, int, bool]:
    """The candidates as a document, the size, and whether to insist on the theorem. Raises InputError."""
    context, settings = ReadContext(data.options), data.settings
    table, notes = candidates_in(data.files, context), context.notes
    if not isinstance(table, Table):
        document, notes = table.document, list(table.notes)
        size = max(1, round(total(build(document).rho.values())))
        line(document.get("description", ""))
    else:
        line(
            "Each candidate's chance of a seat follows their votes. Each group should have at least one "
            "seat as often as those chances allow."
        )
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            people, columns = len(table.rows), {"": "one each"} | {name: name for name in table.headings}
            seats = min(people, max(3, people // 10))
            size = settings.number("Seats", "size", range(1, people + 1), seats, width=130)
            votes = settings.choice("Votes", "votes", columns, table.likely_votes or "", width=130) or None
            groups = settings.several(
                "Groups", "groups", table.headings, table.likely_groups(table.likely_votes)
            )
        document = pool_document(table.pool(groups, votes, notes), size, notes)
    about = (
        "The paper's own construction, for comparison. It needs no more groups than seats, may lose a share "
        "of π, and does not balance the seats."
    )
    theorem = settings.toggle("Use the transformation of Theorem 0.A.2", "theorem", help=about)
    file_notes(data, notes)
    return document, size, theorem


def group_targets(found: Committee) -> list[Target]:
    groups = found.instance.system.members()
    return [Target(p.name, p.pi, hit_probability(found.result.strip, p.elements)) for p in groups]
