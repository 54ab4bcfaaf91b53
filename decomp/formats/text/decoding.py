"""Bytes to text: the one place where encodings, workbooks and line ends are dealt with."""

import codecs
import re
from pathlib import Path

from decomp.core.errors import InputError, Problem, quoted
from decomp.core.limits import MAX_BYTES
from decomp.formats.offers import ENCODING, question
from decomp.formats.read_context import ReadContext
from decomp.formats.text.code_pages import in_likely_code_page
from decomp.formats.text.workbook import is_workbook, sheet_text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["']([\w.-]+)["']""")
#: The encodings that a file may declare, or a user choose, by the names that Python gives them.
_ALLOWED = re.compile(
    r"utf-(8|16|32).*|cp\d+|iso8859-\d+|ascii|mac-\w+|koi8-\w|shift_jis|euc_\w+|gb\w+|big5\w*"
)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(Problem(str(path), error.strerror or "it cannot be read")) from None


def decode(data: bytes, context: ReadContext | None = None) -> str:
    """The text, with every line end as ``\\n``. A guess at the encoding is noted."""
    context = context or ReadContext()
    if len(data) > MAX_BYTES:
        raise InputError(Problem("file", f"it is larger than {MAX_BYTES // 1_000_000} MB"))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(Problem("file", "it is an old or a locked Excel file; save it as xlsx or CSV"))
    text = sheet_text(data, context) if is_workbook(data) else _characters(data, context)
    if re.search("[\0-\x08]", text):
        raise InputError(Problem("file", "it is not text; save it as JSON, CSV, xlsx or GraphML"))
    text = text.replace("\r\n", "\n").replace("\r", "\n").strip("\ufeff\x1a")
    return re.sub(r"^```\w*$", "", text, flags=re.MULTILINE)  # Pasted text often brings its Markdown fence.


def _characters(data: bytes, context: ReadContext) -> str:
    if chosen := context.options.encoding:
        try:
            return data.decode(_known(chosen))
        except LookupError:
            raise InputError(Problem("encoding", f"{quoted(chosen)} is not known")) from None
        except UnicodeError:
            raise InputError(Problem("encoding", f"the file is not {quoted(chosen)}")) from None
    try:
        return data.decode(_known(_marked_encoding(data) or "utf-8"))
    except UnicodeError, LookupError:
        _refuse_damaged_utf8(data)
        return in_likely_code_page(data, context.notes)


def _refuse_damaged_utf8(data: bytes) -> None:
    """Text in a code page is seldom valid UTF-8 for the most part."""
    text = data.decode(errors="replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) > 4 * broken > 0:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        words = "the file is UTF-8 but for a byte here; mend it, or choose a code page"
        raise question(words, ENCODING, place=f"line {line}")


def _known(encoding: str) -> str:
    name = codecs.lookup(encoding.replace("\0", "")).name
    if not _ALLOWED.fullmatch(name):
        raise LookupError(name)
    return name


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 4 and data[1] == data[3] == 0:
        return "utf-16-le"
    if len(data) >= 4 and data[0] == data[2] == 0:
        return "utf-16-be"
    if re.search(rb'charset ?= ?"?(latin-?1|iso-?8859-1)\b', data[:2000], re.IGNORECASE):
        return "latin-1"
    declared = _DECLARED.match(data[:200])
    name = declared[1].decode() if declared else None
    # A declaration that can be read as ASCII is wrong if it says UTF-16.
    return None if name and name.lower().startswith("utf") else name
