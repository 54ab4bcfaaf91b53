"""Text for ``print``, which fails on a sign that the console's code page lacks."""

import sys

_SPELT = {
    **{"ρ": "rho", "π": "pi", "μ": "mu", "α": "alpha", "β": "beta", "ε": "epsilon", "Σ": "sum ", "𝒫": "P"},
    **{"⋆": "*", "−": "-", "≥": ">=", "≤": "<=", "≈": "~", "≺": "<", "→": "->", "∅": "{}", "…": "..."},
    "\u0304": "-bar",
}


def printable(text: str) -> str:
    """The text, with each sign that standard output cannot take spelt out or escaped."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    if encoding.lower().startswith("utf"):
        return text
    lacking = (sign for sign in _SPELT if not sign.encode(encoding, "ignore"))
    spelt = text.translate({ord(sign): _SPELT[sign] for sign in lacking})
    return spelt.encode(encoding, "backslashreplace").decode(encoding)
