"""A document as the text of a link: the version, a full stop, and deflated JSON in URL-safe base 64."""

import base64
import json
import zlib

from decomp.core.errors import InputError, Problem
from decomp.core.limits import MAX_LINK_BYTES, at_most
from decomp.documents.records import VERSION, Document, check_version
from decomp.formats.instance_file import read_document
from decomp.formats.text.decoding import decode

#: Servers and mail programs cut off addresses that are much longer.
LONGEST_LINK = 8000


def link_text(document: Document) -> str | None:
    return packed(json.dumps(document, ensure_ascii=False, separators=(",", ":")))


def read_link(text: str) -> Document:
    return read_document(unpacked(text), [])


def packed(text: str) -> str | None:
    """None if it would unpack to more than a link may."""
    if len(content := text.encode()) > MAX_LINK_BYTES:
        return None
    return f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(content, 9)).decode().rstrip('=')}"


def unpacked(text: str) -> str:
    damaged = InputError(Problem("link", "it is cut off or damaged; ask for it again, or for the file"))
    version, stop, digits = text.partition(".")
    if not stop:
        raise damaged
    check_version(version)
    unpacker = zlib.decompressobj()
    try:
        content = unpacker.decompress(base64.urlsafe_b64decode(digits + "=="), MAX_LINK_BYTES + 1)
    except ValueError, zlib.error:
        raise damaged from None
    at_most(len(content), "bytes unpacked", MAX_LINK_BYTES, "link")
    if not unpacker.eof:
        raise damaged
    return decode(content)
