"""Words that are signs of a header or of a total, in the languages that spreadsheets are often kept in."""

import re

from decomp.formats.read_context import ROLE_HEADINGS, ROLES

#: A header is looked for in so many rows.
TOP = 25
VOTE_WORDS = frozenset(
    ("vote", "votes", "stimmen", "voix", "votos", "voti", "stemmen", "głosy", "röster", "stemmer", "голоса")
)
#: Headings of an edge's ends that are not sure enough to settle the format.
LIKELY_ENDS = frozenset(
    tuple(pair.split("/"))
    for pairs in (
        "von/nach start/ziel quelle/ziel van/naar de/vers de/à origen/destino origem/destino",
        "origine/destinazione från/till fra/til od/do откуда/куда parent/child sender/receiver",
    )
    for pair in pairs.split()
)
#: The headings that the readers act on.
HEADINGS = ROLE_HEADINGS | {"votes", "candidate"}
#: The role of a row or a column of an incidence matrix that holds numbers, by its heading.
VALUE_LINES = {heading: role for role in ("rho", "pi", "cost") for heading in ROLES[role]}
#: These also turn up in a second header, which explains or translates the first.
HEADER_WORDS = HEADINGS.union(
    VOTE_WORDS,
    *(ends for ends in LIKELY_ENDS if ends[0] != "de"),
    ("vers", "party", "partei", "parti", "partido", "kandidat", "candidat", "nom", "nombre", "nome", "naam"),
)

#: What a cell says for yes and for no, in lower case.
YES = ("1", "x", "×", "✓", "✔", "yes", "true", "wahr", "vrai", "verdadero", "vero", "waar")
NO = ("0", "no", "false", "falsch", "faux", "falso", "onwaar")

_TOTALS = (
    "(sub|sous-)?tota(l|ls|le|li|al|les|lt|ux)|overall|(ins)?gesamt|zusammen|(gesamt|zwischen)?summe"
    "|(gesamt)?ergebnis|razem|ogółem|celkem|spolu|összesen|yhteensä|toplam|i alt|итого|всего|разом|σύνολο"
    "|合計|合计|总计|總計|小計|합계"
)
#: These may be part of a name, so they count only on their own. pandas writes "All".
_ALONE = r"sums?( of .*)?|summa|somm[ae]|s[ou]ma|ensemble|σ|∑|alle?( \w{5,})?"
_TOTAL = re.compile(rf"\W*({_TOTALS})(?![\w-]).*|.* ({_TOTALS})\W*|\W*({_ALONE})\W*", re.IGNORECASE)


def is_total_word(cell: str) -> bool:
    """
    >>> [is_total_word(cell) for cell in ("Total votes", "Red Total", "Summe:", "Suma Reddy", "Totally")]
    [True, True, True, False, False]
    """
    return len(cell) < 80 and bool(_TOTAL.fullmatch(cell))


def words_of(cell: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", cell.lower()))
