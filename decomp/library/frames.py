"""A data frame as the text of a table, so that it is read as its file would be."""

from typing import Any

from decomp.library.arguments import is_series


def table_text(frame: Any) -> str:
    """CSV. Each level of an index is a column, unless pandas made the index up."""
    if is_series(frame):
        has_votes = frame.name is None and frame.dtype.kind in "iuf"
        frame = frame.to_frame("votes") if has_votes else frame.to_frame()
    levels = (label if isinstance(label, tuple) else (label,) for label in frame.columns)
    headings = [" ".join(filter(None, map(str, parts))) for parts in levels]
    flat = frame.set_axis(headings, axis="columns")
    is_made_up = frame.index.names == [None] and list(frame.index) == list(range(len(frame)))
    # ``set_index(..., drop=False)`` leaves the index among the columns.
    if is_made_up or all(str(name) in headings for name in frame.index.names):
        return str(flat.to_csv(index=False))
    labels = ["index" if name is None else str(name) for name in frame.index.names]
    return str(flat.to_csv(index_label=labels))
