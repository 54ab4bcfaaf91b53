"""What all records have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from decomp.core.console import printable
from decomp.library.arguments import one_of
from decomp.library.notebook import text_html

if TYPE_CHECKING:
    from pandas import DataFrame  # type: ignore[import-untyped]
    from plotly.graph_objects import Figure

_LONGEST_SUMMARY = 100


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Iterable[Sequence[object]]


#: By their names, with the usual one first. Each is only made when it is asked for.
Tables = Mapping[str, Callable[[], Table]]
Charts = Mapping[str, Callable[[], "Figure"]]


class Record(ABC):
    """What an instance and every answer can do.

    ``repr`` is one short line, and ``print`` writes what the command would.

    >>> import decomp
    >>> found = decomp.gap(decomp.sample("triangle"))
    >>> found
    <Gap: a lottery meets 5/6 of π; the cheapest increase of ρ costs 1/2>
    >>> found.to_dict()["largest_fraction"]
    '5/6'
    >>> list(found.to_frame().columns)
    ['element', 'rho', 'increase']
    """

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """What the command prints with ``--json``. Each number that is no count is a fraction in a string."""

    def to_frame(self, table: str | None = None) -> "DataFrame":
        """One of the record's tables, by default its first. Numbers are fractions, and sets are tuples."""
        from pandas import DataFrame

        tables = self._tables()
        columns, rows = tables[one_of(table or next(iter(tables)), tables, "table")]()
        return DataFrame(list(rows), columns=list(columns))

    @abstractmethod
    def _summary(self) -> str: ...

    @abstractmethod
    def _lines(self) -> Iterable[str]: ...

    @abstractmethod
    def _tables(self) -> Tables: ...

    def __repr__(self) -> str:
        return short_repr(self, self._summary())

    def __str__(self) -> str:
        return printable("\n".join(self._lines()))

    def _repr_html_(self) -> str | None:
        return text_html(self._lines())


def short_repr(value: object, summary: str) -> str:
    cut = summary if len(summary) <= _LONGEST_SUMMARY else summary[: _LONGEST_SUMMARY - 1] + "…"
    return printable(f"<{type(value).__name__}: {cut}>")


def chosen_chart(charts: Charts, chart: str | None) -> "Figure":
    return charts[one_of(chart or next(iter(charts)), charts, "chart")]().update_layout(
        template="plotly_white"
    )


def decided(verdict: bool | None, reason: str) -> bool:
    """For ``if``, which must take "not decided" for neither yes nor no."""
    if verdict is None:
        raise ValueError(f"it is not decided, and so neither true nor false: {reason}")
    return verdict
