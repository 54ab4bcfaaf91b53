"""The player's words as plain text, as HTML, and as LaTeX with each formula in maths mode.

Only our own text is read as notation. A name that looks like a symbol is set as one, and any other as text.
"""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from html import escape
from typing import NamedTuple

from decomp.core.exact import as_short
from decomp.views.export.tex import MATHS, printed_length, tex
from decomp.views.player.words import Part, Verbatim

#: A longer fraction would not fit a line, and is written as a decimal that is marked with ≈.
LONGEST_NUMBER = 40
#: A longer name stays outside formulas, so that it can be broken across lines.
_LONGEST_IN_FORMULA = 20
#: The tables of a long run repeat the same names and commas a million times.
_MOST_CACHED = 20_000
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_TOKEN = re.compile(
    r"(?P<symbol>(?:[ρπ]\u0304|[α-ωΣ∑⋆∅∞𝒫]|(?<![\w'’.-])(?:Pr|[SPQRTEUezwxytki])(?![A-Za-z\d'’-]))"
    r"(?:_[A-Za-z∅]|[₀-₉]+)?)"
    r"|(?P<number>≈?\d+(?:[./]\d+)?(?:e-\d+)?(?![\w]))"
    r"|(?P<function>m(?:ax|in) (?=[ρπ]))"
    r"|(?P<operator>[:+−]=|[=≥≤<>≠+−×÷·∖∈∩∪⊆≻≺→/])"
    r"|[A-Za-z][A-Za-z\d]*|.",
    re.DOTALL,
)
#: Terms with signs between them, in escaped HTML. No line is broken inside.
_RELATION = re.compile(r"(?<!\S)\S{1,20}(?: (?:[=≥≤+−∖⊆]|&[lg]t;) \S{1,20}(?!\S)){1,4}")


def _formula(depth: int) -> str:
    """A pattern over the kinds of tokens, with brackets nested ``depth`` deep."""
    term = "[an]"
    if depth:
        group = f"[({{\\[]{(inner := _formula(depth - 1))}(?:, {inner})*[)}}\\]]"
        term = f"(?:[an](?:{group})?|{group})"
    return f"f?o?{term}(?:(?: ?o ?f?o?| (?=a)){term})*"


_FORMULA = re.compile(_formula(2))


class _Token(NamedTuple):
    #: "a" for an atom, "n" for a plain number, "o" for an operator, "f" for max or min, "t" for text, or
    #: a bracket, comma or space as itself.
    kind: str
    maths: str
    text: str


def plain(words: Iterable[Part]) -> str:
    return "".join(map(_plain, words))


def _plain(part: Part) -> str:
    if isinstance(part, Fraction):
        return as_short(part, LONGEST_NUMBER).replace("-", "−", part < 0)
    return part if isinstance(part, str) else part.text if isinstance(part, Verbatim) else part.name


def html(words: Iterable[Part]) -> str:
    return "".join(map(_html, words))


def _html(part: Part) -> str:
    text = escape(_plain(part), quote=False)
    if isinstance(part, str):
        text = _RELATION.sub(r'<span class="formula">\g<0></span>', text)
        text = re.sub("_([A-Za-z∅])", r"<sub>\1</sub>", text)
        return re.sub("([ρπ])\u0304", r'<span class="bar">\1</span>', text)
    return text if isinstance(part, Fraction | Verbatim) else f"<i>{text}</i>"


def latex(words: Iterable[Part]) -> str:
    r"""
    >>> from decomp.views.player.words import Element
    >>> print(latex(["So ρ̄(", Element("P2"), ") = ", Fraction(4, 5), " in step 2, unlike ", Element("50%")]))
    So $\bar\rho(P_{2}) = 4/5$ in step 2, unlike 50\%
    """
    tokens = [token for part in words for token in _tokens(part)]
    written, end = [], 0
    for found in _FORMULA.finditer("".join(token.kind for token in tokens)):
        inside = tokens[found.start() : found.end()]
        if all(token.kind in "n()" or token.maths.startswith(r"\textnormal") for token in inside):
            continue
        written += [_text(tokens[end : found.start()]), _maths(inside)]
        end = found.end()
    return "".join([*written, _text(tokens[end:])])


def _text(tokens: Iterable[_Token]) -> str:
    return "".join(token.text for token in tokens)


def _maths(tokens: list[_Token]) -> str:
    """TeX breaks no line at a comma, unless it is told to."""
    printed = re.sub(r"\\[a-z]+|[${}_]", "", _text(tokens))
    comma = r",\allowbreak" if len(printed) > _LONGEST_IN_FORMULA else ","
    formula = "".join(comma if token.kind == "," else token.maths for token in tokens)
    return f"${formula}$"


def _tokens(part: Part) -> Iterator[_Token]:
    if isinstance(part, Verbatim):
        yield _Token("t", "", tex(part.text))
    elif isinstance(part, Fraction):
        yield _number(as_short(part, LONGEST_NUMBER), "a")
    elif isinstance(part, str):
        yield from _own_tokens(part)
    else:
        yield _name(part.name)


def _number(text: str, kind: str) -> _Token:
    maths = re.sub(r"e(-\d+)", r"\\cdot 10^{\1}", text.replace("≈", r"{\approx}"))
    return _Token(kind, maths, text if kind == "n" else f"${maths}$")


@lru_cache(_MOST_CACHED)
def _own_tokens(text: str) -> tuple[_Token, ...]:
    return tuple(map(_own_token, _TOKEN.finditer(text)))


def _own_token(found: re.Match[str]) -> _Token:
    text = found[0]
    match found.lastgroup:
        case "symbol":
            letter, _, index = re.sub("(?=[₀-₉])", "_", text, count=1).translate(_SUBSCRIPTS).partition("_")
            maths = r"\Pr" if letter == "Pr" else MATHS.get(letter, letter)
            maths += f"_{{{MATHS.get(index, index)}}}" if index else ""
            return _Token("a", maths, f"${maths}$")
        case "number":
            return _number(text, "n" if re.fullmatch(r"[\d.]+", text) else "a")
        case "function":
            return _Token("f", f"\\{text}", text)
        case "operator":
            maths = "".join(MATHS.get(sign, sign) for sign in text)
            maths = f"\\mathrel{{{maths[0]}}}=" if text[1:] and text != ":=" else maths
            return _Token("o", maths, text if text == "/" else f"${maths}$")
    if text in ("(", ")", "[", "]", "{", "}", ",", " "):
        return _Token(text, f"\\{text}" if text in "{}" else text, tex(text))
    return _Token("t", "", "'" if text == "'" else tex(text))


@lru_cache(_MOST_CACHED)
def _name(name: str) -> _Token:
    if found := re.fullmatch(r"([A-Za-z])([0-9]{1,4})", name):
        maths = f"{found[1]}_{{{found[2]}}}"
    elif re.fullmatch("[A-Za-z]", name):
        maths = name
    elif re.fullmatch("[a-z]{2}", name):
        maths = f"\\mathit{{{name}}}"
    else:
        text = tex(name)
        if printed_length(name) > _LONGEST_IN_FORMULA:
            return _Token("t", "", text)
        return _Token("a", f"\\textnormal{{{text}}}", f"\\mbox{{{text}}}" if "-" in name else text)
    return _Token("a", maths, f"${maths}$")
