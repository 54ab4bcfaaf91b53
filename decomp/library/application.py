"""What the answers of the three applications have in common."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from decomp.core import instance, result
from decomp.core.errors import InputError, Problem
from decomp.documents.records import VERSION, Document
from decomp.library.instance import public_instance, unchanged
from decomp.library.notebook import player_html, text_html
from decomp.library.record import Charts, Record, Table, Tables, chosen_chart
from decomp.library.result import Result, public_result
from decomp.views.report import lottery_lines

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Application(Record):
    """What the answers of ``game``, ``coverage`` and ``committee`` share.

    A notebook shows them in the player. They have the tables and charts of their result, and their own.

    Attributes:
        status (str): ``feasible`` if all went well. Each names its others.
        reason (str): Why there is no lottery, if there is none.
        distribution (dict[frozenset[str], Fraction]): The lottery.
        rho (dict[str, Fraction] | None): Its marginals.
        result (Result | None): The same as a checked result, of an instance with the π that it meets.

    >>> import decomp
    >>> found = decomp.game(decomp.sample("triangle"))
    >>> found.status, sum(found.rho.values()), sum(found.distribution.values())
    ('feasible', Fraction(2, 1), Fraction(1, 1))
    """

    status: str
    reason: str
    #: The lottery against the π that was asked for, which a committee's may fall short of.
    played: Result | None

    @property
    def result(self) -> Result | None:
        return self.played

    @property
    def distribution(self) -> dict[frozenset[str], Fraction]:
        return self.played.distribution if self.played else {}

    @property
    def rho(self) -> dict[str, Fraction] | None:
        return dict(self.played.instance.rho) if self.played else None

    def figure(self, chart: str | None = None) -> "Figure":
        """One of its Plotly charts, by default its own."""
        if self.played is None:
            raise InputError(Problem("chart", f"there is no lottery to draw, as {self.reason}"))
        return chosen_chart({**self._own_charts(), **self.played.charts()}, chart)

    @abstractmethod
    def _headlines(self) -> Iterable[str]: ...

    def _unknown_dict(self) -> dict[str, Any]:
        return {"version": VERSION, "status": self.status, "reason": self.reason}

    def _own_charts(self) -> Charts:
        return {}

    def _own_tables(self) -> Tables:
        return {}

    def _lines(self) -> Iterator[str]:
        yield from self._headlines()
        if self.played:
            yield from lottery_lines(self.played.instance, self.played)

    def _tables(self) -> Tables:
        if self.played is None:
            return {"distribution": lambda: Table(("set", "p"), ())}
        return {**self.played._tables(), **self._own_tables()}

    def _repr_html_(self) -> str:
        if (shown := self.played) is None:
            return text_html(self._headlines())
        return player_html(shown.instance.drawn_document, shown.instance, shown, self._headlines())


def played(document: Document, asked: instance.Instance, found: result.Result) -> Result:
    return public_result(found, public_instance(asked, unchanged(document)))
