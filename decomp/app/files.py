"""Files for the visitor to save. They go by the outbox, and so after all that the visitor has sent before."""

import base64
import gzip
import re
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from decomp.app.analysis import Analysis
from decomp.app.history import History
from decomp.app.jobs import obeying, refusing
from decomp.app.session import Session
from decomp.app.workspace import INSTANCE, as_content
from decomp.documents.records import Document
from decomp.formats.instance_file import write_document
from decomp.library import Written, export

#: The time that writing one file may take.
SECONDS = 120.0


@dataclass(frozen=True)
class File:
    name: str
    media: str
    #: It is called only once the file is asked for.
    write: Callable[[], Written | str | bytes]


def send_file(session: Session, file: File, order: str) -> None:
    """``order`` tells one click from the next. Raises InputError if the file cannot be written."""
    work = obeying(partial(_packed, file.write))
    job = session.jobs.start("file", order, work, undecided=refusing(file.name), seconds=SECONDS)
    parcel = {"name": file.name, "media": file.media, "gzip": job.value("Writing the file")}
    session.saved.outbox.send(order, {"file": parcel})


def _packed(write: Callable[[], Written | str | bytes]) -> str:
    content = write()
    if isinstance(content, Written):
        (content,) = content.contents.values()
    return base64.b64encode(
        gzip.compress(content.encode() if isinstance(content, str) else content, 1)
    ).decode()


def file_name(document: Document, form: str) -> str:
    stem = re.sub(r"[^\w]+", "-", document.get("title", "")).strip("-").lower()[:60] or "instance"
    return stem + {"hif": ".hif.json", "slides": "-slides.tex", "proof": "-proof.tex"}.get(form, f".{form}")


def instance_file(document: Document, name: str | None = None) -> File:
    return File(name or file_name(document, "json"), "application/json", partial(write_document, document))


def exported(analysis: Analysis, form: str, media: str, step: int = 0, focus: int = 0) -> File:
    result = analysis.public(analysis.result)
    run = focus + 1 if focus < len(result.runs) else 1
    write = partial(export, result, None, to=form, step=step, run=run)
    return File(file_name(analysis.document, form), media, write)


def workspace_file(session: Session) -> File:
    """The open instance with its way, as the Gallery restores it. Its id follows from the two."""
    document, way = session.document, History(session.analysis().way).as_json(session.fingerprint)
    slot, title = session.analysis().id.replace("-", ""), document.get("title", "")
    head = {"version": 2, "revision": {"file": 1}, "writer": "file", "time": round(1000 * time.time())}
    records = [
        head | {"id": slot, "kind": INSTANCE, "title": title, "content": as_content(document)},
        head | {"id": f"{slot}/way", "kind": "way", "title": "", "content": as_content(way)},
    ]
    content = {"version": 1, "kind": "workspace", "records": records}
    return File(file_name(document, "workspace.json"), "application/json", partial(as_content, content))


def zipped(files: Mapping[str, str | bytes]) -> bytes:
    """Without the time of day, the same files give the same archive."""
    with ZipFile(content := BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)
    return content.getvalue()
