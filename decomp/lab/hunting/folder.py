"""A hunt's folder: its finds as instance files, and ``hunt.json``, from which it resumes."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from decomp.core.errors import InputError, Problem
from decomp.core.whole_files import make_folder, write_whole
from decomp.formats.instance_file import write_document
from decomp.lab.hunting.find import Find
from decomp.lab.hunting.state import Hunt

STATE = "hunt.json"


def open_hunt(folder: Path, fresh: Hunt) -> Hunt:
    """The folder's hunt if it has one, which must have the same settings. Raises InputError."""
    path = folder / STATE
    try:
        if not path.exists():
            return fresh
        saved = json.loads(path.read_text("utf-8-sig"))
        hunt = Hunt.from_dict(saved if "found" in saved else _completed(saved, folder))
    except OSError, ValueError, LookupError, TypeError, AttributeError:
        raise InputError(
            Problem(str(path), "it is not the record of a hunt; choose another folder")
        ) from None
    # A hunt that was begun with repeats goes on with them, as the first release knew no other kind.
    asked = replace(fresh.spec, repeats=fresh.spec.repeats or hunt.spec.repeats)
    if (hunt.spec, hunt.narrowed) != (asked, fresh.narrowed):
        cause = "it holds a different hunt; repeat that one's options, or choose another folder"
        raise InputError(Problem(str(folder), cause))
    return hunt


def _completed(saved: dict[str, Any], folder: Path) -> dict[str, Any]:
    """The first release kept its finds only in their files. One that is gone or spoilt is left out."""
    found = []
    for number in range(1, len(saved["finds"]) + 1):
        with suppress(OSError, ValueError):
            document = json.loads((folder / f"find-{number}.json").read_text("utf-8-sig"))
            entry = {"number": number, "instance": document, "value": None, "core": None}
            Find.from_dict(entry)
            found.append(entry)
    added = {"numbered": len(saved["finds"]), "sightings": len(found), "narrowed": False, "stopped": ""}
    return saved | added | {"spec": saved["spec"] | {"repeats": True}, "found": found}


def save_hunt(folder: Path, hunt: Hunt, written: int) -> None:
    """Finds up to the number ``written`` have their files, which are never touched again."""
    texts = {find.file_name: write_document(find.document) for find in hunt.finds if find.number > written}
    texts[STATE] = json.dumps(hunt.to_dict(), indent=1)
    make_folder(folder)
    write_whole({folder / name: text.encode() for name, text in texts.items()})
