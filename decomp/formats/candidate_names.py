"""Which columns of a table of candidates name them."""

from collections.abc import Sequence

from decomp.core.errors import quoted
from decomp.formats.account import COLUMNS
from decomp.formats.offers import Offer
from decomp.formats.read_context import ReadContext, parted, plain
from decomp.formats.text.evidence import is_all_different, names_things
from decomp.formats.text.headers import Table
from decomp.formats.text.integers import is_whole
from decomp.formats.text.numbers import are_numerals
from decomp.formats.text.vocabulary import FAMILY_NAME, GIVEN_NAME, NAMING_WORDS, PERSON, VOTE_WORDS, words_of

NAME_HEADINGS = ("name", "candidate", "id", "person")
#: What a column is called that has no heading, or that has had the index of a data frame.
_UNHEADED = ("column 1", "Unnamed: 0", "index")


def name_parts(headings: Sequence[str]) -> list[str]:
    """The headings of the given name and of the family name, if there are both. "Name" may be either."""
    given, family = ([h for h in headings if part.fullmatch(plain(h))] for part in (GIVEN_NAME, FAMILY_NAME))
    either = [heading for heading in headings if plain(heading) == "name"]
    parts = [*(given or either)[:1], *(family or either)[:1]]
    return parts if len(set(parts)) == 2 else []


def name_columns(table: Table, context: ReadContext) -> list[str]:
    """A known heading, the two parts of a name, or else a column that is different in every row."""
    known = next((h for usual in NAME_HEADINGS for h in table.headings if plain(h) == usual), None)
    parts = name_parts(table.headings)
    if known and (known not in parts or is_all_different(table.cells(known))):
        return [known]
    if parts:
        return parts
    busy = [name for role in ("votes", "groups") for name in parted(context.options.columns.get(role, ""))]
    columns = {heading: table.cells(heading) for heading in table.headings if heading not in busy}
    texts = [heading for heading, cells in columns.items() if not are_numerals(cells)]
    first = table.headings[0]
    if first in _UNHEADED and first in texts and is_all_different(columns[first]):
        return [first]
    labels = [heading for heading, cells in columns.items() if has_labels(heading, cells)]
    if single := next((heading for heading in (*texts, *labels) if names_things(columns[heading])), None):
        return [single]
    return texts[:2] if _name_together([columns[heading] for heading in texts[:2]]) else labels[:1]


def has_labels(heading: str, cells: Sequence[str]) -> bool:
    """Numbers name things only under a heading that says so. Ages and votes differ too."""
    words = words_of(heading)
    is_headed_so = (
        heading in _UNHEADED
        or bool(PERSON.fullmatch(plain(heading)))
        or bool(words & NAMING_WORDS and not words & {"of", *VOTE_WORDS})
    )
    return (
        is_headed_so and is_all_different(cells) and all(is_whole(cell.removesuffix(".0")) for cell in cells)
    )


def _name_together(columns: Sequence[Sequence[str]]) -> bool:
    """Two columns that are each mostly different, and together all."""
    if len(columns) < 2 or len(columns[0]) < 5:
        return False
    together = [" ".join(cells) for cells in zip(*columns, strict=True)]
    return all(2 * len(set(cells)) > len(cells) for cells in columns) and is_all_different(together)


def note_names(table: Table, naming: Sequence[str], context: ReadContext) -> None:
    """Say what was guessed, or offer the first column that could name the candidates."""
    if naming:
        if len(table.headings) > 1:
            words = f"The names were taken from {' and '.join(map(quoted, naming))}."
            context.doubt(words, Offer("--column id=NAME"))
        return
    unused = context.account.unused(COLUMNS)
    if heading := next(
        (h for h in table.headings[:1] if h in unused and is_all_different(table.cells(h))), None
    ):
        offer = Offer(
            f"--column id={heading}", "Take the names from the first column", {"columns": {"id": heading}}
        )
        words = (
            f'No column is headed "name", so the candidates are numbered. {quoted(heading)} may name them.'
        )
        context.doubt(words, offer)
