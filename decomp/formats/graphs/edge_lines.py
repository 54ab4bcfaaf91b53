"""Edge lists that are no tables: lines such as ``s -> a 0.3``, and networkx's ``s a {'rho': 0.3}``."""

import re
from collections.abc import Collection
from itertools import islice

from decomp.core.errors import quoted
from decomp.core.limits import at_most_of
from decomp.formats.graphs.graph_document import EdgeRecord
from decomp.formats.read_context import ReadContext
from decomp.formats.text.delimiters import chosen_delimiter
from decomp.formats.text.numbers import unwrapped
from decomp.formats.text.table import Row, content_lines, each_content_line, without_quotes, without_remarks

_ARROW = re.compile(r"(<-+>|↔|-{1,3}>|→|⟶|-{2,3})")
_DIRECTED = re.compile(r"-+>|→|⟶")
_BEFORE_NUMBER = re.compile(r"(?<![\s:;,])[\s:;,]++(?=[\d.+-]|[(\[]\d*[./]\d)")
#: A comma before digits is a decimal mark, unless a point or a slash follows them.
_BETWEEN_NUMBERS = re.compile(r"[\s:;]+|,(?!\d++(?![./]))")
_MOST_GAPS = 10
_WITH_DATA = re.compile(r"""([^{]*[^{:\s])[\s,;|]+"?\{(|\s*u?['"\d].*:.*)\}"?""")
_PIECES = re.compile(r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+"|[^'",:(){}\[\]]+|.""")


def has_arrows(text: str) -> bool:
    lines = content_lines(text)
    return 2 * sum(bool(_ARROW.search(line)) for _, line in lines) > len(lines)


def arrow_rows(text: str, context: ReadContext) -> tuple[list[Row], set[str]]:
    """The rows, and the places of the undirected ones."""
    rows, undirected = [], set()
    context.delimiter = " "
    lines = [(n, _ARROW.split(line.rstrip(";"))) for n, line in content_lines(without_remarks(text, context))]
    patterns = {_pattern(parts[0].strip()) for _, parts in lines}
    for number, (tail, *rest) in lines:
        if len(rest) != 2:
            context.complain(f"line {number}", "write one edge to a line, such as s -> a 0.3")
            continue
        head, numbers = _head_and_numbers(rest[1].strip(), patterns)
        rows.append(Row(number, (without_quotes(tail), without_quotes(head), *numbers)))
        if not _DIRECTED.fullmatch(rest[0]):
            undirected.add(rows[-1].place)
    return rows, undirected


def _head_and_numbers(text: str, patterns: Collection[str]) -> tuple[str, list[str]]:
    """A name ends before the first number, unless it is in quotes or is formed like a name before an arrow.

    >>> _head_and_numbers("Gate 2 0.5", {"Gate 0"}), _head_and_numbers("t,1/2,0.1", {"s"})
    (('Gate 2', ['0.5']), ('t', ['1/2', '0.1']))
    """
    text = text.rstrip(",:; ")
    start = in_quotes.end() if (in_quotes := re.match(r'"[^"]*"', text)) else 0
    gaps = islice(_BEFORE_NUMBER.finditer(text, start), _MOST_GAPS)
    heads = [*(text[: gap.start()] for gap in gaps), text]
    head = next((name for name in reversed(heads) if _pattern(name) in patterns), heads[0])
    numbers = _BETWEEN_NUMBERS.split(text[len(head) :].strip(" \t:;,()[]"))
    return head, list(filter(None, numbers))


def _pattern(name: str) -> str:
    return re.sub(r"\d+", "0", name)


def has_data(text: str) -> bool:
    """Whether the first line and most others end in a dictionary, as networkx writes them."""
    lines = [
        line if len(line) < 500 else line[:500] + "}" for _, line in islice(each_content_line(text), 200)
    ]
    found = [bool(_WITH_DATA.fullmatch(line)) for line in lines if not line.startswith("#")]
    return 2 * sum(found) > len(found) and found[0]


def data_records(text: str, context: ReadContext) -> list[EdgeRecord]:
    """The dictionaries are taken apart as text. Nothing in them is evaluated."""
    at_most_of((line for _, line in each_content_line(text) if not line.startswith("#")), "edges")
    records = []
    for number, line in content_lines(text):
        place, (front, brace, data) = f"line {number}", line.partition("{")
        ends = _two_ends(front.rstrip('"'), context)
        if line.startswith("#") and not brace:
            continue
        if len(ends) != 2:
            cause = "should be two names; if names hold spaces, write the list with commas between them"
            context.complain(place, f"{quoted(front.strip())} {cause}")
        elif (values := _values(data.rstrip('"')) if brace else {}) is None:
            context.complain(place, "its data should read {'name': value, …}")
        else:
            context.account.use_lines([number])
            records.append(EdgeRecord(place, ends[0], ends[1], values.pop("id", ""), values))
    return records


def _two_ends(text: str, context: ReadContext) -> list[str]:
    """A node may be a tuple, as in a grid."""
    if tuples := re.fullmatch(r"(\([^()]*\))[\s,;|]+(\([^()]*\))[\s,;|]*", text):
        return list(tuples.groups())
    last = next((mark for mark in "\t;,|" if text.rstrip(" ").endswith(mark)), " ")
    mark = chosen_delimiter(context.options.delimiter or last)
    return [name for part in text.split(mark) if (name := part.strip())]


def _values(text: str) -> dict[str, str] | None:
    """From the text after the opening brace."""
    values, parts, depth = {}, [""], 0
    for piece in _PIECES.findall(text):
        if depth == 0 and piece in ",}":
            if len(parts) == 2:
                values[_literal(parts[0])] = _literal(parts[1])
            elif "".join(parts).strip():
                return None
            parts, depth = [""], -(piece == "}")
        elif depth == 0 and piece == ":":
            parts.append("")
        else:
            depth += (piece in ("(", "[", "{")) - (piece in (")", "]", "}"))
            parts[-1] += piece
    return values if depth == -1 and not parts[0] else None


def _literal(text: str) -> str:
    text = unwrapped(text.strip())
    return re.sub(r"\\(['\"\\])", r"\1", text[1:-1]) if text[:1] in ("'", '"') else text
