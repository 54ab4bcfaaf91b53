"""Words for a page that has no trace to look names up in. ``web/board/own_set.js`` reads them."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from decomp.core.exact import as_fraction
from decomp.core.system import Member, braces
from decomp.views.player.data import Word
from decomp.views.player.words import Element, Part, Verbatim

#: How numbers are written.
type Writer = Callable[[Fraction], str]


def signed(value: Fraction, write: Writer = as_fraction) -> str:
    return write(value).replace("-", "−", value < 0)


def plain_words(words: Iterable[Part], write: Writer = as_fraction) -> list[Word]:
    """Users' names are wrapped, so that nothing in them is taken for notation."""

    def part(word: Part) -> Word:
        match word:
            case Fraction():
                return {"strong": signed(word, write)}
            case Element(name):
                return {"strong": name}
            case Member():
                return {"strong": word.name or braces(word.elements)}
            case Verbatim(text):
                return {"text": text}
        return word

    return list(map(part, words))
