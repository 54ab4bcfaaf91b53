"""GML. networkx's reader is not used: it refuses repeated labels, and undeclared parallel edges."""

import re
from collections import Counter
from dataclasses import dataclass, field

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.limits import MAX_NESTING, MAX_RECORDS, at_most, within_nesting
from decomp.documents.records import Document
from decomp.formats.account import FIELDS, SECTIONS
from decomp.formats.attributes import NESTED, Attributes, take, take_position
from decomp.formats.extra_fields import with_settings
from decomp.formats.graphs.arrows import Arrows, as_drawn
from decomp.formats.graphs.graph_document import TRUTH, EdgeRecord, NodeRecord, labelled_graph
from decomp.formats.read_context import ReadContext
from decomp.formats.text.tokens import Tokens, without_entities

_TOKEN = re.compile(r'(?P<skip>\s+|#.*)|(?P<text>"[^"]*")|(?P<sign>[\[\]])|(?P<word>[^\s\[\]"]+)')
#: All up to the next bracket, with the word before it.
_TO_BRACKET = re.compile(r'(?:\s++|#.*+|"[^"]*+"|(?P<key>[^\s\[\]"]++))*+(?P<sign>[\[\]])')


@dataclass
class _Block:
    place: str
    #: By lower-case key.
    values: dict[str, str] = field(default_factory=dict)
    #: The keys that come again with another value, which is how GML writes a list.
    lists: set[str] = field(default_factory=set)
    blocks: list[tuple[str, _Block]] = field(default_factory=list)

    def all(self, key: str) -> list[_Block]:
        return [block for name, block in self.blocks if name == key]

    def values_in(self, key: str) -> dict[str, str]:
        return {name: value for block in self.all(key) for name, value in block.values.items()}

    def attributes(self, *without: str) -> Attributes:
        """A list or a block is an attribute too."""
        found = self.values | dict.fromkeys([*self.lists, *(name for name, _ in self.blocks)], NESTED)
        return {key: text for key, text in found.items() if key not in without}


def read_gml(text: str, context: ReadContext) -> Document:
    _refuse_too_many(text)
    file = _block(Tokens(text, _TOKEN, "GML"), "file", 0)
    graphs = file.all("graph")
    if len(graphs) != 1:
        raise InputError(Problem("file", f"GML with one graph is expected; it has {len(graphs)}"))
    graph = graphs[0]
    directed = _is_directed(graph, False, context)
    nodes = [_node(node, context) for node in graph.all("node")]
    edges = [_edge(edge, directed, context) for edge in graph.all("edge")]
    if file.values.get("creator") == "yFiles":
        edges = as_drawn(edges, [_arrows(edge) for edge in graph.all("edge")], context)
    context.account.meet(FIELDS, file.attributes("graph", "creator", "version"))
    context.account.meet(SECTIONS, (name for name, _ in graph.blocks if name not in ("node", "edge")))
    about = {key: text for key, text in graph.values.items() if key not in ("directed", "multigraph")}
    return with_settings(labelled_graph(nodes, edges, directed, context), about, context)


def _refuse_too_many(text: str) -> None:
    """The blocks are counted in a small part of the time that it takes to read them."""
    if text.count("[") <= MAX_RECORDS:
        return
    path, seen, at = list[str](), Counter[str](), 0
    while (found := _TO_BRACKET.match(text, at)) and len(path) <= MAX_NESTING:
        at, key = found.end(), (found["key"] or "").lower()
        if found["sign"] == "]" and path:
            path.pop()
            continue
        if found["sign"] == "]" or not key:
            return  # It is not valid, and the parser says so.
        if path == ["graph"] and key in ("node", "edge"):
            seen[key] += 1
            at_most(seen[key], f"{key}s", MAX_RECORDS)
        path.append(key)


def _node(node: _Block, context: ReadContext) -> NodeRecord:
    """A node without edges needs no id."""
    _refuse_lists(node, ["id"], context)
    values = node.attributes("id", "graphics", "labelgraphics") | node.values
    graphics, written = node.values_in("graphics"), node.values_in("labelgraphics")
    label = take(values, "label", "name") or take(written, "text")
    point = take_position(graphics) or take_position(values)
    node_id = _id(values.pop("id")) if "id" in values else label
    drawn = [*(f"graphics {key}" for key in graphics), *(f"labelgraphics {key}" for key in written)]
    return NodeRecord(node.place, node_id, label, point, [*values, *sorted(node.lists), *drawn])


def _edge(edge: _Block, directed: bool, context: ReadContext) -> EdgeRecord:
    numbers = (heading for role in ("rho", "mu", "cost") for heading in context.headings_for(role))
    _refuse_lists(edge, ["source", "target", *numbers], context)
    tail, head = (_id(edge.values.get(key, "")) for key in ("source", "target"))
    columns = edge.attributes("source", "target", "id", "directed")
    directed = _is_directed(edge, directed, context)
    return EdgeRecord(edge.place, tail, head, edge.values.get("id", ""), columns, directed)


def _id(text: str) -> str:
    """An id is an integer, so +7 is 7. Other programs write names there too, and 07 may be one."""
    return text.removeprefix("+") if text[1:].isdecimal() else text


def _is_directed(block: _Block, default: bool, context: ReadContext) -> bool:
    """Gephi says it of each edge as well."""
    text = block.values.get("directed")
    if text is not None and text.lower() not in TRUTH:
        context.complain(block.place, f'"directed" should be 0 or 1, not {quoted(text)}')
    return TRUTH.get((text or "").lower(), default)


def _arrows(edge: _Block) -> Arrows:
    graphics = edge.values_in("graphics")
    both = graphics.get("arrow") == "both"
    at_source = graphics.get("sourcearrow", "none") != "none" or graphics.get("arrow") == "first"
    at_target = graphics.get("targetarrow", "none") != "none" or graphics.get("arrow") == "last"
    return (at_source or both, at_target or both) if edge.all("graphics") else None


def _refuse_lists(block: _Block, keys: list[str], context: ReadContext) -> None:
    for key in keys:
        if key in block.lists:
            context.complain(block.place, f"it has several values for {quoted(key)}")


def _block(tokens: Tokens, place: str, depth: int) -> _Block:
    within_nesting(depth, place)
    block = _Block(place)
    while not (tokens.skip("]") if depth else tokens.next.kind == "end"):
        if tokens.next.kind != "word":
            tokens.unexpected('a key or "]"' if depth else "a key")
        key = tokens.take()
        if tokens.skip("["):
            block.blocks.append((key.text.lower(), _block(tokens, key.place, depth + 1)))
        elif tokens.next.kind in ("word", "text"):
            name, value = key.text.lower(), without_entities(tokens.take().text.strip('"')).strip()
            if block.values.get(name, value) != value:
                block.lists.add(name)
            block.values[name] = value
        else:
            tokens.unexpected("a value")
    return block
