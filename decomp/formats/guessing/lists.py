"""Whether lines are edges or sets."""

import re
from collections import Counter
from collections.abc import Sequence

from decomp.formats.graphs.ends import likely_ends
from decomp.formats.guessing.matrices import rough_size
from decomp.formats.offers import (
    AS_ADJACENCY,
    AS_EDGES,
    AS_PAIRS,
    AS_SETS,
    NO_HEADER,
    Offer,
    question,
)
from decomp.formats.read_context import ReadContext, plain
from decomp.formats.sets.set_list import listed_sets
from decomp.formats.spellings import essence
from decomp.formats.text.headers import Table, table_of
from decomp.formats.text.integers import is_whole
from decomp.formats.text.numbers import is_missing, is_numeral
from decomp.formats.text.table import Row, opening_comments

Lines = Sequence[Sequence[str]]

_EDGE_COMMENT = re.compile(r"\b(graph|edges|a?sym|network)\b", re.IGNORECASE)
_EDGE_SUFFIXES = (".edgelist", ".edges", ".el", ".ncol", ".weighted_edgelist")
#: A name such as "a" or "x12", and what a name in a bare list has none of.
_SYMBOL = re.compile(r"[^\W\d]\d*|\d+|[^\W\d]{2}")
_NO_NAME = re.compile(r"[<>=\\{}\[\]]|\w\(|[!?:]$|^\W+$|^[+-]?\d*\.\d+$|\w{3}\.$")
_NO_NODE = re.compile(r"[=<>:-]*|.*:")
_NO_EDGE = "an edge is two names and then numbers; if names hold spaces, put commas or tabs between them"
_SETS_UNDER_HEADER = Offer(
    "--format sets --header", "A header above sets", {"format": "sets", "header": True}
)
_EDGES_UNDER_HEADER = Offer(
    "--format edges --header", "A header above edges", {"format": "edges", "header": True}
)
_PROSE = {"the", "of", "and", "is", "are", "to", "with", "for", "that", "this", "und", "der", "les"}


def list_format(text: str, rows: Sequence[Row], suffix: str, context: ReadContext) -> str:
    """An edge list or a set list. Anything else is refused."""
    table = table_of(rows, None, ReadContext(context.options))
    headings = set(map(plain, table.headings if table.has_header or not table.rows else table.rows[0].cells))
    if context.options.header is False:
        headings = set()
    if headings & {"votes", "candidate", "party", "gender"}:
        words = "it looks like a table of candidates, which is for a committee; otherwise say what it is"
        raise question(words, AS_EDGES, AS_PAIRS)
    has_name_first = sorted(likely_ends(table)) == [1, 2]
    records = [row.cells[1:] if has_name_first else row.cells for row in table.rows]
    if _are_declared_edges(text, table, records, suffix):
        return "edges"
    is_headed = bool(headings & {"id", "name", "label"})
    edges = _edges_among(records, table.has_header, is_lenient=table.has_header)
    if edges and (table.has_header or not _are_sets_of_numbers(edges)):
        if has_name_first and not table.has_header and all(len(cells) == 2 for cells in records):
            raise question("each line has a name and two more; say what it is", AS_EDGES, AS_SETS)
        _require_a_network(edges, is_headed)
        words = "No known heading says what this is, so each line was read as one edge."
        context.doubt(words, AS_SETS, AS_PAIRS)
        return "edges"
    if not (is_headed or table.has_header) and _are_sets(sets := listed_sets(text, context)):
        _ask_about_rival_readings(sets, table.rows[0], context)
        words = "No known heading says what this is, so each line was read as one set."
        context.doubt(words, *([AS_EDGES] if edges else []))
        return "sets"
    if len(records) > 1 and _has_relations(records):
        words = "it looks like a Cytoscape SIF file, which is not read; export GraphML, or say it has sets"
        raise question(words, AS_SETS)
    words = "it fits no format that is read; give a table headings such as from and to, or say what it is"
    raise question(words, AS_EDGES, AS_SETS, AS_PAIRS)


def _are_declared_edges(text: str, table: Table, records: Lines, suffix: str) -> bool:
    """By an opening comment, or by the extension, which leaves no other reading open."""
    comments, is_named_so = " ".join(line for _, line in opening_comments(text)), suffix in _EDGE_SUFFIXES
    if (is_named_so or _EDGE_COMMENT.search(comments)) and _edges_among(
        records, table.has_header, is_lenient=is_named_so
    ):
        return True
    if is_named_so and table.rows:
        odd = next(
            (row for row in table.rows if not _edges_among([row.cells], False, is_lenient=False)),
            table.rows[0],
        )
        raise question(f"its extension says edges, but {_NO_EDGE}", AS_EDGES, AS_SETS, place=odd.place)
    return False


def _ask_about_rival_readings(sets: Lines, first: Row, context: ReadContext) -> None:
    """For lines that nothing marks as sets."""
    top, *rest = sets
    has_weights = all(names[2:] and is_numeral(names[-1]) for names in sets)
    if has_weights and not any(is_numeral(names[0]) for names in sets) and context.delimiter == " ":
        raise question(f"each line ends in a number, as edges do, but {_NO_EDGE}", AS_EDGES, AS_SETS)
    if any(all(map(is_whole, names)) and len(names) - len(set(names)) > 1 for names in sets):
        raise question(
            "a line repeats several numbers, so it is hardly a set; say what it is", AS_SETS, AS_EDGES
        )
    below = Counter(name for names in rest for name in names)
    is_new = len(rest) > 1 and below.keys().isdisjoint(top) and max(below.values(), default=0) > 1
    is_worded = len(top) >= max(map(len, sets)) and not any(map(_SYMBOL.fullmatch, top))
    if is_new and is_worded and context.options.header is None and context.delimiter != " ":
        words = "no other line has any of its words, so it may be a header; say what it is"
        raise question(words, _SETS_UNDER_HEADER, _EDGES_UNDER_HEADER, NO_HEADER, place=first.place)


def _edges_among(records: Lines, has_header: bool, *, is_lenient: bool) -> Lines:
    """The lines with two names and then numbers, if all are so. Among decimals an odd line is a fault."""
    pairs = [cells for cells in records if len(cells) > 1 and not any(map(_NO_NODE.fullmatch, cells[:2]))]
    if any(0 < rough_size(cell) < 1 for cells in pairs[:200] for cell in cells[:2]):
        return []  # A share is no name.
    edges = [cells for cells in pairs if has_header or all(is_missing(c) or is_numeral(c) for c in cells[2:])]
    has_decimals = any(is_numeral(cell) and not is_whole(cell) for cells in edges for cell in cells[2:])
    least = len(records) / 2 if is_lenient or has_decimals else len(records)
    return edges if len(edges) >= least else []


def _are_sets_of_numbers(lines: Lines) -> bool:
    """For lines that could be edges. Nodes and elements are numbered without gaps, unlike weights."""
    if not all(is_whole(cell) for cells in lines for cell in cells):
        return False
    first, *rest = numbers = [list(map(int, cells)) for cells in lines]
    if rest[1:] and first[1:] == [len(rest)] and first[0] - max(max(line[:2]) for line in rest) in (0, 1):
        words = "its first line seems to count the nodes and edges; delete it, or say what the lines are"
        raise question(words, AS_EDGES, AS_SETS)
    widths = set(map(len, numbers))
    ends, others = ({n for line in numbers for n in line[part]} for part in (slice(2), slice(2, None)))
    if any(len(set(line)) < len(line) for line in numbers) or not others:
        if max(widths) < 4 or (max(widths) == 4 and len(lines) != 4):
            return False
    elif (
        widths != {3}
        or others == ends
        or (_has_no_gaps(ends | others) and all(x == sorted(x) for x in numbers))
    ):
        return True
    elif _has_no_gaps(ends) and not _has_no_gaps(ends | others):
        return False
    words = "each line may be an edge with a weight, or a set of numbers; say which"
    raise question(words, AS_EDGES, AS_SETS, *[AS_ADJACENCY] * (widths == {len(lines)}))


def _has_no_gaps(numbers: set[int]) -> bool:
    return max(numbers) - min(numbers) < len(numbers)


def _require_a_network(edges: Lines, is_headed: bool) -> None:
    """Where no edge ends at the start of another, the two columns may hold things of two sorts."""
    tails, heads = ({essence(cells[i]) for cells in edges} for i in (0, 1))
    if not tails.isdisjoint(heads):
        return
    is_small = len(edges) < 3 or len(tails) == 1 or len(heads) == 1
    is_symbolic = all(_SYMBOL.fullmatch(name) for name in tails | heads)
    is_weighted = all(cells[2:] for cells in edges)
    if is_headed or is_small + is_symbolic + is_weighted < 2:
        words = "no name stands in both of its first two columns, so it may be no network; say what it is"
        raise question(words, AS_EDGES, AS_PAIRS, AS_SETS)


def _are_sets(sets: Lines) -> bool:
    """Plain names that recur or are mere symbols, and that do not stand in columns of different things."""
    counts = Counter(name for names in sets for name in set(names))
    is_text = len(_PROSE & counts.keys()) > 1 or any(
        len(name) > 60 or _NO_NAME.search(name) for name in counts
    )
    if not counts or is_text or _has_relations(sets):
        return False
    if all(map(_SYMBOL.fullmatch, counts)):
        return True
    if len(set(map(len, sets))) == 1 and len(sets[0]) > 2:
        # The first two columns share names in an edge list with labels, too.
        columns = [set(column) for column in zip(*sets, strict=True)]
        return len(columns[0] | columns[1]) + sum(map(len, columns[2:])) > len(counts)
    return max(counts.values()) > 1


def _has_relations(lines: Lines) -> bool:
    """As in "s binds a": the second words are few, and stand nowhere else."""
    long = [words for words in lines if len(words) > 1]
    middle = {words[1] for words in long}
    others = {word for words in lines for word in (*words[:1], *words[2:])}
    is_shaped = all(
        len(words) > 2 and len(words[1]) > 1 and not any(map(str.isdigit, words[1])) for words in long
    )
    has_chain = not {words[0] for words in long}.isdisjoint(word for words in long for word in words[2:])
    return is_shaped and has_chain and middle.isdisjoint(others)
