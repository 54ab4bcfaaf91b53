"""A function takes only ``seconds``. A command or a page can have its calls draw on one budget."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import isnan
from numbers import Real

from decomp.core.budget import Budget
from decomp.core.errors import InputError, Problem, quoted

_SHARED = ContextVar[Budget | None]("shared budget", default=None)


@contextmanager
def sharing(budget: Budget) -> Iterator[None]:
    """Each call within the block ends with this budget at the latest, reports to it, and can be cancelled."""
    token = _SHARED.set(budget)
    try:
        yield
    finally:
        _SHARED.reset(token)


def within[**Arguments, Answer](
    budget: Budget, function: Callable[Arguments, Answer], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Answer:
    """One call that shares the budget."""
    with sharing(budget):
        return function(*args, **kwargs)


def budget_of(seconds: float) -> Budget:
    if not isinstance(seconds, Real) or isnan(seconds):
        raise InputError(Problem("seconds", f"give a number, and not {quoted(str(seconds))}"))
    return (_SHARED.get() or Budget()).part(float(seconds))
