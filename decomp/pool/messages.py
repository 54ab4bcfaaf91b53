"""What passes through the pipes between the pool and a worker, pickled."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Order:
    #: A pickled function of a budget.
    work: bytes
    seconds: float


@dataclass(frozen=True)
class Cancel:
    pass


@dataclass(frozen=True)
class Report:
    text: str
    share: float | None
    known: object


@dataclass(frozen=True)
class Outcome:
    value: object = None
    error: Exception | None = None
