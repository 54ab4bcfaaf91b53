"""The JavaScript modules here as one script, since Streamlit and an exported page take code inline.

Each module becomes a function that returns its exports. Left to link the modules itself, a browser would
fetch each as a blob, a hundred for one page.
"""

import posixpath
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

WEB = Path(__file__).parent

_COMMENT = r"//.*|/\*[\s\S]*?\*/"
_OPENING_IMPORT = re.compile(
    rf"""(?:\s|{_COMMENT})*+import\b\s*
    (?:(?:\*\s*as\s+(?P<whole>[\w$]+)|(?P<default>[\w$]+)|{{(?P<named>[\w$\s,]*)}})\s*\bfrom\s*)?
    (?P<quote>["'])(?P<path>\.\.?/[\w./-]+\.js)(?P=quote)\s*;""",
    re.VERBOSE,
)
_DECLARATION = r"(?=(?:const|class|(?:async )?function\*?) (?P<name>[\w$]+))"
_EXPORT = re.compile(
    rf"^export (?:{{}};|(?P<default>default )?(?:{_DECLARATION}|(?<=default )))", re.MULTILINE
)
_TOKEN = re.compile(rf"""{_COMMENT}|"(?:\\[\s\S]|[^"\\])*"|'(?:\\[\s\S]|[^'\\])*'|[\w$#]+|\.+|\+\+|--|\S""")
_TEMPLATE_TEXT = re.compile(r"(?:\\[\s\S]|[^\\])*?(`|\$\{)")
_REGEX = re.compile(r"/(?:\\.|\[(?:\\.|[^]\\\n])*]|[^/[\\\n])+/")
_BEFORE_REGEX = {"", "${", "return", "typeof", "case", "else", "await", "yield", *"([{,;:?=<>!&|+-*%"}
_ENDS_A_SCRIPT_ELEMENT = re.compile("<(?=/script|!--)", re.IGNORECASE)


@dataclass
class _Module:
    name: str
    text: str
    #: Each with the name of the module that it imports.
    imports: list[tuple[str, re.Match[str]]]
    #: Where the text after the imports begins.
    start: int

    def error(self, position: int, message: str) -> ValueError:
        line = self.text.count("\n", 0, position) + 1
        return ValueError(f"{self.name}:{line}: {message}")


def script(entry: str) -> str:
    """A module whose default export is ``entry``'s, and whose ``loaded`` has all of its exports."""
    lines = ["const $modules = {};"]
    exported: dict[str, dict[str, str]] = {}
    for name, module in _modules(entry).items():
        body, exported[name] = _without_exports(module)
        lines += [f'$modules["{name}"] = (() => {{', *_bindings(module, exported), body]
        lines += [f"return {_fields(exported[name].items())};", "})();"]
    lines += [f'export const loaded = $modules["{entry}"];', "export default loaded.default;"]
    return _ENDS_A_SCRIPT_ELEMENT.sub(r"\\x3C", "\n".join(lines))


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


def _read(name: str) -> str:
    return (WEB / name).read_text("utf-8")


def _modules(entry: str) -> dict[str, _Module]:
    """``entry`` after all that it imports."""
    modules: dict[str, _Module] = {}

    def add(name: str, importers: tuple[str, ...]) -> None:
        module, chain = _Module(name, _read(name), [], 0), (*importers, name)
        while found := _OPENING_IMPORT.match(module.text, module.start):
            imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), found["path"]))
            if imported in chain:
                cycle = " → ".join((*chain, imported))
                raise module.error(found.start("path"), f"a cycle of imports: {cycle}")
            if imported.startswith("../") or not (WEB / imported).is_file():
                raise module.error(found.start("path"), f"there is no {imported}")
            if imported not in modules:
                add(imported, chain)
            module.imports.append((imported, found))
            module.start = found.end()
        modules[name] = module

    add(entry, ())
    return modules


def _bindings(module: _Module, exported: dict[str, dict[str, str]]) -> Iterator[str]:
    """Its imports as constants."""
    for imported, found in module.imports:
        listed = (part.split() for part in (found["named"] or "").split(","))
        names = [(words[0], words[-1]) for words in listed if words]
        if found["default"]:
            names.append(("default", found["default"]))
        for name, _ in names:
            if name not in exported[imported]:
                raise module.error(found.start("path"), f"{imported} does not export {name}")
        yield f'const {found["whole"] or _fields(names)} = $modules["{imported}"];'


def _fields(pairs: Iterable[tuple[str, str]]) -> str:
    return "{ " + ", ".join(f"{name}: {value}" for name, value in pairs) + " }"


def _without_exports(module: _Module) -> tuple[str, dict[str, str]]:
    """Its text after the imports, and for each export the name that it has in there."""
    text, kept_from = module.text, module.start
    parts: list[str] = []
    exports: dict[str, str] = {}
    for keyword, position in _keywords(text, module.start):
        found = _EXPORT.match(text, position)
        if not found:
            form = '`import … from "./path.js";` at the top of the file'
            if keyword == "export":
                form = "`export const`, `function`, `class` or `default` at the start of a line"
            raise module.error(position, f"only {form} can be bundled")
        parts.append(text[kept_from:position])
        kept_from = found.end()
        if found["name"]:
            exports["default" if found["default"] else found["name"]] = found["name"]
        elif found["default"]:
            exports["default"] = "$default"
            parts.append("const $default = ")
    return "".join([*parts, text[kept_from:]]), exports


def _keywords(text: str, position: int) -> Iterator[tuple[str, int]]:
    """Each ``import`` and ``export`` of the code, as against those in comments, strings and properties."""
    last, start, brackets = "", position, []
    while found := _TOKEN.search(text, position):
        token, position = found[0], found.end()
        if token.startswith(("//", "/*")):
            continue
        if last in ("import", "export") and token != ":":
            yield last, start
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
