"""Bytes to text: the one place where encodings and line ends are dealt with."""

import codecs
import re
from pathlib import Path

from decomp.errors import InputError, Problem

MAX_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["']([\w.-]+)["']""")


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(Problem(str(path), error.strerror or "it cannot be read")) from None


def decode(data: bytes, notes: list[str]) -> str:
    """The text, with every line end as ``\\n``. A guess at the encoding is added to ``notes``."""
    if len(data) > MAX_BYTES:
        raise InputError(Problem("file", f"it is larger than {MAX_BYTES // 1_000_000} MB"))
    try:
        text = data.decode(_marked_encoding(data) or "utf-8")
    except (UnicodeError, LookupError):
        text = data.decode("cp1252", errors="replace")
        notes.append(
            "The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8."
        )
    if re.search("[\0-\x08]", text):
        raise InputError(Problem("file", "it is not text; save it as JSON, CSV or GraphML"))
    text = text.replace("\r\n", "\n").replace("\r", "\n").strip("\ufeff\x1a")
    return re.sub(r"^```\w*$", "", text, flags=re.MULTILINE)  # Pasted text often brings its Markdown fence.


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 4 and data[1] == data[3] == 0:
        return "utf-16-le"
    if len(data) >= 4 and data[0] == data[2] == 0:
        return "utf-16-be"
    declared = _DECLARED.match(data)
    name = declared[1].decode() if declared else None
    # A declaration that can be read as ASCII is wrong if it says UTF-16.
    return None if name and name.lower().startswith("utf") else name
