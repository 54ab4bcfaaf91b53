"""Words that are signs of a header or of a total, in the languages that spreadsheets are often kept in."""

import re

from decomp.formats.read_context import ROLE_HEADINGS, ROLES, plain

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

#: The headings of the two parts of a person's name, as ``plain`` writes them.
GIVEN_NAME = re.compile(
    r"(.* )?(first|given|fore|christian) ?name(s|\(s\))?|first|fname|(vor|ruf)name|pr[ée]nom|voornaam|nombre"
    r"|nome|imię|förnamn|fornavn|etunimi|jméno|имя|名"
)
FAMILY_NAME = re.compile(
    r"(.* )?(last|family|sur) ?name(s|\(s\))?|last|lname|(nach|familien)name|nom( de famille)?|achternaam"
    r"|apellidos?|cognome|sobrenome|nazwisko|efternamn|etternavn|efternavn|sukunimi|příjmení|фамилия|姓"
)
#: A heading with one of these words stands above what tells the rows apart.
NAMING_WORDS = frozenset(
    (
        "id",
        "uid",
        "identifier",
        "no",
        "nr",
        "number",
        "nummer",
        "code",
        "key",
        "index",
        "name",
        "names",
        "email",
    )
)
#: Under one of these alone, numbers stand for people.
PERSON = re.compile(r"participant|member|volunteer|applicant|respondent|employee|pupil|student|unit|case")
#: These are headings or titles above a list of people, and hardly ever a name or a group.
_OF_PEOPLE = re.compile(
    r"(candidate|participant|member|volunteer|applicant|respondent|nominee|attendee|delegate|employee|pupil)s?"
    r"|people|persons?|who|wer|(teilnehmer|mitglied|bewerber|kandidat)\w*|list|liste|election|committee|panel"
    r"|gender|sex|geschlecht|sexe|age|alter|âge|region|région|department|role|town|city|country|category"
    r"|district|ethnicity|education|e?mail|surname"
)
#: The rows of an election's result that count voters or ballots, and those that may.
_TALLY = re.compile(
    r".*\b(ballots?|voters?|electors|electorate|turn ?out|votes|precincts?|(over|under) ?votes?|times cast"
    r"|abstentions?|spoil[te]d?|stimmen|wähler\w*|wahl(berechtigt|beteiligung)\w*|(un)?gültige?|enthaltung\w*"
    r"|inscrits|votants|exprimés|bulletins|votos|abstención|elettori|votanti|schede)\b.*"
    r"|(in)?valid|eligible|registered|informal|rejected|blanks|blancs( et nuls)?|nuls|nulos",
    re.IGNORECASE,
)
_MAYBE_TALLY = re.compile(
    r"blank|void|majority|others?|sonstige|scattering|none of .*|.*write.?ins?\b.*", re.IGNORECASE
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


def is_heading(cell: str) -> bool:
    """Above a column of a table of people.

    >>> [is_heading(cell) for cell in ("Last name", "Age group", "unique_id", "Party", "Green Party")]
    [True, True, True, True, False]
    """
    name, words = plain(cell), words_of(cell)
    if name in ("party", "group", "team", "faculty", "class") or name in HEADER_WORDS:
        return True
    if GIVEN_NAME.fullmatch(name) or FAMILY_NAME.fullmatch(name):
        return True
    has_number = any(map(str.isdecimal, words))
    is_known = bool(words & (NAMING_WORDS | VOTE_WORDS)) or any(map(_OF_PEOPLE.fullmatch, words))
    return is_known and not has_number and "@" not in cell and name != "no"


def is_tally(cell: str) -> bool:
    """A row such as "Total votes" is a total, and is judged as one."""
    is_total = is_total_word(cell) and bool(words_of(cell) & VOTE_WORDS)
    return len(cell) < 80 and bool(_TALLY.fullmatch(cell)) and not is_total


def may_be_tally(cell: str) -> bool:
    return len(cell) < 80 and bool(_MAYBE_TALLY.fullmatch(cell))


def words_of(cell: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", cell.lower()))
