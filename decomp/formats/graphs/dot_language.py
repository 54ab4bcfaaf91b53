"""The DOT language, with the meaning that Graphviz gives it. The tests compare the two on generated files.

pydot is not used: it takes exponential time in the nesting of braces, and gives no lines. Through networkx it
also loses the edges inside subgraphs.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise, product

from decomp.core.limits import MAX_CELLS, MAX_NESTING, at_most, within_nesting
from decomp.formats.attributes import Attributes
from decomp.formats.text.tokens import Tokens

_LETTER = r"(?:\w|[^\x00-\x7f\s])"
_NUMERAL = r"-?(?:\.\d++|\d++(?:\.\d*+)?+)"
_HTML = r"<(?:[^<>]++|" * MAX_NESTING + "(?!)" + r")*+>" * MAX_NESTING
#: A "loose" token begins as a number and goes on, as 1e-05 and 1/3 do. Graphviz would cut it in two.
_TOKEN = re.compile(
    rf"""(?P<skip>\s+|//.*|\#.*|/\*[\s\S]*?\*/)
    |(?P<sign>->|--|[{{}}\[\]=;,:+])
    |(?P<text>"(?:[^"\\]++|\\[\s\S])*+")
    |(?P<html>{_HTML})
    |(?P<loose>{_NUMERAL}(?:[eE][+-]\d|/\d|[.%]|{_LETTER})++)
    |(?P<numeral>{_NUMERAL})
    |(?P<word>(?:[^\W\d]|[^\x00-\x7f]){_LETTER}*+)""",
    re.VERBOSE,
)
#: All other backslashes stay, for labels to interpret.
_ESCAPES = {'\\"': '"', "\\\n": ""}


class Html(str):
    """What was written between < and >. As a name it equals the same text in quotes."""


@dataclass
class Node:
    name: str
    place: str
    attributes: Attributes


@dataclass
class Edge:
    tail: str
    head: str
    place: str
    attributes: Attributes


@dataclass
class _Scope:
    """A graph or subgraph. One that is opened again still has its nodes, subgraphs and own defaults."""

    parent: _Scope | None = None
    own: dict[str, Attributes] = field(default_factory=lambda: {"graph": {}, "node": {}, "edge": {}})
    nodes: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, _Scope] = field(default_factory=dict)

    def defaults(self, kind: str) -> Attributes:
        return (self.parent.defaults(kind) if self.parent else {}) | self.own[kind]


class Graph:
    """The one graph of a text. The names of attributes are in lower case."""

    def __init__(self, text: str) -> None:
        tokens = self._tokens = Tokens(text, _TOKEN, "DOT")
        self.nodes: dict[str, Node] = {}
        self.edges: list[Edge] = []
        #: The ends of each statement that named an earlier edge again.
        self.repeats: list[tuple[str, str]] = []
        #: The names of the attributes that subgraphs have.
        self.of_subgraphs: dict[str, None] = {}
        self._by_key: dict[tuple[Collection[str], str | None], Edge] = {}
        self._values = 0
        self.strict = bool(self._keyword("strict"))
        kind = self._keyword("graph", "digraph") or tokens.unexpected('"graph" or "digraph"')
        self.directed = kind == "digraph"
        self.name = "" if tokens.next.kind == "sign" else self._value()
        top = _Scope()
        self._statements(top, 0)
        if tokens.next.kind != "end":
            tokens.unexpected("the end of the file, after its one graph,")
        self.attributes = top.own["graph"]

    def _keyword(self, *words: str) -> str | None:
        found = self._tokens.next.kind == "word" and self._tokens.next.text.lower() in words
        return self._tokens.take().text.lower() if found else None

    def _name(self) -> str:
        tokens = self._tokens
        if tokens.next.kind == "loose":
            tokens.fail(tokens.next, "begins with a number, so it needs quotes")
        if tokens.next.kind in ("word", "numeral"):
            return tokens.take().text
        parts: list[str] = []
        while not parts or tokens.skip("+"):
            if tokens.next.kind not in ("text", "html"):
                tokens.unexpected("a name")
            kind, text, _ = tokens.take()
            inner = text[1:-1]
            parts.append(Html(inner) if kind == "html" else re.sub(r"\\[\s\S]", _unescaped, inner))
        return parts[0] if len(parts) == 1 else "".join(parts)

    def _value(self) -> str:
        """Where only one value can stand, a loose token is whole even without quotes."""
        return self._tokens.take().text if self._tokens.next.kind == "loose" else self._name()

    def _attributes(self) -> Attributes:
        tokens, found = self._tokens, {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                first, key = tokens.next, self._name().lower()
                if tokens.skip("="):
                    found[key] = self._value()
                elif first.kind == "numeral":
                    tokens.fail(first, "is the value of nothing; a decimal needs a point, or quotes")
                else:
                    found[key] = "true"
                tokens.skip(",", ";")
        return found

    def _statements(self, scope: _Scope, depth: int) -> None:
        tokens = self._tokens
        within_nesting(depth, tokens.next.place)
        tokens.expect("{")
        while not tokens.skip("}"):
            if kind := self._keyword("graph", "node", "edge"):
                scope.own[kind] |= {key: text for key, text in self._attributes().items() if key != "key"}
            elif not tokens.skip(";"):
                self._statement(scope, depth)

    def _statement(self, scope: _Scope, depth: int) -> None:
        tokens = self._tokens
        place, ends = tokens.next.place, [self._end(scope, depth)]
        while tokens.skip("->" if self.directed else "--"):
            ends.append(self._end(scope, depth))
        if tokens.next.kind == "sign" and tokens.next.text in ("->", "--"):
            tokens.fail(tokens.next, f"joins no nodes of a {'digraph' if self.directed else 'graph'}")
        attributes = self._attributes()
        if len(ends) == 1:
            for name in ends[0] if isinstance(ends[0], list) else ():
                self._count(len(attributes))
                self.nodes[name].attributes |= attributes
            return
        key, defaults = attributes.pop("key", None), scope.defaults("edge")
        for tails, heads in pairwise(end if isinstance(end, list) else list(end.nodes) for end in ends):
            at_most(len(self.edges) + len(self.repeats) + len(tails) * len(heads), "edges", place=place)
            self._count(len(defaults) + len(tails) * len(heads) * (len(defaults) + len(attributes)))
            for tail, head in product(tails, heads):
                self._add(Edge(tail, head, place, defaults | attributes), key, attributes)

    def _add(self, edge: Edge, key: str | None, written: Attributes) -> None:
        """An edge that is named again takes what is written at it, but no defaults."""
        ends = (edge.tail, edge.head) if self.directed else frozenset([edge.tail, edge.head])
        known = self._by_key.get((ends, key)) if self.strict or key is not None else None
        if known:
            known.attributes |= written
        if known or (self.strict and (ends, None) in self._by_key):
            self.repeats.append((edge.tail, edge.head))
        else:
            self._by_key[ends, key] = self._by_key[ends, None] = edge
            self.edges.append(edge)

    def _end(self, scope: _Scope, depth: int) -> _Scope | list[str]:
        """A subgraph or a list of nodes. A statement ``key = value`` ends up here too, as an empty list."""
        tokens, names = self._tokens, list[str]()
        if (named := self._keyword("subgraph")) or (tokens.next.kind, tokens.next.text) == ("sign", "{"):
            inner = _Scope(scope)
            if named and tokens.next.kind != "sign":
                inner = scope.subgraphs.setdefault(self._value(), inner)
            self._statements(inner, depth + 1)
            self._count(len(inner.nodes))
            scope.nodes |= inner.nodes
            self.of_subgraphs |= dict.fromkeys(inner.own["graph"])
            return inner
        while not names or tokens.skip(","):
            place, name = tokens.next.place, self._name()
            if tokens.skip("="):
                scope.own["graph"][name.lower()] = self._value()
                return []
            while tokens.skip(":"):  # A port is a spot on the same node.
                self._name()
            if name not in self.nodes:
                self.nodes[name] = Node(name, place, scope.defaults("node"))
                self._count(len(self.nodes[name].attributes))
                at_most(len(self.nodes), "nodes", place=place)
            scope.nodes[name] = None
            names.append(name)
        return names

    def _count(self, values: int) -> None:
        self._values += values
        at_most(self._values, "values, once defaults and subgraphs are written out", MAX_CELLS)


def _unescaped(pair: re.Match[str]) -> str:
    return _ESCAPES.get(pair[0], pair[0])
