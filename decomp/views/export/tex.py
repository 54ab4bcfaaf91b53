"""Any text as LaTeX that prints it and runs nothing."""

import re

#: pdfLaTeX has no glyph for most scripts, so it prints the code point. LuaLaTeX and XeLaTeX print the letter.
FOREIGN = r"\providecommand{\foreign}[2]{\ifdefined\Umathchar#2\else[U+#1]\fi}"

_ESCAPES = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    **{sign: f"{{{sign}}}" for sign in "[]*-,!?"},
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", '"': r"\textquotedbl{}", "…": r"\dots{}", "–": "--"},
    **{
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
        "ρ̄": r"$\bar\rho$",
        "π̄": r"$\bar\pi$",
        "−": "$-$",
    },
}
_SIGNS = (
    "α alpha β beta δ delta ε varepsilon μ mu π pi ρ rho τ tau ⋆ star ∅ emptyset ≈ approx ≥ geq ≤ leq × times"
)
_ESCAPES |= {sign: f"$\\{name}$" for sign, name in re.findall(r"(\S) (\w+)", _SIGNS)}


def tex(text: str) -> str:
    r"""
    >>> print(tex(r"$a_1$ \input{x} Köln 北"))
    \$a\_1\$ \textbackslash{}input\{x\} Köln \foreign{5317}{北}
    """
    return re.sub("[ρπ]\u0304|.", lambda found: _letter(found[0]), text, flags=re.DOTALL)


def _letter(letter: str) -> str:
    if letter in _ESCAPES:
        return _ESCAPES[letter]
    if not letter.isprintable():
        return " "
    in_t1 = letter.isascii() or ("À" <= letter <= "ž" and letter not in "ĦħĸĿŀŉŦŧ")
    return letter if in_t1 else f"\\foreign{{{ord(letter):04X}}}{{{letter}}}"
