"""The parts of the coverage page."""

from dataclasses import replace
from itertools import islice

import streamlit as st

from decomp.app.files import File, instance_file, zipped
from decomp.app.uploads import for_coverage
from decomp.applications.coverage import Hedge
from decomp.core.preference import PREFERENCES
from decomp.documents.records import Document
from decomp.families.coverage import Coverage
from decomp.formats.coverage_tables import coverage_tables
from decomp.formats.reading import Reading
from decomp.library import coverage
from decomp.library.budgets import within
from decomp.ui.bridge.components import still
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.download import download_button
from decomp.ui.sections.applications.common import outcome, stop_undecided
from decomp.ui.sections.applications.page_data import PageData, Wanted
from decomp.ui.sections.applications.plan import on_request
from decomp.views.applications import scenario_table
from decomp.views.handover import Draw
from decomp.views.picture import MATRIX
from decomp.views.still_pictures import set_still
from decomp.views.together import percent

SAMPLES = {
    "applications/kiosks.json": "Kiosks along a beach",
    "applications/ring.json": "Three masts on a ring: not balanced",
}
WANTED = Wanted(
    for_coverage,
    "Two tables: one of the sites and the items that they cover, and one of the scenarios, with the rewards "
    "of items and the costs of sites. Choose both files at once, or paste them with an empty line "
    "between.\n\n"
    'A JSON file of the kind "coverage" will do too.',
    "site,item\nA,pier\nB,dunes\n\nname,calm,storm\npier,9,2\ndunes,3,8\nA,4,4\nB,4,4",
    lambda document: "covers" in document,
)
_MOST_ITEMS = 200


def hedged(data: PageData, reading: Reading, lottery: str, seed: int) -> Hedge:
    """The page stops if there is none."""
    prefer = lottery if lottery in PREFERENCES else None
    job = current_session().jobs.start(
        "coverage",
        (reading.document, prefer, seed),
        lambda budget: within(budget, coverage, reading, prefer=prefer, seed=seed),
    )
    found = outcome(data, job, "Hedging")
    if found.internal is None:
        stop_undecided(found.reason)
    return found.internal


def data_section(document: Document, problem: Coverage, draw: Draw) -> None:
    def show() -> None:
        system, rho = draw.plan.instance.system, draw.plan.instance.rho
        covers, numbers = st.columns(2, gap="medium")
        with covers:
            items = {p.name: p for p in islice(system.members(), _MOST_ITEMS)}
            drawing = set_still(MATRIX, system, items, chosen=draw.sets[0])
            still("covers", replace(drawing, values=[percent(float(rho[e])) for e in system.elements]), 19)
            some = f" These are the first {_MOST_ITEMS} items." if len(problem.items) > _MOST_ITEMS else ""
            st.caption(f"What each site covers. Those of season 1 are blue.{some}")
        numbers.dataframe(scenario_table(problem), hide_index=True)
        with st.container(horizontal=True, gap="xsmall"):
            tables = File("coverage.zip", "application/zip", lambda: zipped(coverage_tables(document)))
            download_button("Download as two tables", tables)
            download_button("Download the data", instance_file(document, "coverage.json"))

    on_request("The data", "data", show)
