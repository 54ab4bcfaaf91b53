"""The library's ways to an instance: from a file, from a networkx graph, and from plain sets."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from fractions import Fraction
from numbers import Integral
from numbers import Number as AnyNumber
from os import PathLike
from typing import Any

import networkx as nx

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.exact import as_fraction
from decomp.core.limits import at_most
from decomp.core.locations import SAMPLES
from decomp.core.question import emptiness
from decomp.documents.names import first_few, repeated
from decomp.documents.records import VERSION, Document, SetEntry, SetsDocument, named_sets
from decomp.formats.account import OF_GRAPH, Holes
from decomp.formats.attributes import NESTED
from decomp.formats.graphs.graph_document import EdgeRecord, NodeRecord, labelled_graph
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.reading import corrected, reading_from
from decomp.formats.samples import sample_titles
from decomp.library.arguments import (
    FileName,
    Labelled,
    Number,
    as_labels,
    as_list,
    by_label,
    described,
    has_labels,
    is_missing,
    is_numbered,
    one_of,
)
from decomp.library.instance import Instance, built
from decomp.library.notes import EmptyQuestion, warn
from decomp.library.sources import File, instance_of


def load(
    path: FileName,
    *,
    source: str | None = None,
    sink: str | None = None,
    format: str | None = None,
    columns: Mapping[str, str] | None = None,
    directed: bool | None = None,
    header: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    snap: bool = False,
    delimiter: str | None = None,
    merge_names: bool = False,
    totals: str | None = None,
    nodes: FileName | None = None,
) -> Instance:
    """Read an instance from a file in any format, with the options that docs/formats.md describes.

    Whatever the reader had to assume comes as a ``Note``.

    >>> import decomp, pathlib, tempfile
    >>> path = pathlib.Path(tempfile.mkdtemp(), "roads.csv")
    >>> _ = path.write_text("from,to,rho\\nx,y,1/2\\ny,z,1/2\\n")
    >>> decomp.load(path, source="x", sink="z")
    <Instance: roads; 3 nodes, 2 arcs>
    """
    if not isinstance(path, str | PathLike):
        cause = f"{described(path)} is no file name; from_sets and from_networkx take data that is in memory"
        raise InputError(Problem("path", cause))
    file = File(
        path,
        format=format,
        encoding=encoding,
        sheet=sheet,
        header=header,
        decimal=decimal,
        directed=directed,
        columns=columns,
        snap=snap,
        delimiter=delimiter,
        merge_names=merge_names,
        totals=totals,
        source=source,
        sink=sink,
        nodes=nodes,
    )
    return instance_of(file)


def sample(name: str) -> Instance:
    """One of the instances in the app's Gallery, by the name that its address has.

    >>> import decomp
    >>> decomp.sample("triangle").elements
    ('a', 'b', 'c')
    """
    path = SAMPLES / f"{name}.json"
    if not str(name).replace("-", "").isalnum() or not path.is_file():
        one_of(name, sorted(sample_titles()), "name")
    return instance_of(path)


def from_dict(data: Mapping[str, Any]) -> Instance:
    """An instance of any kind, from what its JSON file would hold. Numbers may also be fractions.

    >>> import decomp
    >>> chain = {"version": 1, "kind": "poset", "order": [["a", "b"]], "rho": {"a": 0.25, "b": 0.75}}
    >>> decomp.from_dict(chain).members
    (<Member: {a, b}, π = 1>,)
    """
    if not isinstance(data, Mapping):
        raise InputError(Problem("data", f"it should be a dict, and is {described(data)}"))
    return instance_of(data)


def from_networkx(
    graph: Any,
    source: Hashable,
    sink: Hashable,
    *,
    rho: str | None = "rho",
    mu: str | None = None,
    snap: bool = False,
) -> Instance:
    """The paths of any of networkx's four graph classes, with ρ and μ in these edge attributes.

    μ is in "mu" by default, if any edge has it. An edge is named by its attribute "id", or after its ends.
    Any other attribute can be the ``cost`` of ``game``.
    With ``rho=None`` all marginals are 0, which will do for ``game`` and ``sufficient``.

    >>> import decomp, networkx as nx
    >>> graph = nx.DiGraph([("s", "a", {"rho": 0.25}), ("a", "t", {"rho": "3/4"})])
    >>> result = decomp.solve(decomp.from_networkx(graph, "s", "t"))
    >>> sorted((sorted(s), str(p)) for s, p in result.distribution.items())
    [(['at'], '3/4'), (['sa'], '1/4')]
    """
    if not isinstance(graph, nx.Graph):
        cause = f"{described(graph)} is no networkx graph; networkx.from_pandas_edgelist makes one of a table"
        raise InputError(Problem("graph", cause))
    for place, attribute in (("rho", rho), ("mu", mu)):
        if attribute is not None and not isinstance(attribute, str | Integral):
            cause = "it should name an edge attribute; networkx.set_edge_attributes stores values in one"
            raise InputError(Problem(place, cause))
    at_most(graph.number_of_nodes(), "nodes", place="graph")
    at_most(graph.number_of_edges(), "edges", place="graph")
    columns = {"rho": "" if rho is None else str(rho)} | ({"mu": str(mu)} if mu else {})
    context, name = ReadContext(Options(columns=columns, snap=snap)), _names(graph, "nodes")
    edges = []
    for u, v, data in graph.edges(data=True):
        place, values = f"edge ({name[u]}, {name[v]})", _attributes(data)
        edges.append(EdgeRecord(place, name[u], name[v], values.pop("id", ""), values, graph.is_directed()))
    nodes = [NodeRecord("nodes", name[v], unused=_attributes(data)) for v, data in graph.nodes(data=True)]
    document = labelled_graph(nodes, edges, graph.is_directed(), context)
    context.account.meet(OF_GRAPH, _attributes(graph.graph))
    start, end = (name[node] if node in graph else str(node) for node in (source, sink))
    return _built(document | {"source": start, "sink": end}, context, rho is not None)


def _attributes(data: Mapping[Any, Any]) -> dict[str, str]:
    """NaN is an empty cell. Anything but a text or a number, such as a geometry, is not written out."""
    found = {}
    for key, value in data.items():
        if is_missing(value):
            found[str(key)] = ""
        else:
            is_plain = key == "id" or isinstance(value, str | AnyNumber) or getattr(value, "ndim", None) == 0
            found[str(key)] = _text(value) if is_plain else NESTED
    return found


def from_sets(
    sets: Iterable[Iterable[Hashable]] | Labelled,
    rho: Labelled | None = None,
    pi: Number | Iterable[Number] | Labelled | None = None,
    *,
    snap: bool = False,
) -> Instance:
    """Listed sets over the keys of ``rho``, as a sequence or as a dict by name.

    ``pi`` is one number for all, a sequence in the sets' order, or a dict by name or by frozenset. A set that
    it leaves out asks for min(1, ρ(P)). A pandas Series may stand for any of these dicts, and is matched by
    its labels. A NumPy array may stand for a sequence, but not for ``rho``, which needs labels.

    Without ``rho``, the elements are those of the sets, with the marginals 0. That will do for ``game`` and
    ``sufficient``.

    >>> import decomp
    >>> triangle = decomp.from_sets([{1, 2}, {2, 3}, {1, 3}], dict.fromkeys([1, 2, 3], "1/2"), pi=1)
    >>> print(decomp.solve(triangle).status)
    infeasible
    """
    marginals = {} if rho is None else by_label(rho, "rho")
    position = {e: i for i, e in enumerate(marginals)}
    context, given, padded = ReadContext(Options(snap=snap)), [], []
    labelled = _labelled_sets(sets)
    at_most(len(marginals), "elements", place="rho")
    at_most(len(labelled), "sets", place="sets")
    for i, (label, inside) in enumerate(labelled, 1):
        place = f"set {i if label is None else quoted(str(label))}"
        cells = as_labels(inside, place)
        elements = [e for e in cells if not is_missing(e) or e in position]
        if len(elements) < len(cells):
            padded.append(place)
        if isinstance(inside, Set):
            elements.sort(key=lambda e: (position.get(e, -1), str(e)))
        given.append((label, elements))
    if padded:
        context.notes.append(f"NaN and None are empty cells and no elements, in {first_few(padded, 6)}.")
    if rho is None:
        marginals = {e: 0 for _, elements in given for e in elements}
    name, entries = _names(marginals, "elements"), []
    needs = _requirements(given, pi)
    for (label, elements), need in zip(given, needs, strict=True):
        entry = SetEntry(elements=[name.get(e, str(e)) for e in elements])
        if label is not None:
            entry["name"] = str(label)
        if not is_missing(need):
            entry["pi"] = _text(need)
        entries.append(entry)
    asked = zip(named_sets(entries), needs, strict=True)
    without_pi = [(label, "") for (label, _), need in asked if need is not None and is_missing(need)]
    without_rho = [(name[e], "") for e, value in marginals.items() if is_missing(value)]
    context.account.holes |= {"rho": Holes("elements", without_rho), "pi": Holes("sets", without_pi)}
    texts = {name[e]: "0" if is_missing(value) else _text(value) for e, value in marginals.items()}
    return _built(
        SetsDocument(version=VERSION, kind="explicit", rho=texts, sets=entries), context, rho is not None
    )


def _labelled_sets(sets: Any) -> list[tuple[Any, Any]]:
    """Each set after its label, or after None."""
    if isinstance(sets, nx.classes.reportviews.OutEdgeView):
        # It is also a dict, from each edge to its attributes.
        return [(None, ends) for ends in sets()]
    if has_labels(sets):
        return list(by_label(sets, "sets").items())
    advice = "give a list, a dict or a Series that has the elements of each set"
    return [(None, inside) for inside in as_list(sets, "sets", advice)]


def _requirements(sets: Sequence[tuple[Any, list[Hashable]]], pi: Any) -> Sequence[Number | None]:
    if pi is None or isinstance(pi, str | AnyNumber) or getattr(pi, "ndim", None) == 0:
        return [pi] * len(sets)
    # Where neither side has labels of its own, the positions are the labels.
    if has_labels(pi) and not (is_numbered(pi) and all(label is None for label, _ in sets)):
        return _by_set(sets, by_label(pi, "pi"))
    advice = "give one number, a sequence in the order of the sets, or a dict or a Series by their names"
    if isinstance(pi, set | frozenset) or (getattr(pi, "ndim", 1) > 1):
        raise InputError(Problem("pi", f"{described(pi)} is not one value after another; {advice}"))
    values = list(by_label(pi, "pi").values()) if has_labels(pi) else as_list(pi, "pi", advice)
    if len(values) != len(sets):
        raise InputError(Problem("pi", f"it has {len(values)} values for {len(sets)} sets"))
    return values


def _by_set(sets: Sequence[tuple[Any, list[Hashable]]], pi: Mapping[Any, Number]) -> list[Number | None]:
    known = {key for label, inside in sets for key in (label, frozenset(inside)) if key is not None}
    if unknown := [key for key in pi if key not in known]:
        cause = f"{quoted(str(unknown[0]))} is no set's name or frozenset; a list is matched by position"
        raise InputError(Problem("pi", cause))
    return [pi.get(label, pi.get(frozenset(inside))) for label, inside in sets]


def _names(items: Iterable[Any], what: str) -> dict[Any, str]:
    names = {item: str(item) for item in items}
    if twice := repeated(names.values()):
        raise InputError(
            Problem(what, f"two of them are written {quoted(twice[0])}, so they would become one")
        )
    return names


def _text(value: object) -> str:
    """A float is read by its shortest decimal text, so 0.1 is 1/10."""
    return as_fraction(value) if isinstance(value, Fraction) else str(value)


def _built(document: Document, context: ReadContext, has_rho: bool) -> Instance:
    """Whoever leaves ρ out needs no warning of what follows from that."""
    reading = reading_from(corrected(document, context), "json", context)
    warn(reading.notes)
    instance = built(reading)
    warn((found for found in emptiness(instance) if has_rho or found.reason == "no_members"), EmptyQuestion)
    return instance
