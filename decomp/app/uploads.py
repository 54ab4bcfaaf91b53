"""Reading a visitor's files for a page, with all that the upload dialog shows of the outcome."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from decomp.applications.game import DETERS_ALL, with_penalty
from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import is_number, parse_number
from decomp.documents.json_text import naming_lines
from decomp.documents.records import positions_of
from decomp.families import build_if_finished, require_instance
from decomp.families.coverage import coverage_problem
from decomp.formats.candidates import Pool, Table, read_candidates
from decomp.formats.coverage_tables import read_coverage
from decomp.formats.offers import Offer, question
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import Files, Reading, read_together
from decomp.views.layout import is_crowded
from decomp.views.picture import with_positions
from decomp.views.reading import headline, pool_headline

#: It raises InputError for what its page cannot use.
type Reader = Callable[[Files, ReadContext], Reading | Pool]


@dataclass(frozen=True)
class Attempt:
    context: ReadContext
    #: The document of a reading has a position for every node.
    outcome: Reading | Pool | InputError
    #: Whether crowded nodes were moved apart, if there were any.
    spread: bool | None = None

    @property
    def headline(self) -> str:
        if isinstance(self.outcome, InputError):
            return ""
        return headline(self.outcome) if isinstance(self.outcome, Reading) else pool_headline(self.outcome)

    @property
    def notes(self) -> tuple[str, ...]:
        return self.outcome.notes if isinstance(self.outcome, Reading) else tuple(self.context.notes)


def attempt(reader: Reader, files: Files, options: Options, spread: bool | None, budget: Budget) -> Attempt:
    context, notes = ReadContext(options), list[str]()
    with budget.in_force():
        try:
            found = reader(files, context)
        except InputError as error:
            return Attempt(context, error)
        if isinstance(found, Pool):
            return Attempt(context, found)
        if not is_crowded(positions_of(found.document)):
            spread = None
        elif spread is None:
            spread = found.format != "json"
        document = with_positions(found.document, notes, declutter=bool(spread))
    return Attempt(context, replace(found, document=document, remarks=(*found.remarks, *notes)), spread)


def for_editor(files: Files, context: ReadContext) -> Reading:
    reading = read_together(files, context)
    require_instance(reading.document)
    return reading


def for_game(files: Files, context: ReadContext) -> Reading:
    """Its rewards may be above 1, as the penalty is chosen later."""
    try:
        reading = read_together(files, context, validate=False)
    except InputError:
        if (column := context.options.columns.get("mu")) and _goes_above_one(files, context.options, column):
            words = (
                "it goes above 1, so it needs a reward in the same unit; choose it under Tolls on the page"
            )
            offer = Offer("--column mu=", "Leave it for the page", {"columns": {"mu": ""}})
            raise question(words, offer, place=f"column {quoted(column)}") from None
        raise
    with naming_lines(reading.json_text):
        build_if_finished(with_penalty(reading.document, DETERS_ALL))
    return reading


def _goes_above_one(files: Files, options: Options, column: str) -> bool:
    """Of a column that was chosen for μ."""
    context = ReadContext(replace(options, columns={**options.columns, "mu": ""}))
    with suppress(InputError):
        texts = read_together(files, context, validate=False).columns.get(column, {}).values()
        return any(parse_number(text) > 1 for text in texts if is_number(text))
    return False


def for_coverage(files: Files, context: ReadContext) -> Reading:
    reading = read_coverage(files, context)
    coverage_problem(reading.document)
    return reading


def candidates_in(files: Files, context: ReadContext) -> Table | Reading:
    if files[1:]:
        raise InputError(Problem("files", "choose one file"))
    return read_candidates(*files[0], context)


def for_committee(files: Files, context: ReadContext) -> Reading | Pool:
    if not isinstance(table := candidates_in(files, context), Table):
        return table
    return table.pool(table.likely_groups(table.likely_votes), table.likely_votes, context.notes)
