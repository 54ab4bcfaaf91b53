"""What ``committee`` and ``verify`` take for a table of candidates."""

from typing import Any

from decomp.documents.records import Document
from decomp.formats import candidates as pools
from decomp.formats.read_context import Options, ReadContext
from decomp.formats.text.decoding import read_bytes
from decomp.library.arguments import as_path
from decomp.library.frames import table_text
from decomp.library.notes import tell
from decomp.library.sources import file_of, options_of, reading_of
from decomp.views.reading import summary


def candidates_of(candidates: Any) -> pools.Table | Document:
    """The notes on a table have not been given out yet."""
    if file := file_of(candidates):
        context, path = ReadContext(options_of(file)), as_path(file.path, "path")
        found = pools.read_candidates(path.name, read_bytes(path), context)
        if isinstance(found, pools.Table):
            return found
        tell(summary(found), found.notes)
        return found.document
    if not hasattr(candidates, "to_csv"):
        return reading_of(candidates).document
    context = ReadContext(Options(header=True, decimal="point", delimiter=","))
    return pools.Table.read(table_text(candidates), context.notes, context)
