"""Write docs/reference.md from the library's docstrings: ``python -m tests.reference``."""

import ast
import inspect
import re
import textwrap

import decomp
from decomp.core.locations import HOME

PAGE = HOME / "docs/reference.md"
#: Each function, and then the records that it is the first to return.
SECTIONS = {
    "Instances": """load sample from_dict from_sets from_networkx from_value_oracle from_lattice_oracle
        from_network_oracle Instance Member File""",
    "Solving": """solve Result Certificate Preference State Iteration Breach ascs Ascs verify Verification
        draw Draws
        random_sets""",
    "Questions about one system": """inspect Inspection Theorem Hypothesis sufficient Sufficiency gap Gap
        smallest_support SmallestSupport shrink Shrunk""",
    "Questions about a class": "hunt Hunt census Census Find",
    "Applications": "game Game coverage Coverage committee Committee Application",
    "Files": "save export worksheet Written",
    "Shared by all": "Record InputError Note",
}
INTRODUCTION = """# Reference

`python -m tests.reference` writes this page from the docstrings. [The library](library.md) introduces it.
What is listed here stays as it is; every other attribute, and every submodule, may change.

| In a signature | Stands for |
|---|---|
| `Source` | an `Instance`, a file's name, a `File`, or a dict that holds what an instance file would |
| `Saved` | a result or an application's answer, its `to_dict()`, or the name of a file that holds that |
| `FileName` | a string or a path |
| `Number` | a fraction, an integer, a float, or a text such as `"1/3"` |
| `Labelled` | a dict or a pandas Series |
| `OwnSystem` | an `Instance`, or just its sets |
"""


def names():
    return [name for section in SECTIONS.values() for name in section.split()]


def parts(thing):
    """A docstring's prose, its attributes as (name, type, meaning), and its example."""
    text, prompt, example = inspect.getdoc(thing).partition(">>> ")
    prose, _, listed = text.partition("Attributes:\n")
    entries = re.split(r"\n(?=\S)", textwrap.dedent(listed).strip()) if listed else []
    attributes = [re.fullmatch(r"(\w+) \((.+?)\): (.+)", " ".join(e.split())).groups() for e in entries]
    return prose.strip(), attributes, prompt + example


def methods(cls):
    """A method is public if it has a docstring, in a class of the library's own."""
    own = vars(cls).items() if cls.__module__.startswith("decomp.library") else ()
    return [value for name, value in own if inspect.isfunction(value) and value.__doc__ and name[0] != "_"]


def signature(function):
    """With the annotations as they are written, and the defaults as they come out."""
    tree = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    types = {
        arg.arg: _written(arg.annotation) for arg in tree.args.args + tree.args.kwonlyargs if arg.annotation
    }
    return _call(function.__name__, inspect.signature(function), types, f" -> {_written(tree.returns)}")


def _written(annotation):
    return ast.unparse(annotation).strip("'")


def _call(name, called, types, returns=""):
    words = []
    for parameter in called.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
        words += [f"{parameter.name}: {types[parameter.name]}{default}"] if parameter.name != "self" else []
    line = f"{name}({', '.join(words)}){returns}".replace("'", '"')
    wrapped = "".join(f"    {word},\n" for word in words).replace("'", '"')
    return line if len(line) <= 100 else f"{name}(\n{wrapped}){returns}"


def _constructor(cls):
    fields = ast.parse(inspect.getsource(cls)).body[0].body
    types = {
        field.target.id: _written(field.annotation) for field in fields if isinstance(field, ast.AnnAssign)
    }
    return _call(cls.__name__, inspect.signature(cls), types)


def _markdown(text):
    return re.sub(r"docs/([\w-]+\.md)", r"[\1](\1)", text.replace("``", "`"))


def _link(name):
    return f"[`{name}`](#{'the-record-' if _is_twin(name) else ''}{name.lower()})"


def _is_twin(name):
    """Is it a record that a function of the same name returns?"""
    return name[0].isupper() and name.lower() in decomp.__all__


def _row(*cells):
    return "| " + " | ".join(_markdown(cell).replace("|", "\\|") for cell in cells) + " |"


def entry(name):
    thing = getattr(decomp, name)
    prose, attributes, example = parts(thing)
    yield f"### {'The record ' if _is_twin(name) else ''}`{name}`"
    if inspect.isfunction(thing) or thing is decomp.File:
        yield f"```text\n{signature(thing) if inspect.isfunction(thing) else _constructor(thing)}\n```"
    yield _markdown(prose)
    if inspect.isclass(thing):
        bases = [base.__name__ for base in thing.__mro__[1:] if getattr(decomp, base.__name__, None) is base]
        if bases:
            yield f"It has all that {' and '.join(map(_link, bases))} {'have' if bases[1:] else 'has'}."
        rows = [_row(f"`{attribute}`", f"`{kind}`", meaning) for attribute, kind, meaning in attributes]
        for method in methods(thing):
            call, returned = signature(method).split(" -> ")
            rows.append(_row(f"`{call}`", f"`{returned}`", inspect.getdoc(method)))
        if rows:
            yield "\n".join(["| Attribute | Type | Meaning |", "|---|---|---|", *rows])
    yield f"```pycon\n{example}\n\n```"


def reference():
    contents = [
        f"| {title} | {', '.join(map(_link, listed.split()))} |" for title, listed in SECTIONS.items()
    ]
    blocks = [INTRODUCTION.rstrip(), "\n".join(["| Section | Names |", "|---|---|", *contents])]
    for title, listed in SECTIONS.items():
        blocks += [f"## {title}", *(block for name in listed.split() for block in entry(name))]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
