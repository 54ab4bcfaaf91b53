"""JSON with too many nodes, edges or sets is refused from a count of its objects, before it is parsed."""

import re
from collections import Counter

from decomp.core.limits import MAX_CELLS, MAX_NESTING, MAX_RECORDS, at_most

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_FLAT = rf'\{{(?:[^"{{}}]++|{_STRING})*+\}}'
#: Most entries of a list are matched whole, with one level of objects inside them.
_ENTRY = re.compile(rf'[\s,]*+\{{(?:[^"{{}}]++|{_STRING}|{_FLAT})*+\}}')
_TOKEN = re.compile(rf"{_STRING}|[][{{}}]")
_KEY_END = re.compile(r"\s*+:")

type Keys = tuple[str, ...]


def refuse_long_json(text: str) -> None:
    # With still more brackets, ``parse_json`` is quicker to refuse it.
    if (objects := text.count("{")) <= MAX_RECORDS or objects + text.count("[") > 2 * MAX_CELLS:
        return
    sizes = _objects_in_lists(text)
    if ("incidences",) in sizes:
        return  # HIF may list a node or an edge several times.
    if ("kind",) in sizes:
        for key in ("edges", "sets"):
            at_most(sizes[key,], "entries", MAX_RECORDS, key)
        return
    above = ("elements",) if ("elements",) in sizes and ("nodes",) not in sizes else ()
    for key, noun in (("nodes", "nodes"), ("edges", "edges"), ("links", "edges")):
        at_most(sizes[*above, key], noun, MAX_RECORDS)
    at_most(sizes[above], "nodes and edges", 2 * MAX_RECORDS)


def _objects_in_lists(text: str) -> Counter[Keys]:
    """For the keys that lead to each value of the top two levels, how many objects it lists."""
    sizes, at = Counter[Keys](), 0
    #: For each open object its latest key, and None for each open list.
    path: list[str | None] = []
    while (token := _TOKEN.search(text, at)) and len(path) <= MAX_NESTING:
        at, is_entry = token.end(), token[0] == "{" and path[-1:] == [None]
        if token[0] in "]}":
            del path[-1:]
        elif token[0] == "[":
            path.append(None)
        elif token[0] == "{":
            entries, end = _whole_entries(text, token.start()) if is_entry else (0, at)
            if is_entry and len(path) <= 3 and None not in path[:-1]:
                sizes[tuple(map(str, path[:-1]))] += max(entries, 1)
            if entries:
                at = end
            else:
                path.append("")
        elif path and path[-1] is not None and _KEY_END.match(text, at):
            path[-1] = token[0].strip('"')
            if len(path) == 1:
                sizes[token[0].strip('"'),] += 0
    return sizes


def _whole_entries(text: str, at: int) -> tuple[int, int]:
    """How many follow each other from here, and where they end."""
    entries = 0
    while entry := _ENTRY.match(text, at):
        entries, at = entries + 1, entry.end()
    return entries, at
