"""Writing: instances and answers in their formats, runs as pages and figures, and worksheets."""

import json
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path
from typing import Any

from decomp.core.budget import OutOfBudget, OutOfTime
from decomp.core.check import count
from decomp.core.errors import InputError, Problem
from decomp.core.whole_files import make_folder, write_whole
from decomp.formats.writing import WRITERS, write
from decomp.library.application import Application
from decomp.library.arguments import FileName, as_path, one_of, whole
from decomp.library.budgets import budget_of
from decomp.library.instance import Instance
from decomp.library.notes import warn
from decomp.library.record import Record, Table, Tables
from decomp.library.result import Result
from decomp.library.solving import solve
from decomp.library.sources import Source, path_of, reading_of
from decomp.teaching import worksheet as teaching
from decomp.teaching.exercises import FAMILIES
from decomp.views.export.files import EXPORTS, Subject
from decomp.views.player.data import PlayerData
from decomp.views.player.playback import playback

#: The families of exercises, by the names that callers use.
WORKSHEET_FAMILIES = {name.lower().replace(" ", "-"): name for name in FAMILIES}


@dataclass(frozen=True, repr=False)
class Written(Record):
    """The answer of ``save``, ``export`` and ``worksheet``.

    Attributes:
        paths (tuple[Path, ...]): The files that were written. There are none if None was given for the path.
        contents (dict[str, bytes]): What each file holds, by its name, or without a path by its format.
        notes (tuple[str, ...]): Such as what the format had no place for. Each also comes as a ``Note``.

    >>> import decomp, pathlib, tempfile
    >>> decomp.save(decomp.sample("bridge"), pathlib.Path(tempfile.mkdtemp(), "bridge.graphml"))
    <Written: bridge.graphml>
    """

    paths: tuple[Path, ...]
    contents: dict[str, bytes]
    notes: tuple[str, ...]
    _data: dict[str, Any]

    def to_dict(self) -> dict[str, Any]:
        return dict(self._data)

    def _summary(self) -> str:
        if not self.paths:
            return f"{count(len(self.contents), 'file')} in memory"
        first = self.paths[0]
        return f"{count(len(self.paths), 'file')} in {first.parent}" if self.paths[1:] else first.name

    def _lines(self) -> Iterator[str]:
        status = f" ({self._data['status']})" if "status" in self._data else ""
        return (f"{path}{status}" for path in self.paths or self.contents)

    def _tables(self) -> Tables:
        return {"paths": lambda: Table(("path",), zip(self.paths))}


def save(instance: Source | Record, path: FileName | None, *, to: str | None = None) -> Written:
    """Write an instance, or any readable file, in the format of the extension or of ``to``.

    The formats are ``json``, ``graphml``, ``hif``, ``csv`` and ``xlsx``. Any other record is written as the
    JSON of its ``to_dict``. The file that an instance was read from is never overwritten.

    >>> import decomp, pathlib, tempfile
    >>> path, triangle = pathlib.Path(tempfile.mkdtemp(), "triangle.csv"), decomp.sample("triangle")
    >>> decomp.load(decomp.save(triangle, path).paths[0]).members == triangle.members
    True
    """
    target, notes = _target(path, "path"), list[str]()
    if isinstance(instance, Record) and not isinstance(instance, Instance):
        form, content = form_of(target, to, ["json"]), json.dumps(instance.to_dict()).encode() + b"\n"
        read = path_of(instance.instance) if isinstance(instance, Result) else None
    else:
        form, read = form_of(target, to, WRITERS), path_of(instance)
        content = write(reading_of(instance).document, form, notes)
    written = _written(target, form, content, read, {"notes": notes})
    warn(notes)
    return replace(written, notes=tuple(notes))


def export(
    result: Result | Record | Source,
    path: FileName | None,
    *,
    to: str | None = None,
    step: int = 0,
    run: int = 1,
    every_frame: bool = False,
    seconds: float = inf,
) -> Written:
    """Write a result's run in the form of the extension or of ``to``. An instance is solved first.

    The forms are ``html``, ``svg``, ``tikz``, ``tex``, ``slides``, ``proof`` and ``csv``. ``step`` is the
    frame to draw, as the player counts. Of a mixture, the proofs speak of the ``run`` with this number, and
    with over 120 iterations only that one is stepped through. With ``every_frame``, the slides go through the
    run frame by frame in place of a lecture. An application's answer stands for its lottery.

    If the writing takes more than ``seconds``, it raises ``TimeoutError`` and leaves the file as it was.

    >>> import decomp
    >>> decomp.export(decomp.solve(decomp.sample("bridge")), None, to="svg").contents["svg"][:4]
    b'<svg'
    """
    target, step, run = _target(path, "path"), whole(step, "step"), whole(run, "run", 1)
    form, shown = form_of(target, to, EXPORTS), _result_of(result)
    if run > max(1, len(shown.runs)):
        raise InputError(Problem("run", f"the result has {count(len(shown.runs), 'run')}"))
    instance, document, budget = shown.instance, shown.instance.drawn_document, budget_of(seconds)

    def trace() -> PlayerData:
        frames = playback(document, instance, shown, run - 1, budget)
        budget.check()
        return frames.data

    subject = Subject(document, instance, shown, trace, step, run - 1, bool(every_frame))
    try:
        with budget.in_force():
            content = EXPORTS[form](subject)
    except OutOfBudget as reason:
        raise OutOfTime(str(reason)) from None
    return _written(target, form, content, path_of(instance), {"status": str(shown.status)})


def _result_of(given: Record | Source) -> Result:
    if isinstance(given, Result):
        return given
    if isinstance(given, Instance) or not isinstance(given, Record):
        return solve(given)
    found = given.played if isinstance(given, Application) else getattr(given, "result", None)
    if not isinstance(found, Result):
        raise InputError(Problem("result", f"{given!r} has no run to export"))
    return found


def worksheet(
    folder: FileName | None,
    *,
    family: str = "network",
    size: int | None = None,
    seed: int = 1,
    variants: int = 4,
    app: str = "",
) -> Written:
    """Write exercises and their solutions as HTML and LaTeX, and each variant as an instance file.

    ``family`` is ``network``, ``set-system``, ``poset``, ``smuggling`` or ``rooted-cuts``, and ``size`` is
    the number of elements. With the address of an ``app``, each solution links to its variant there. The
    same arguments give the same files.

    >>> import decomp, tempfile
    >>> [path.name for path in decomp.worksheet(tempfile.mkdtemp(), variants=1).paths]
    ['sheet.html', 'sheet.tex', 'solutions.html', 'solutions.tex', 'variant-1.json']
    """
    target, name = _target(folder, "folder"), WORKSHEET_FAMILIES[one_of(family, WORKSHEET_FAMILIES, "family")]
    size = teaching.usual_size(name) if size is None else whole(size, "size", 1)
    seed, variants = whole(seed, "seed"), whole(variants, "variants", 1)
    if target and target.exists() and not target.is_dir():
        raise InputError(Problem(str(target), "it is a file, and a folder is needed"))
    turn_page = f"{str(app).rstrip('/')}/turn" if app else ""
    files = teaching.worksheet(name, size, seed, variants, budget_of(inf), turn_page)
    paths = tuple(target / file_name for file_name in files) if target else ()
    notes = _fill_folder(target, files) if target else ()
    warn(notes)
    data = {
        "written": list(map(str, paths)),
        "family": family,
        "size": size,
        "seed": seed,
        "variants": variants,
    }
    return Written(paths, files, notes, data)


def _fill_folder(folder: Path, files: dict[str, bytes]) -> tuple[str, ...]:
    """Returns a note if variants of an earlier worksheet are left there."""
    make_folder(folder)
    write_whole({folder / file_name: content for file_name, content in files.items()})
    others = sorted(file.name for file in folder.glob("variant-*") if file.name not in files)
    stale = [other for other in others if re.fullmatch(r"variant-\d+\.json", other)]
    return (f"The folder also holds {', '.join(stale)}, which this worksheet does not use.",) if stale else ()


def _target(path: FileName | None, place: str) -> Path | None:
    return None if path is None else as_path(path, place)


def form_of(path: Path | None, to: str | None, forms: Collection[str]) -> str:
    if to is not None:
        return one_of(to, forms, "to")
    if path is None:
        raise InputError(Problem("to", f"without a path, it should name one of {', '.join(forms)}"))
    name = path.name.lower()
    form = "hif" if name.endswith(".hif.json") else name.rpartition(".")[2]
    if form not in forms:
        extensions = ", ".join(form for form in forms if form not in ("slides", "proof"))
        raise InputError(
            Problem(str(path), f"its extension should be one of {extensions}, or --to should name one")
        )
    return form


def _written(
    path: Path | None, form: str, content: bytes, source: Path | None, more: dict[str, Any]
) -> Written:
    """``source`` is the file that was read, and ``more`` goes into the answer's JSON."""
    if path is None:
        return Written((), {form: content}, (), {"written": None, "format": form, **more})
    if source and source.exists() and path.exists() and path.samefile(source):
        raise InputError(Problem(str(path), "it is the file that was read; choose another name"))
    write_whole({path: content})
    return Written((path,), {path.name: content}, (), {"written": str(path), "format": form, **more})
