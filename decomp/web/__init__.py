"""The JavaScript modules here as one script, since Streamlit and an exported page take code inline."""

import re
from pathlib import Path

WEB = Path(__file__).parent

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.]+)";\n', re.MULTILINE)


def script(entry: str) -> str:
    """``entry`` after all that it imports. The modules share one scope, so top-level names must differ."""
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        text = (WEB / name).read_text("utf-8")
        for imported in _IMPORT.findall(text):
            if imported not in sources:
                add(imported)
        exports = "^export (?!default)" if name == entry else "^export (default )?"
        sources[name] = re.sub(exports, "", _IMPORT.sub("", text), flags=re.MULTILINE)

    add(entry)
    return "\n".join(sources.values())


def styles(*names: str) -> str:
    return "\n".join((WEB / name).read_text("utf-8") for name in names)
