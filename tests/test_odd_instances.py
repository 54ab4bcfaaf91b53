"""Empty and degenerate instances go through every command and every page."""

import json

import pytest
from streamlit.testing.v1 import AppTest

from decomp.app.session import Session
from decomp.cli import main
from decomp.core.locations import HOME, SCRIPT
from decomp.formats.reading import read
from decomp.ui.sections.applications.page_data import keep_files
from tests.generate import new_document

LOOP = {"id": "x", "from": "s", "to": "s"}
ODD = {
    "no element": new_document("explicit", rho={}, sets=[]),
    "no set": new_document("explicit", rho={"a": "1/2", "b": "1"}, sets=[]),
    "an empty set": new_document("explicit", rho={"a": "1", "b": "0"}, sets=[{"elements": [], "pi": "1/2"}]),
    "nothing required": new_document(
        "explicit", rho={"a": "0", "b": "0"}, sets=[{"elements": ["a"], "pi": "-1"}]
    ),
    "no path": new_document("paths", source="s", sink="t", nodes=["s", "t"], edges=[LOOP], rho={"x": "1/2"}),
    "no edge": new_document("cuts", root="r", nodes=["r"], edges=[]),
    "no demand": new_document(
        "cuts", root="s", edges=[LOOP, {"id": "y", "from": "s", "to": "t"}], rho={"y": "1"}
    ),
    "no tree": new_document("smuggling", edges=[]),
    "empty poset": new_document("poset", rho={}, order=[]),
    "empty ground set": new_document("supermodular", rho={}, by_size=["0"]),
    "loads": new_document(
        "explicit", loads="kept", rho=dict.fromkeys("abc", "2/3"), sets=[{"elements": list("abc")}]
    ),
    "listed chains": new_document(
        "poset", order=[["a", "b"]], rho={"a": "1/2", "b": "0"}, sets=[{"elements": ["b", "a"], "pi": "1/2"}]
    ),
    "tiny numbers": new_document("explicit", rho={"a": "1e-300", "b": "1"}, sets=[{"elements": ["a", "b"]}]),
}
BAD = {
    "a word for π": new_document("explicit", sets=[{"elements": ["a"], "pi": "much"}]),
    "a word for β": new_document("smuggling", edges=[], beta="high"),
    "no scenario": new_document("coverage", covers={}, scenarios=[]),
}
COMMANDS = [
    "solve --gap --trace",
    "solve --method lp",
    "solve --method perfect",
    "inspect",
    "sufficient",
    "game",
]
SECTIONS = ["Verdict", "All the ASCs", "Is (⋆) sufficient?", "Shrink"]


@pytest.mark.parametrize("name", [*ODD, *BAD])
def test_commands(name, tmp_path, capsys):
    file = tmp_path / "odd.json"
    file.write_text(json.dumps((ODD | BAD)[name]))
    for command in COMMANDS:
        is_refused = name in BAD or (name == "loads" and "--method" in command)
        for flags in ([], ["--json"]):
            code = main([*command.split(), str(file), *flags])
            assert code in ((2,) if is_refused else (0, 1)), capsys.readouterr().err
    assert main(["coverage", str(file)]) == main(["committee", str(file), "--size", "9"]) == 2


@pytest.mark.parametrize("name", ODD)
def test_pages(name):
    app, session = AppTest.from_file(str(SCRIPT), default_timeout=60), Session()
    content = json.dumps(ODD[name]).encode()
    session.open_own(read(content).document)
    app.session_state["session"] = session
    for page in ("game", "coverage", "committee"):
        session.saved.show(page, keep_files(session, page, (("odd.json", content),)))
    app.run()
    for page in sorted((HOME / "pages").glob("*.py")):
        for section in SECTIONS if page.stem == "lab" else SECTIONS[:1]:
            app.session_state["section"] = section
            app.switch_page(f"pages/{page.name}").run()
            assert not app.exception, (page.stem, section)
