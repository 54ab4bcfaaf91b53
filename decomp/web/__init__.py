"""The JavaScript modules here as one script, since Streamlit and an exported page take code inline."""

import json
import posixpath
import re
from pathlib import Path

WEB = Path(__file__).parent

_COMMENT = r"//.*|/\*[\s\S]*?\*/"
_OPENING_IMPORT = re.compile(
    rf"""(?:\s|{_COMMENT})*+import\b(?:[\w$\s,*{{}}]+\bfrom)?\s*(["'])(?P<path>\.\.?/[\w./-]+\.js)\1\s*;"""
)
_TOKEN = re.compile(rf"""{_COMMENT}|"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|[\w$#]+|\.+|\+\+|--|\S""")
_TEMPLATE_TEXT = re.compile(r"(?:\\[\s\S]|[^\\])*?(`|\$\{)")
_REGEX = re.compile(r"/(?:\\.|\[(?:\\.|[^]\\\n])*]|[^/[\\\n])+/")
_BEFORE_REGEX = {"", "${", "return", "typeof", "case", "else", "await", "yield", *"([{,;:?=<>!&|+-*%"}


def script(entry: str) -> str:
    """A module whose default export calls ``entry``'s, and whose ``loaded`` promises all of its exports."""
    # With no "<" in it, no source can end the script element that holds it.
    data = json.dumps(list(_modules(entry).items())).replace("<", "\\u003c")
    # No top-level await: Safari lets a second import of such a module return before the first is done.
    return f"""{_read("loader.js")}
export const loaded = load({data});
export default async (component) => (await loaded).default(component);
"""


def sheets(entry: str, *borrowed: str) -> str:
    """The styles of ``entry``: each module ``x.js`` that it needs brings ``x.css`` and ``x.*.css``."""
    own = [
        file.relative_to(WEB).as_posix()
        for module in _modules(entry)
        for pattern in (".css", ".*.css")
        for file in sorted(WEB.glob(module.removesuffix(".js") + pattern))
    ]
    return styles("base.css", *borrowed, *own)


def styles(*names: str) -> str:
    return "\n".join(map(_read, names))


def _modules(entry: str) -> dict[str, list[str]]:
    """``entry`` after all that it imports, each cut into the parts that ``loader.js`` takes."""
    modules: dict[str, list[str]] = {}

    def add(name: str, importers: tuple[str, ...]) -> None:
        text = _read(name)
        parts, start, end = [], 0, 0
        while found := _OPENING_IMPORT.match(text, end):
            imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), found["path"]))
            place = _place(name, text, found.start("path"))
            if imported in (*importers, name):
                raise ValueError(f"{place}: a cycle of imports: {' → '.join((*importers, name, imported))}")
            if imported.startswith("../") or not (WEB / imported).is_file():
                raise ValueError(f"{place}: there is no {imported}")
            if imported not in modules:
                add(imported, (*importers, name))
            parts += [text[start : found.end(1)], imported]
            start, end = found.end("path"), found.end()
        if (position := _other_import(text, end)) is not None:
            advice = 'only `import … from "./path.js";` at the top of the file can be bundled'
            raise ValueError(f"{_place(name, text, position)}: {advice}")
        modules[name] = [*parts, text[start:]]

    add(entry, ())
    return modules


def _read(name: str) -> str:
    return (WEB / name).read_text("utf-8")


def _place(name: str, text: str, position: int) -> str:
    line = text.count("\n", 0, position) + 1
    return f"{name}:{line}"


def _other_import(text: str, position: int) -> int | None:
    """Where code next imports or re-exports. This only reports, so a misread "/" cannot change any code."""
    last, start, brackets = "", position, []
    while found := _TOKEN.search(text, position):
        token, position = found[0], found.end()
        if token.startswith(("//", "/*")):
            continue
        if (last == "import" and token != ":") or (last == "from" and token[0] in "\"'"):
            return start
        if token == "{":
            brackets.append(token)
        elif token == "`" or (token == "}" and brackets and brackets.pop() == "${"):
            if rest := _TEMPLATE_TEXT.match(text, position):
                token, position = rest[1], rest.end()
            if token == "${":
                brackets.append(token)
        elif token == "/" and last in _BEFORE_REGEX and (regex := _REGEX.match(text, found.start())):
            position = regex.end()
        last, start = "property" if last == "." else token, found.start()
    return None
