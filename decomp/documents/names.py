"""Names for what a file leaves unnamed or names twice."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice

from decomp.core.errors import quoted


class Names:
    """Hands out names that are not taken yet."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken, self._copies = set(taken), Counter[str]()

    def fresh(self, wanted: str) -> str:
        """``wanted``, or "wanted (2)" and so on."""
        name = wanted
        while name in self._taken:
            self._copies[wanted] += 1
            name = f"{wanted} ({self._copies[wanted] + 1})"
        self._taken.add(name)
        return name


def edge_name(tail: str, head: str) -> str:
    """
    >>> edge_name("s", "a"), edge_name("DE", "NL"), edge_name("1", "2")
    ('sa', 'DE-NL', '1-2')
    """
    return tail + head if len(tail + head) == 2 and (tail + head).isalpha() else f"{tail}-{head}"


def distinct_names(names: Sequence[str], what: str, notes: list[str]) -> list[str]:
    """Number the repeats, and say so."""
    if twice := repeated(names):
        notes.append(f"Repeated {what} were numbered to keep them apart: {listed(twice)}.")
    pool, seen, result = Names(names), set(), []
    for name in names:
        result.append(pool.fresh(name) if name in seen else name)
        seen.add(name)
    return result


def repeated(names: Iterable[str]) -> list[str]:
    return [name for name, times in Counter(names).items() if times > 1]


def listed(names: Iterable[str], most: int = 6) -> str:
    return first_few(map(quoted, names), most)


def first_few(texts: Iterable[str], most: int) -> str:
    rest = iter(texts)
    shown, more = ", ".join(islice(rest, most)), sum(1 for _ in rest)
    return f"{shown} and {more:,} more" if more else shown
