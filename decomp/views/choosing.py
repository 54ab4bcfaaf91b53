"""The choice among lotteries in words."""

from collections.abc import Iterator

from decomp.core.check import count
from decomp.core.preference import EVEN, FEWEST, SPREAD
from decomp.core.result import Result
from decomp.lab.fewest_sets.support import SMALLEST

#: For the method of a lottery that was chosen, what follows "by".
CHOOSING_METHODS = {
    SMALLEST: "a search for the fewest sets",
    EVEN: "a search for sets of even size",
    SPREAD: "spreading the elements at random",
}
PREFERENCE_TITLES = {FEWEST: "Fewest sets", EVEN: "Even sizes", SPREAD: "Spread"}
SUPPORT_MEANING = (
    "Each set of a lottery is one more plan to prepare. With few sets, every marginal has to be a sum "
    "from a few probabilities, and the same sets have to meet every requirement. The empty set counts as one."
)


def range_phrase(least: int, most: int, noun: str = "") -> str:
    """
    >>> range_phrase(1, 1, "road"), range_phrase(1, 2, "road"), range_phrase(0, 5)
    ('1 road', '1 or 2 roads', '0 to 5')
    """
    upper = count(most, noun) if noun else f"{most:,}"
    return upper if least == most else f"{least:,} {'or' if most == least + 1 else 'to'} {upper}"


def sizes_phrase(result: Result, noun: str = "element") -> str:
    return range_phrase(min(result.sizes), max(result.sizes), noun)


def preference_lines(result: Result, noun: str = "element") -> Iterator[str]:
    """What the choice has reached, and whether that is the best."""
    if (found := result.preference) is None:
        return
    sizes = f"Each set has {sizes_phrase(result, noun)}"
    if found.name == FEWEST and found.proved:
        sets = count(len(result.lottery), "set")
        yield f"No lottery has fewer than {sets}, which is proved: {found.covered}."
    elif found.name == FEWEST:
        between = f"from {found.at_least:,} to {len(result.lottery):,} sets"
        yield f"It is open where the least lies, {between}: {found.covered}."
    elif found.name == SPREAD:
        yield f"{sizes}. {found.covered.capitalize()}."
    elif found.proved:
        yield f"{sizes}. No lottery is more even, which is proved: {found.covered}."
    else:
        yield f"{sizes}. It is open whether a lottery is more even: {found.covered}."
    if found.stopped and not found.proved and found.stopped not in found.covered:
        yield f"This is the best so far, as {found.stopped}."
