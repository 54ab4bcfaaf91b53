"""Standard output for Python alone. HiGHS prints from C++ now and then, whatever its options say."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout


@contextmanager
def only_python_printing() -> Iterator[None]:
    """``sys.stdout`` gets a copy of the descriptor, and the descriptor itself leads nowhere meanwhile."""
    if (own := sys.__stdout__) is None or sys.stdout is not own:
        yield
        return
    own.flush()
    descriptor = own.fileno()
    with os.fdopen(os.dup(descriptor), "w", encoding="utf-8", errors="backslashreplace") as copy:
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, descriptor)
        os.close(nowhere)
        try:
            with redirect_stdout(copy):
                yield
        finally:
            ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
            os.dup2(copy.fileno(), descriptor)
