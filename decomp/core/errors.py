"""The one error that bad input raises."""

from dataclasses import dataclass

from decomp.core.console import printable

JsonPath = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input: where it is and why it is wrong."""

    place: str
    cause: str
    #: The field and the name it belongs to, such as ``("rho", "sa")``, so an editor can mark the cell.
    field: tuple[str, ...] = ()
    #: True if the input is sound so far and only waits for a choice, such as its source and sink.
    pending: bool = False
    #: The keys and list positions that lead to it in a JSON file, so that its line can be found.
    path: JsonPath = ()

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class InputError(ValueError):
    """The ValueError for input that cannot be used. Its message has a line for each problem found.

    >>> import decomp
    >>> try:
    ...     decomp.from_sets([["a"]], {"a": 2})
    ... except decomp.InputError as error:
    ...     print(error)
    ρ of "a": 2 is above 1
    """

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return printable("\n".join(map(str, self.problems)))


def quoted(text: str) -> str:
    """A user's text for use inside a message, cut if it is long."""
    text = text[:61].encode(errors="replace").decode()
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}…"'
