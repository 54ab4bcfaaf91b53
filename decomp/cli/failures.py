"""How a command ends when it has no answer. It never exits 0 or 1 then, as those are verdicts."""

import os
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from decomp.cli.watching import INTERRUPTED
from decomp.core.budget import OUT_OF_MEMORY, OutOfBudget
from decomp.core.errors import InputError

BAD_INPUT = 2
NOT_DECIDED = 3
PIPE_CLOSED = 141
MOST_PROBLEMS_SHOWN = 50


def exit_code(command: Callable[[], int], *, shows_place: bool = False) -> int:
    """The command's own, once its output is written, or else that of its failure.

    A server always ``shows_place`` of a fault, as it cannot just be run again to find that.
    """
    try:
        try:
            return command()
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except InputError as error:
        code, lines = BAD_INPUT, _problem_lines(error)
    except KeyboardInterrupt:
        code, lines = INTERRUPTED, []
    except BrokenPipeError:
        code, lines = PIPE_CLOSED, []
    except OutOfBudget as reason:
        code, lines = NOT_DECIDED, [f"not finished, as {reason}"]
    except MemoryError:
        code, lines = NOT_DECIDED, [f"not finished, as {OUT_OF_MEMORY}"]
    except OSError as error:
        code, lines = NOT_DECIDED, [f"not finished: {error}"]
    except Exception as error:
        code, lines = NOT_DECIDED, _fault_lines(error, shows_place)
    with suppress(OSError):
        for line in lines:
            print(f"decomp: {line}", file=sys.stderr)
    _drop_what_cannot_be_written()
    return code


def _problem_lines(error: InputError) -> list[str]:
    lines = []
    for problem in error.problems[:MOST_PROBLEMS_SHOWN]:
        if problem.pending and problem.field:
            flag = f"; give it with --{problem.place}" if problem.place in ("source", "sink") else ""
            problem = replace(problem, cause=f"the file names none{flag}")
        lines.append(str(problem))
    if (more := len(error.problems) - MOST_PROBLEMS_SHOWN) > 0:
        lines.append(f"and {more} more problems")
    return lines


def _fault_lines(error: Exception, shows_place: bool) -> list[str]:
    what = f"not finished, for a reason that was not foreseen: {type(error).__name__}: {error}"
    if shows_place or os.environ.get("DECOMP_TRACEBACK"):
        return [what, "".join(traceback.format_exception(error))]
    return [what, "if you report this, set DECOMP_TRACEBACK=1 to show where it happens"]


def _drop_what_cannot_be_written() -> None:
    """Python would try again as it ends, complain, and change the exit code."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
