"""Imports point one way, and the heavy libraries stay where they belong."""

import ast
import re
import subprocess
import sys
from collections import Counter

from decomp.core.locations import HOME, PACKAGE
from decomp.core.system import System
from decomp.families import families

#: A part may import only from the parts before it.
LAYERS = [
    *("core", "pool", "optimise", "methods", "structure", "checks", "documents", "families", "solving"),
    *(
        "formats",
        "lab",
        "applications",
        "web",
        "views",
        "teaching",
        "library",
        "app",
        "ui",
        "cli",
        "__main__",
    ),
]


def imported(file):
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def test_imports_point_one_way():
    faults = []
    for file in set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py"}:
        own = file.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for name in imported(file):
            top, part, *_ = [*name.split("."), ""]
            upwards = top == "decomp" and part not in LAYERS[: LAYERS.index(own) + 1]
            if upwards or (top == "streamlit" and own != "ui"):
                faults.append(f"{file.relative_to(HOME)}: {name}")
    assert faults == []


def test_only_the_parts_lie_at_the_top():
    assert {file.name for file in PACKAGE.glob("*.py")} == {"__init__.py", "__main__.py"}


def asks_which_family(node, classes):
    if isinstance(node, ast.Call) and ast.unparse(node.func) in ("isinstance", "issubclass"):
        return bool(classes & set(re.findall(r"\w+", ast.unparse(node.args[1]))))
    if isinstance(node, ast.Compare | ast.Match):
        subject = ast.unparse(node.left if isinstance(node, ast.Compare) else node.subject)
        texts = {part.value for part in ast.walk(node) if isinstance(part, ast.Constant)}
        return "kind" in subject and bool(texts & families().keys())
    return False


def descendants(cls):
    return {cls.__name__}.union(*map(descendants, cls.__subclasses__()))


def test_only_a_family_knows_which_one_it_is():
    classes = {cls.__name__ for cls in families().values()} | descendants(System)

    def questions(code):
        return [ast.unparse(node) for node in ast.walk(ast.parse(code)) if asks_which_family(node, classes)]

    assert len(questions('isinstance(system, Cuts | int) or document["kind"] in ("paths", "cuts")')) == 2
    outside = {*PACKAGE.rglob("*.py"), *(HOME / "pages").glob("*.py")} - {*(PACKAGE / "families").rglob("*")}
    assert {file: found for file in outside if (found := questions(file.read_text("utf-8")))} == {}


def test_the_command_line_starts_without_the_heavy_libraries():
    code = """import sys; from decomp.cli import main; main(["solve", "sample_instances/bridge.json"])
sys.exit(" ".join({"streamlit", "plotly", "scipy", "openpyxl"} & sys.modules.keys()) or 0)"""
    done = subprocess.run([sys.executable, "-c", code], cwd=HOME, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_only_one_module_reaches_into_streamlit():
    documented = {"streamlit", "streamlit.delta_generator", "streamlit.components.v2.types"}
    files = {*PACKAGE.rglob("*.py"), *(HOME / "pages").glob("*.py")}
    used = {name for file in files for name in imported(file) if name.startswith("streamlit")}
    assert used == documented


def test_no_folder_has_much_more_than_thirty_modules():
    modules = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.js"), *(HOME / "tests").rglob("*.py")]
    sizes = Counter(file.parent.relative_to(HOME) for file in modules)
    assert {folder: size for folder, size in sizes.items() if size > 32} == {}
