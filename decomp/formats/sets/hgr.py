"""The two formats that end in .hgr: hMETIS, and the hypergraphs of the PACE challenges."""

from collections.abc import Iterator, Sequence
from itertools import islice

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import is_number
from decomp.core.limits import MAX_RECORDS, at_most_of
from decomp.documents.records import Document
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document
from decomp.formats.text.integers import claimed, is_index, is_whole
from decomp.formats.text.table import content_lines, each_content_line

Lines = Sequence[tuple[str, list[str]]]

#: The third number of an hMETIS header: do the sets have weights, and do the elements?
_WEIGHTS = {0: (0, 0), 1: (1, 0), 10: (0, 1), 11: (1, 1)}


def could_be_hmetis(text: str) -> bool:
    """Nothing but whole numbers, in as many lines as the first announces."""
    head = next(_data(text, "%"), "").partition("%")[0].split()
    if not (weights := _weights(head)):
        return False
    (on_sets, on_elements), lines = weights, _lines(text, "%", ReadContext())
    return len(lines) == 1 + int(head[0]) + on_elements * int(head[1]) > 1 and all(
        is_index(word, int(head[1])) for _, words in lines[1 : 1 + int(head[0])] for word in words[on_sets:]
    )


def announced_lines(first: str) -> int:
    """How many lines would follow this one in an hMETIS file within the limits; 0 if it begins none."""
    if not (weights := _weights(head := first.partition("%")[0].split())):
        return 0
    sets, size = int(head[0]), int(head[1])
    return sets + weights[1] * size if max(sets, size) <= MAX_RECORDS else 0


def read_hmetis(text: str, context: ReadContext) -> Document:
    announced = announced_lines(next(data := _data(text, "%"), ""))
    at_most_of(islice(data, max(0, announced - MAX_RECORDS), None), "sets")
    (place, head), *lines = _lines(text, "%", context) or [("file", [])]
    if not (weights := _weights(head)):
        cause = 'it should read "SETS ELEMENTS", with 1, 10 or 11 after it for weights'
        raise InputError(Problem(place, cause))
    sets, size = claimed(head[0], "sets", place), claimed(head[1], "elements", place)
    on_sets, on_elements = weights
    if len(lines) != sets + on_elements * size:
        context.complain(place, f"it announces {sets + on_elements * size} more lines, and has {len(lines)}")
    elements = {str(i): ElementRecord(place) for i in range(1, size + 1)}
    for e, (where, words) in zip(elements, lines[sets:] if on_elements else (), strict=False):
        if len(words) != 1 or not is_number(words[0]):
            context.complain(where, f"it should hold one number, the weight of element {e}")
        elements[e] = ElementRecord(where, {"weight": words[0]})
    return set_document(_sets(lines[:sets], size, on_sets, context), elements, context)


def read_pace(text: str, context: ReadContext) -> Document:
    """Hitting sets (hs), or hypertree width (htd), where each line begins with the number of its set."""
    at_most_of(islice(_data(text, "c"), 1, None), "sets")
    (place, head), *lines = _lines(text, "c", context) or [("file", [])]
    if len(head) != 4 or head[:2] not in (["p", "hs"], ["p", "htd"]):
        raise InputError(Problem(place, 'it should read "p hs ELEMENTS SETS"'))
    size, sets = claimed(head[2], "elements", place), claimed(head[3], "sets", place)
    if len(lines) != sets:
        context.complain(place, f"it announces {sets} sets, and has {len(lines)}")
    elements = {str(i): ElementRecord(place) for i in range(1, size + 1)}
    records = _sets(lines, size, int(head[1] == "htd"), context)
    named = [SetRecord(record.place, record.columns.get("weight", ""), record.elements) for record in records]
    return set_document(named, elements, context)


def _weights(header: Sequence[str]) -> tuple[int, int] | None:
    """None if it is no header of hMETIS."""
    if len(header) not in (2, 3) or not all(map(is_whole, header)):
        return None
    return _WEIGHTS.get(int(header[2]) if header[2:] else 0)


def _data(text: str, comment: str) -> Iterator[str]:
    return (line for _, line in each_content_line(text) if not line.startswith((comment, "%")))


def _lines(text: str, comment: str, context: ReadContext) -> Lines:
    lines = {n: line for n, line in content_lines(text) if not line.startswith((comment, "%"))}
    context.account.use_lines(lines)
    context.account.skip("The remarks after % were not used", ((n, "") for n in lines if "%" in lines[n]))
    return [(f"line {n}", line.partition("%")[0].split()) for n, line in lines.items()]


def _sets(lines: Lines, size: int, weighted: int, context: ReadContext) -> list[SetRecord]:
    records = []
    for place, words in lines:
        if foreign := [word for word in words[weighted:] if not is_index(word, size)]:
            context.complain(place, f"{quoted(foreign[0])} is not the number of an element, from 1 to {size}")
        elif weighted and not is_number(words[0]):
            context.complain(place, f"it should begin with a number, not {quoted(words[0])}")
        else:
            elements = [str(int(word)) for word in words[weighted:]]
            records.append(SetRecord(place, "", elements, {"weight": words[0]} if weighted else {}))
    return records
