"""Which of an instance's many lotteries was asked for, and how far the search for it got."""

from dataclasses import dataclass

FEWEST, EVEN, SPREAD = PREFERENCES = "fewest", "even", "spread"


@dataclass(frozen=True)
class Preference:
    """How a lottery was chosen among those with the same marginals.

    Attributes:
        name (str): ``fewest``, ``even`` or ``spread``.
        proved (bool): True if no lottery does better. A spread never is.
        covered (str): The proof in words, or else what was tried.
        stopped (str): Why the search did not come to its own end, if so. The lottery is then the best so far.
        seed (int | None): That of a spread.
        at_least (int | None): For ``fewest``, a number of sets that every lottery has.

    >>> import decomp
    >>> decomp.solve(decomp.sample("bridge"), prefer="even").preference
    <Preference: even, which is proved>
    """

    name: str
    proved: bool
    covered: str
    stopped: str = ""
    seed: int | None = None
    at_least: int | None = None

    def __repr__(self) -> str:
        state = ", which is proved" if self.proved else ", the best so far" if self.stopped else ""
        return f"<Preference: {self.name}{state}>"
