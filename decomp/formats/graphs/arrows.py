"""yEd calls every graph directed, whatever is drawn. Here the arrowheads have their say."""

from collections.abc import Sequence
from dataclasses import replace

from decomp.formats.graphs.graph_document import EdgeRecord
from decomp.formats.offers import DIRECTED
from decomp.formats.read_context import ReadContext

#: Whether an edge has an arrowhead at its source and at its target, or None if the file does not say.
Arrows = tuple[bool, bool] | None

_NONE, _BACKWARDS, _BOTH = (False, False), (True, False), (True, True)


def as_drawn(edges: Sequence[EdgeRecord], arrows: Sequence[Arrows], context: ReadContext) -> list[EdgeRecord]:
    if context.options.directed is False or not all(edge.directed for edge in edges):
        return list(edges)
    if edges and context.options.directed is None and all(ends in (_NONE, _BOTH) for ends in arrows):
        words = "The file says directed, but no arrow points one way only, so it was read as undirected."
        context.doubt(words, DIRECTED)
        return [replace(edge, directed=False) for edge in edges]
    drawn = list(zip(edges, arrows, strict=True))
    unclear = [edge for edge, ends in drawn if ends in (_NONE, _BOTH)]
    if unclear:
        words = (
            f"No arrow, or one at each end, is drawn on {len(unclear):,} of the {len(edges):,} edges, "
            f"first in {unclear[0].place}. They were read as directed, from where they were begun."
        )
        context.assume_direction(words, directed=True)
    if turned := [edge for edge, ends in drawn if ends == _BACKWARDS]:
        context.notes.append(
            f"Edges whose only arrow is at their source ({len(turned):,}, first in {turned[0].place}) "
            "run the way that it points."
        )
    return [replace(e, tail=e.head, head=e.tail) if ends == _BACKWARDS else e for e, ends in drawn]
