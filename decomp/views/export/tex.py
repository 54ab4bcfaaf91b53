"""Any text as LaTeX that prints it and runs nothing."""

import re
import unicodedata

#: A letter that the font lacks is printed as its code point: under pdfLaTeX, any beyond Latin and Greek.
FOREIGN = (
    r'\providecommand{\foreign}[2]{\ifdefined\Umathchar\iffontchar\font"#1 #2\else[U+#1]\fi\else[U+#1]\fi}'
)

_NAMED_SIGNS = (
    "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi "
    "π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta "
    "Λ Lambda Ξ Xi Π Pi Φ Phi Ψ Psi Ω Omega Σ Sigma ⋆ star ∅ emptyset ∞ infty ≈ approx ≥ geq ≤ leq ≠ neq "
    "× times ÷ div · cdot ∖ setminus ∈ in ∩ cap ∪ cup ⊆ subseteq ≻ succ ≺ prec → to ∑ sum"
)
#: Signs that only maths mode has.
MATHS = {sign: f"\\{name}" for sign, name in re.findall(r"(\S) (\w+)", _NAMED_SIGNS)}
MATHS |= {"ρ̄": r"\bar\rho", "π̄": r"\bar\pi", "𝒫": r"\mathcal{P}", "−": "-"}

_ESCAPES = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", '"': r"\textquotedbl{}", "…": r"\dots{}"},
    **{"'": r"\textquotesingle{}", "`": r"\textasciigrave{}"},
    **{sign: f"${command}$" for sign, command in MATHS.items()},
    **{sign: f"$_{digit}$" for digit, sign in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{sign: f"$^{digit}$" for digit, sign in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
}
_PUNCTUATION = "–—‘’“”„«»§°£€©"
#: A longer run of letters may be broken across lines.
_LONGEST_WORD = 24


def tex(text: str) -> str:
    r"""
    >>> print(tex(r"$a_1$ \input{x} Köln, 3-arcs--北"))
    \$a\_1\$ \textbackslash{}input\{x\} Köln, 3-arcs-{}-\foreign{5317}{北}
    """
    written = " ".join(map(_word, unicodedata.normalize("NFC", text).split(" ")))
    # Two hyphens or commas would be a ligature, and after a line break "[" and "*" would be its options.
    return re.sub(r"^([\[*])", r"{\1}", re.sub(r"([-,])(?=\1)", r"\1{}", written))


def _word(word: str) -> str:
    letters = [_letter(letter) for letter in re.findall("[ρπ]\u0304|.", word, flags=re.DOTALL)]
    if printed_length(word) <= _LONGEST_WORD:
        return "".join(letters)
    step = 4 if word.isascii() else 1
    return r"\allowbreak{}".join("".join(letters[i : i + step]) for i in range(0, len(letters), step))


def printed_length(text: str) -> int:
    """In letters, with a code point counted as it is printed."""
    return len(text) if text.isascii() else sum(8 if _is_foreign(letter) else 1 for letter in text)


def _is_foreign(letter: str) -> bool:
    in_t1 = letter.isascii() or ("À" <= letter <= "ž" and letter not in "ĦħĸĿŀŉŦŧ") or letter in _PUNCTUATION
    return not in_t1 and letter not in _ESCAPES and letter != "\u0304"


def _letter(letter: str) -> str:
    if letter in _ESCAPES:
        return _ESCAPES[letter]
    if not letter.isprintable():
        return " "
    if _is_foreign(letter) or letter == "\u0304":
        return f"\\foreign{{{ord(letter):04X}}}{{{letter}}}"
    return letter
