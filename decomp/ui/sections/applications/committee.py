"""The settings of the committee page, and the lottery that they give."""

from dataclasses import dataclass
from fractions import Fraction

from decomp.app.uploads import candidates_in, for_committee
from decomp.applications.committee import Committee, pool_document
from decomp.core.errors import quoted
from decomp.core.exact import Vector, total
from decomp.core.preference import FEWEST, SPREAD
from decomp.documents.records import Document, has_edges, has_sets
from decomp.families import build
from decomp.formats.candidates import Pool, Table
from decomp.formats.read_context import ReadContext
from decomp.library import committee
from decomp.library.budgets import within
from decomp.library.instance import unchanged
from decomp.ui.bridge.visit import current_session
from decomp.ui.controls.settings import Settings
from decomp.ui.controls.text import line
from decomp.ui.sections.applications.common import (
    LOTTERIES,
    file_notes,
    lottery_choice,
    lottery_in_words,
    outcome,
    settings_row,
    stop_undecided,
)
from decomp.ui.sections.applications.page_data import PageData, Wanted
from decomp.views.applications import quantity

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
_THEOREM = "theorem"
_LOTTERIES = {
    SPREAD: LOTTERIES[SPREAD],
    FEWEST: "Few different committees",
    _THEOREM: "The paper's construction",
}
_RULES = "A committee is drawn by lot. Each candidate's chance follows their votes, or is the same for all."


@dataclass(frozen=True)
class Election:
    document: Document
    size: int
    #: Nothing, unless a column has them.
    votes: Vector
    lottery: str
    seed: int
    in_words: dict[str, str]


def committee_settings(data: PageData) -> Election:
    """Raises InputError."""
    context, settings = ReadContext(data.options), data.settings
    table, notes = candidates_in(data.files, context), context.notes
    line(_RULES if isinstance(table, Table) else table.document.get("description", ""))
    with settings_row():
        if isinstance(table, Table):
            size, column, groups = _columns(table, settings)
        # "theorem" is the setting of earlier links.
        usual = _THEOREM if settings.values.get(_THEOREM) == "yes" else SPREAD
        lottery, seed = lottery_choice(settings, _LOTTERIES, usual, width=230)
    votes, in_words = dict[str, Fraction](), {"Lottery": lottery_in_words(_LOTTERIES[lottery], seed)}
    if isinstance(table, Table):
        pool = table.pool(groups, column, notes)
        document, votes = pool_document(pool, size, notes), pool.votes if column else {}
        in_words |= {"Groups": ", ".join(groups) or "none", "Chances": _how_chances_arise(pool, column, size)}
    else:
        document, notes = table.document, list(table.notes)
        size = max(1, round(total(build(document).rho.values())))
    file_notes(data, notes)
    return Election(document, size, votes, lottery, seed, {"Seats": f"{size:,}"} | in_words)


def _how_chances_arise(pool: Pool, column: str | None, size: int) -> str:
    if column is None:
        return f"the same for all, {size:,} in {len(pool.votes):,}"
    rule = f"{size:,} seats × one's number in the column {quoted(column)} ÷ the sum of that column"
    capped = "What would be above 100% is passed on to the others in proportion."
    return f"{rule}, which is {quantity(total(pool.votes.values()))}. {capped}"


def _columns(table: Table, settings: Settings) -> tuple[int, str | None, list[str]]:
    """The seats, the column of the votes, and those of the groups."""
    people, columns = len(table.rows), {"": "one each"} | {name: name for name in table.headings}
    size = settings.number(
        "Seats", "size", range(1, people + 1), min(people, max(3, people // 10)), width=130
    )
    votes = settings.choice("Votes", "votes", columns, table.likely_votes or "", width=150) or None
    return (
        size,
        votes,
        settings.several("Groups", "groups", table.headings, table.likely_groups(table.likely_votes)),
    )


def elected(data: PageData, asked: Election) -> Committee:
    """The page stops if there is none."""
    document, size, seed = asked.document, asked.size, asked.seed
    method, prefer = (_THEOREM, None) if asked.lottery == _THEOREM else ("auto", asked.lottery)
    job = current_session().jobs.start(
        "committee",
        (document, size, method, prefer, seed),
        lambda budget: within(
            budget, committee, unchanged(document), size, method=method, prefer=prefer, seed=seed
        ),
    )
    found = outcome(data, job, "Electing")
    if found.internal is None:
        stop_undecided(found.reason)
    return found.internal
