"""Check a result from anywhere, trusting none of it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from decomp.checks.saved_result import check_claim
from decomp.formats.claim_file import read_claim
from decomp.formats.result_file import question_json
from decomp.library.budgets import budget_of
from decomp.library.claims import subject_of
from decomp.library.instance import Instance
from decomp.library.record import Record, Table, Tables, decided
from decomp.library.result import with_notes
from decomp.library.sources import Saved, Source, saved_text
from decomp.solving.solver import DEFAULT_SECONDS
from decomp.views.report import question_lines

_WORDS = {True: "holds", False: "wrong", None: "not decided"}


@dataclass(frozen=True, eq=False, repr=False)
class Verification(Record):
    """The answer of ``verify``.

    In an ``if`` it stands for its verdict, and raises ValueError if it has none.

    Attributes:
        holds (bool | None): None if it is not decided.
        status (str): What the result claims.
        checked (tuple[str, ...]): What was checked, or else what is wrong or undecided.

    >>> import decomp
    >>> claim = {"status": "feasible", "distribution": [{"set": ["a", "b", "c"], "p": 1}]}
    >>> decomp.verify(decomp.sample("triangle"), claim)
    <Verification: wrong: a is drawn with probability 1, not 1/2>
    """

    holds: bool | None
    status: str
    checked: tuple[str, ...]
    _instance: Instance

    def __bool__(self) -> bool:
        return decided(self.holds, "; ".join(self.checked))

    def to_dict(self) -> dict[str, Any]:
        data = {"holds": self.holds, "status": self.status, "checked": list(self.checked)}
        return with_notes({**data, **question_json(self._instance)}, self._instance)

    def _summary(self) -> str:
        return f"{_WORDS[self.holds]}: {'; '.join(self.checked)}"

    def _lines(self) -> Iterator[str]:
        yield self._summary()
        yield from question_lines(self._instance)

    def _tables(self) -> Tables:
        return {"checked": lambda: Table(("statement",), zip(self.checked))}


def verify(instance: Source, result: Saved, *, seconds: float = DEFAULT_SECONDS) -> Verification:
    """Check a result against an instance, its runs included, and for its own ρ and β if it has them.

    For a game this covers the cost and the attacker's weights. For a committee, ``instance`` may be the table
    of candidates.

    >>> import decomp
    >>> bridge = decomp.sample("bridge")
    >>> decomp.verify(bridge, decomp.solve(bridge)).holds
    True
    """
    with saved_text(result) as text:
        claim = read_claim(text)
    asked, settings, fixes_rho = subject_of(instance, claim)
    check = check_claim(asked, claim, budget_of(seconds), fixes_rho=fixes_rho)
    checked = replace(asked, rho=claim.rho) if claim.rho and check.holds and not fixes_rho else asked
    return Verification(check.holds, claim.status, (*check.statements, *settings), checked)
