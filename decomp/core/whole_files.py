"""Writing files so that a failure leaves the old ones, and nobody ever reads half of one."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from decomp.core.errors import InputError, Problem


def write_whole(files: Mapping[Path, bytes]) -> None:
    """Each is written beside its place, and only then are they renamed. Raises InputError.

    A device, a pipe, and a file that may be changed but not replaced are written in place. On Windows that is
    any file that another program has open.
    """
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            with _naming(path):
                if _can_be_replaced(path):
                    drafts[path] = path.resolve().with_name(f".{secrets.token_hex(6)}.part")
                    _write_draft(drafts[path], content, path)
        for path, content in files.items():
            with _naming(path):
                if path not in drafts or not _is_renamed(drafts[path], path):
                    path.write_bytes(content)
    finally:
        for draft in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()


def _can_be_replaced(path: Path) -> bool:
    if not path.exists():
        return True
    if path.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    return path.is_file() and os.access(path.resolve().parent, os.W_OK)


def _write_draft(draft: Path, content: bytes, path: Path) -> None:
    with draft.open("xb") as file:
        if path.exists():
            shutil.copymode(path, draft)
        file.write(content)
        file.flush()
        # Some file systems say only now that they are full.
        os.fsync(file.fileno())


def _is_renamed(draft: Path, path: Path) -> bool:
    try:
        draft.replace(path.resolve())
    except OSError as error:
        # A file that is mounted by itself, as in a container, is busy.
        if not isinstance(error, PermissionError) and error.errno != errno.EBUSY:
            raise
        draft.unlink()
        return False
    return True


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(Problem(str(path), f"it cannot be written ({error.strerror})")) from None


def make_folder(folder: Path) -> None:
    with _naming(folder):
        folder.mkdir(parents=True, exist_ok=True)
