"""The examples in the docs run, and the names in them exist."""

import doctest
import re

import pytest

import decomp
from decomp.cli import main
from decomp.core.locations import HOME, SAMPLES
from decomp.families import build
from decomp.formats.reading import read
from decomp.views.diagnosis import diagnose
from decomp.views.editor_actions import repair

PAGES = [HOME / "README.md", *sorted((HOME / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, monkeypatch):
    monkeypatch.chdir(HOME)
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0
    links = re.findall(r"\]\(([\w./]+)[#)]", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_example_files_are_instances():
    blocks = re.findall(
        r"```(?:json|text)\n(.*?)```", (HOME / "docs/formats.md").read_text("utf-8"), re.DOTALL
    )
    assert [len(build(read(block.encode()).document).elements) for block in blocks] == [2, 2, 2, 3, 3, 3]


def test_the_map_of_the_paper_names_what_exists():
    tests = "".join(path.read_text("utf-8") for path in (HOME / "tests").rglob("test_*.py"))
    rows = re.findall(r"\| `(.+)` \| (.+) \| `(.+)` \|", (HOME / "docs/paper.md").read_text("utf-8"))
    assert len(rows) > 15
    for code, sample, test in rows:
        assert (HOME / "decomp" / code).exists() and f"def {test}(" in tests
        assert any(SAMPLES.glob(sample.strip("`") + ".*")) or sample.startswith("none")


@pytest.mark.parametrize("page", [HOME / "README.md", HOME / "docs/tutorial.md"], ids=lambda page: page.name)
def test_the_commands_run(page, tmp_path, monkeypatch):
    (tmp_path / SAMPLES.name).symlink_to(SAMPLES)
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"^decomp (.*)", page.read_text("utf-8"), re.MULTILINE)
    assert commands and [main(command.split()) for command in commands] == [0] * len(commands)


def test_the_roads_of_the_tutorial():
    pasted = re.search(r"```text\n(.*?)```", (HOME / "docs/tutorial.md").read_text("utf-8"), re.DOTALL)[1]
    document = read(pasted.encode()).document
    assert "add up to 5/6." in diagnose(document).text and repair(document)["rho"]["sa"] == "1/2"
    assert len(decomp.solve(build(repair(document))).runs[0].steps) == 2
