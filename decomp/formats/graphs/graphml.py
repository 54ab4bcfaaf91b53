"""GraphML, with the labels and coordinates of yEd and of the Internet Topology Zoo, and with hyperedges.

networkx's reader is not used: it turns 0.1 into a float, and merges parallel edges that share an id.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.limits import MAX_CELLS, MAX_RECORDS, at_most, within_nesting
from decomp.documents.names import distinct_names
from decomp.documents.records import Document
from decomp.formats.account import OF_EDGES, SECTIONS
from decomp.formats.attributes import NESTED, Attributes, take, take_position
from decomp.formats.extra_fields import declared_family, with_settings
from decomp.formats.graphs.arrows import Arrows, as_drawn
from decomp.formats.graphs.graph_document import TRUTH, EdgeRecord, NodeRecord, labelled_graph
from decomp.formats.offers import DIRECTED, UNDIRECTED, Doubt
from decomp.formats.own_columns import instance_fields, with_exact_values
from decomp.formats.read_context import ReadContext
from decomp.formats.sets.set_document import ElementRecord, SetRecord, set_document
from decomp.formats.text.integers import is_whole

_EDGE_DEFAULTS = {"directed": True, "undirected": False}
#: What GraphML itself has in a graph, and in the tag of a graph, a node or an edge.
_TAGS = ("node", "edge", "hyperedge", "data")
_IN_TAG = ("id", "source", "target", "directed", "edgedefault")
#: What is read of yEd's drawing.
_DRAWN = ("NodeLabel", "EdgeLabel", "Geometry", "Arrows")
#: A tag that is counted, or else a stretch in which none is.
_COUNTED = re.compile(
    r"<(?:(?P<tag>node|edge|hyperedge)[\s/>]|!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:]]>|\Z)"
    r"|data(?:\s[^<>]*+)?(?<!/)>.*?(?:</data|\Z))",
    re.DOTALL,
)


def read_graphml(text: str, context: ReadContext) -> Document:
    tree = _Tree(text)
    graphs = tree.root.findall("{*}graph")
    if len(graphs) != 1:
        raise InputError(Problem("file", f"GraphML with one <graph> is expected; it has {len(graphs)}"))
    graph, about = graphs[0], instance_fields(tree.attributes(graphs[0]))
    defaults = dict(_items(tree, graph, None, context))
    nodes, edges, sets = (
        [item for item in defaults if _tag(item) == tag] for tag in ("node", "edge", "hyperedge")
    )
    beside = (item for item in tree.root if _tag(item) not in ("key", "graph"))
    inside = (item for item in defaults if _tag(item) not in _TAGS)
    context.account.meet(SECTIONS, (f"<{_tag(item)}>" for item in (*beside, *inside)))
    if graph.find("*/{*}graph") is not None:
        context.notes.append("Nested graphs were flattened: a group is a node like any other.")
    family = declared_family(about)
    if family and family.records == "sets" and any("bipartite" in tree.attributes(node) for node in nodes):
        return with_settings(_incidence_graph(tree, nodes, edges, context), about, context)
    if sets or (family and family.records == "sets"):
        return with_settings(_hypergraph(tree, nodes, [*sets, *edges], context), about, context)
    if any(defaults[e] is None and "directed" not in e.attrib for e in edges):
        words = 'There is no "edgedefault", so the graph was read as directed.'
        context.assume_direction(words, directed=True)
    records = [_edge(tree, edge, defaults[edge] is not False, family is not None, context) for edge in edges]
    records = as_drawn(records, [_arrows(edge) for edge in edges], context)
    directed = graph.get("edgedefault", "").strip().lower() != "undirected"
    document = labelled_graph([_node(tree, node) for node in nodes], records, directed, context)
    return with_settings(document, about, context)


class _Tree(TreeBuilder):
    """The parsed file, with the line of each element."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.place: dict[Element, str] = {}
        self._depth, self._skipped = 0, text[: len(text) - len(text.lstrip())].count("\n")
        at_most(text.count("<") - text.count("</"), "tags", MAX_CELLS)
        _refuse_too_many(text)
        self._parser = DefusedXMLParser(target=self, encoding="utf-8")
        try:
            self._parser.feed(text.lstrip().encode("utf-8", "replace"))
            self.root: Element = self._parser.close()
        except ParseError as error:
            place, cause = f"line {error.position[0] + self._skipped}", str(error).rpartition(": line")[0]
            raise InputError(Problem(place, f"this is not valid XML ({cause})")) from None
        except DefusedXmlException:
            raise InputError(Problem("file", "it defines XML entities, which are not expanded")) from None
        keys = self.root.findall("{*}key")
        self._names = {key.get("id"): str(key.get("attr.name", key.get("id"))) for key in keys}
        self._defaults = [(key, text) for key in keys if (text := key.findtext("{*}default"))]
        at_most(len(self._defaults) * len(self.place), "default values", 5 * MAX_CELLS)

    def start(self, tag: Any, attrs: Any, /) -> Element:
        element: Element = super().start(tag, attrs)
        self.place[element] = f"line {self._parser.parser.CurrentLineNumber + self._skipped}"
        self._depth += 1
        within_nesting(self._depth, self.place[element])
        return element

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag)

    def attributes(self, item: Element) -> Attributes:
        """All that a node, an edge or the graph has, by lower-case name, with the keys' defaults."""
        scopes = ("all", _tag(item))
        texts = {key.get("id"): text for key, text in self._defaults if key.get("for", "all") in scopes}
        texts |= {data.get("key"): data.text or "" for data in item.findall("{*}data")}
        named = {self._names.get(i, str(i)): text for i, text in texts.items()}
        in_tag = {name: text for name, text in item.attrib.items() if name not in _IN_TAG}
        found = {name.lower(): text.strip() for name, text in (in_tag | named).items() if text.strip()}
        return dict.fromkeys(_markup_in(item), NESTED) | found


def _refuse_too_many(text: str) -> None:
    """The tags are counted in a small part of the time that it takes to parse them.

    Our file of a set system is let through, as it has a node for each set and an edge for each membership.
    """
    if text.count("<") <= MAX_RECORDS or re.search(r"""["']bipartite["']|\sbipartite\s*=""", text, re.I):
        return
    seen = Counter[str]()
    for found in _COUNTED.finditer(text):
        if tag := found["tag"]:
            seen[tag] += 1
            at_most(seen[tag], f"{tag}s", MAX_RECORDS)


def _markup_in(item: Element) -> Iterator[str]:
    """The tags that are not read: in its data, as yEd's colours are, or beside that, as ports are."""
    for child in item:
        if _tag(child) == "data":
            inner = (part for shape in child for part in (list(shape) or [shape]))
            yield from (f"<{_tag(part)}>" for part in inner if _tag(part) not in _DRAWN)
        elif _tag(item) != "graph" and _tag(child) not in ("graph", "endpoint"):
            yield f"<{_tag(child)}>"


def _tag(item: Element) -> str:
    return item.tag.rpartition("}")[2]


def _items(
    tree: _Tree, graph: Element, directed: bool | None, context: ReadContext
) -> Iterator[tuple[Element, bool | None]]:
    """All that a graph and those nested in it hold, each with the nearest ``edgedefault``."""
    if (default := graph.get("edgedefault")) is not None:
        directed = _EDGE_DEFAULTS.get(default.strip().lower())
        if directed is None and context.options.directed is None:
            cause = f'"edgedefault" should be "directed" or "undirected", not {quoted(default)}'
            context.complain(tree.place[graph], Doubt(cause, DIRECTED, UNDIRECTED))
    for item in graph:
        if _tag(item) == "locator" or item.find("{*}locator") is not None:
            context.complain(tree.place[item], "its content is in another file, which is not fetched")
        yield item, directed
        for inner in item.findall("{*}graph") if _tag(item) != "data" else ():
            yield from _items(tree, inner, directed, context)


def _drawn(item: Element, tag: str) -> str:
    """The first of yEd's labels that has a text."""
    texts = (" ".join((label.text or "").split()) for label in item.iterfind(f"{{*}}data//{{*}}{tag}"))
    return next(filter(None, texts), "")


def _arrows(edge: Element) -> Arrows:
    arrows = edge.find("{*}data//{*}Arrows")
    if arrows is None:
        return None
    return arrows.get("source", "none") != "none", arrows.get("target", "none") != "none"


def _values(tree: _Tree, item: Element, context: ReadContext) -> dict[str, str]:
    return with_exact_values(tree.attributes(item), tree.place[item], context)


def _edge(tree: _Tree, edge: Element, directed: bool, is_ours: bool, context: ReadContext) -> EdgeRecord:
    place, columns, name = tree.place[edge], _values(tree, edge, context), edge.get("id", "").strip()
    if label := _drawn(edge, "EdgeLabel"):
        columns["label"] = label
    if is_ours:  # networkx saves the id that it read as one more value.
        name = columns.pop("id", name)
        name = columns.pop("label", name)
    own = edge.get("directed", str(directed)).strip().lower()
    if own not in TRUTH:
        context.complain(place, f'"directed" should be "true" or "false", not {quoted(own)}')
    ends = edge.get("source", ""), edge.get("target", "")
    return EdgeRecord(place, *ends, name, columns, TRUTH.get(own, directed))


def _node(tree: _Tree, node: Element) -> NodeRecord:
    """Graph Online has the name in the node's tag, as mainText."""
    values, geometry = tree.attributes(node), node.find("{*}data//{*}Geometry")
    in_tag = {name.lower() for name in node.attrib}
    labels = [*(name for name in ("label", "name") if name not in in_tag), "maintext"]
    label = _drawn(node, "NodeLabel") or take(values, *labels)
    point = take_position(values if geometry is None else dict(geometry.attrib))
    return NodeRecord(tree.place[node], node.get("id", ""), label, point, values.keys())


def _elements(tree: _Tree, nodes: list[Element], context: ReadContext) -> dict[str, ElementRecord]:
    elements = {}
    for node in nodes:
        if not (e := node.get("id", "")).strip() or e in elements:
            context.complain(tree.place[node], "each node needs an id of its own")
        elements[e] = ElementRecord(tree.place[node], _values(tree, node, context))
    return elements


def _hypergraph(tree: _Tree, nodes: list[Element], sets: list[Element], context: ReadContext) -> Document:
    """The nodes are the elements, by their ids. Beside hyperedges, a plain edge is a set of two."""
    elements, records = _elements(tree, nodes, context), []
    for item in sets:
        ends = [end.get("node", "") for end in item.findall("{*}endpoint")]
        ends += [item.attrib[key] for key in ("source", "target") if key in item.attrib]
        for e in (e for e in ends if e not in elements):
            context.complain(tree.place[item], f"{quoted(e)} is not a node of the file")
        records.append(SetRecord(tree.place[item], item.get("id", "").strip(), ends, tree.attributes(item)))
    if any(end.get("type") in ("in", "out") for item in sets for end in item.findall("{*}endpoint")):
        context.notes.append("A set has no direction, so all ends of each hyperedge were joined.")
    return set_document(records, elements, context)


def _incidence_graph(
    tree: _Tree, nodes: list[Element], edges: list[Element], context: ReadContext
) -> Document:
    """As we write a set system: ``bipartite`` is 1 at a set, and ``position`` numbers its edges."""
    elements, sets, labels = _elements(tree, nodes, context), {}, {}
    for name, node in list(elements.items()):
        label = node.columns.pop("label", name)
        if node.columns.pop("bipartite", "0") == "1":
            sets[name] = SetRecord(node.place, label, [], elements.pop(name).columns)
        else:
            labels[name] = label
    names = dict(
        zip(labels, distinct_names(list(labels.values()), "node labels", context.notes), strict=True)
    )

    def place_in_set(edge: Element) -> float:
        text = tree.attributes(edge).get("position", "")
        return int(text) if is_whole(text) else math.inf

    for edge in sorted(edges, key=place_in_set):
        context.account.meet(
            OF_EDGES, (name for name in tree.attributes(edge) if name not in ("position", "id"))
        )
        name, e = sorted((edge.get("source", ""), edge.get("target", "")), key=elements.__contains__)
        if name in sets and e in elements:
            sets[name].elements.append(names[e])
        else:
            context.complain(tree.place[edge], "in a set system, an edge should join a set and an element")
    return set_document(list(sets.values()), {names[e]: node for e, node in elements.items()}, context)
