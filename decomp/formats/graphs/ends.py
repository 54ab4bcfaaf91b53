"""Which two columns of a table hold the ends of its edges, where they are not headed from and to."""

import re
from collections.abc import Sequence

from decomp.formats.offers import Offer, question
from decomp.formats.read_context import plain
from decomp.formats.spellings import essence
from decomp.formats.text.evidence import columns_of, is_all_different, stands_apart
from decomp.formats.text.headers import Table
from decomp.formats.text.integers import are_counted
from decomp.formats.text.numbers import are_numerals
from decomp.formats.text.vocabulary import LIKELY_ENDS, NAMING_WORDS, words_of

_NODE = (
    "(?:bus|node|vertex|station|stop|city|town|junction|end|endpoint|point|site|place|airport|person|user)"
)
_SUFFIX = "(?: ?(?:id|name|code|no))?"
#: For each way of numbering or calling the two ends, the heading of the first and of the second.
_PAIRED = [
    tuple(re.compile(rf"(?:{_NODE} ?(?:{end})|(?:{end}) ?{_NODE}){_SUFFIX}") for end in ends)
    for ends in (
        ("from|f|source|src|start|origin", "to|t|target|dst|end|dest|destination"),
        *(("0", "1"), ("1", "2"), ("a", "b"), ("u", "v"), ("i", "j")),
    )
]
_DIRECTIONS = LIKELY_ENDS - {("parent", "child")} | {
    tuple(pair.split("/")) for pair in ("from/to", "source/target", "start/end", "origin/destination")
}
_EDGE_WORDS = {"line", "edge", "link", "arc", "branch", "road", "pipe", "segment"}


def paired_headings(headings: Sequence[str]) -> list[int]:
    """
    >>> paired_headings(["name", "bus0", "bus1"]), paired_headings(["to_stop_id", "from_stop_id"])
    ([1, 2], [1, 0])
    """
    names = [plain(heading) for heading in headings[:100]]
    for patterns in _PAIRED:
        found = [[i for i, name in enumerate(names) if pattern.fullmatch(name)] for pattern in patterns]
        if all(len(places) == 1 for places in found):
            return [places[0] for places in found]
    return []


def likely_ends(table: Table) -> list[int]:
    """The places of the tail and the head. Raises a question where there are two readings."""
    ends = _likely_columns(table)
    tail, head = (words_of(table.headings[i]) if i < len(table.headings) else set() for i in ends)
    is_turned = any(start in head - tail and end in tail - head for start, end in _DIRECTIONS)
    return ends[::-1] if is_turned else ends


def _likely_columns(table: Table) -> list[int]:
    """The first two columns, unless the first only names the edges."""
    if table.has_header and (paired := paired_headings(table.headings)):
        return paired
    if len(columns := columns_of(table.rows)) < 3:
        return [0, 1]
    first, second, third = columns[:3]
    if not (is_all_different(first) and all(third) and _share_a_name(second, third)):
        return [0, 1]
    if not _share_a_name(first, second):
        is_apart = table.has_header or stands_apart(first, [*second, *third])
        return [1, 2] if is_apart and are_numerals(second) == are_numerals(third) else [0, 1]
    # Edges that are numbered share their numbers with the nodes. Read as ends, they soon give a loop.
    has_loop = any(name == end for name, end in zip(first, second, strict=True))
    words = words_of(table.headings[0]) if table.has_header else set()
    if words & _EDGE_WORDS or (words & NAMING_WORDS and has_loop):
        return [1, 2]
    has_the_same_nodes = 2 * len(set(second) & set(third)) > len(set(third))
    if len(first) > 3 and are_counted(first) and (has_loop or (words & NAMING_WORDS and has_the_same_nodes)):
        doubt = (
            "its first column counts the rows, so it may number the edges; say which columns are their ends"
        )
        raise question(doubt, _as_ends(*table.headings[1:3]), _as_ends(*table.headings[:2]))
    return [0, 1]


def _share_a_name(tails: Sequence[str], heads: Sequence[str]) -> bool:
    return not set(map(essence, tails)).isdisjoint(map(essence, heads))


def _as_ends(tail: str, head: str) -> Offer:
    flags = f'--column from="{tail}" --column to="{head}"'
    return Offer(flags, f"The ends are {tail} and {head}", {"columns": {"from": tail, "to": head}})
