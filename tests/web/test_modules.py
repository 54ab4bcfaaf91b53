"""The bundler refuses what it cannot link, and no new JavaScript escapes the checks."""

import re
import shutil

import pytest

from decomp import web
from decomp.core.locations import HOME

UNCHECKED = """aids board camera courier dom editor editor_canvas editor_edits editor_grid editor_matrix
editor_store editor_tables gallery geometry graph grid_view handout keeper matrix numbers pictures player
player_controls player_panels player_trace region still"""

LOOK_ALIKES = [
    '// import { a } from "./gone.js";',
    '/*\nimport { a } from "./gone.js";\n*/',
    """const text = 'import { a } from "./gone.js";' + "\\" import('./gone.js')";""",
    'const text = `\nimport { a } from "./gone.js";\nexport const b = 1;\n`;',
    'const text = `${{ a: `${1} import "./gone.js";` }.a} \\` \\${ import "./gone.js"; }`;',
    """const pattern = /[/"'`] import "gone"/;""",
    'const half = (1 + 2) / 2, text = "/ import a";',
    "const a = { import: 1, from: 2 }, important = a.import + a?.import;",
]


def write_modules(folder, monkeypatch, **sources):
    shutil.copytree(web.WEB, folder, ignore=shutil.ignore_patterns("*.js"), dirs_exist_ok=True)
    for name, text in sources.items():
        (folder / f"{name}.js").write_text(text, "utf-8")
    monkeypatch.setattr(web, "WEB", folder)


@pytest.mark.parametrize(
    "code",
    [
        'import a from "library";',
        'import a from "/a.js";',
        'import a from "./a.js" with { type: "json" };',
        'import a from "./a.js"',
        'import { /* why */ a } from "./a.js";',
        'const b = 1; import a from "./a.js";',
        'import a, { b } from "./a.js";',
        'const later = () => import("./a.js");',
        'const text = `${await import("./a.js")}`;',
        'const copy = { ...import("./a.js") };',
        "const here = import.meta.url;",
    ],
)
def test_other_forms_of_import_are_refused(code, tmp_path, monkeypatch):
    write_modules(tmp_path, monkeypatch, a="", b=f'import "./a.js";\n\n{code}\n', main='import "./b.js";')
    with pytest.raises(ValueError, match=r"^b\.js:3: only `import"):
        web.script("main.js")


@pytest.mark.parametrize(
    "code",
    [
        'export { a } from "./a.js";',
        "export * from './a.js';",
        "export let changing = 1;",
        "export const { a, b } = {};",
        "const a = 1; export const b = a;",
        "export { a }; const a = 1;",
    ],
)
def test_other_forms_of_export_are_refused(code, tmp_path, monkeypatch):
    write_modules(tmp_path, monkeypatch, a="", main=f'import "./a.js";\n\n{code}\n')
    with pytest.raises(ValueError, match=r"^main\.js:3: only `export"):
        web.script("main.js")


@pytest.mark.parametrize(("clause", "name"), [("{ a }", "a"), ("{ b, a as c }", "a"), ("a", "default")])
def test_a_name_that_is_not_exported_is_refused(clause, name, tmp_path, monkeypatch):
    main = f'import {clause} from "./a.js";'
    write_modules(tmp_path, monkeypatch, a="const a = 1;\nexport const b = 2;", main=main)
    with pytest.raises(ValueError, match=rf"^main\.js:1: a\.js does not export {name}$"):
        web.script("main.js")


@pytest.mark.parametrize("code", LOOK_ALIKES)
def test_a_look_alike_is_no_import_and_hides_none(code, tmp_path, monkeypatch):
    text = f'{code}\nimport("./a.js");'
    write_modules(tmp_path, monkeypatch, main=text)
    with pytest.raises(ValueError, match=rf"^main\.js:{len(text.splitlines())}: only `import"):
        web.script("main.js")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("gone", "a.js:2: there is no gone.js"),
        ("../outside", "a.js:2: there is no ../outside.js"),
        ("main", "a.js:2: a cycle of imports: main.js → a.js → main.js"),
        ("a", "a.js:2: a cycle of imports: main.js → a.js → a.js"),
    ],
)
def test_missing_files_and_cycles_are_refused(name, message, tmp_path, monkeypatch):
    write_modules(tmp_path, monkeypatch, main='import "./a.js";', a=f'// A comment.\nimport "./{name}.js";')
    with pytest.raises(ValueError, match=re.escape(message)):
        web.script("main.js")


def test_every_module_can_be_bundled_into_a_script_element():
    for file in web.WEB.rglob("*.js"):
        assert not re.search("</script|<!--", web.script(file.relative_to(web.WEB).as_posix()), re.IGNORECASE)


def test_only_the_old_files_are_excluded_from_the_checks():
    listed = re.findall(r"^[^#\n].*", (HOME / ".prettierignore").read_text("utf-8"), re.MULTILINE)
    old = [f"decomp/web/{name}.js" for name in UNCHECKED.split()]
    assert listed == [path for path in old if (HOME / path).exists()]


def test_a_module_brings_its_style_sheets_after_those_of_its_imports(tmp_path, monkeypatch):
    monkeypatch.setattr(web, "WEB", tmp_path)
    (tmp_path / "main.js").write_text('import "./part.js";')
    (tmp_path / "part.js").write_text("")
    for name in ("main", "main.touch", "main_other", "part", "base", "lent"):
        (tmp_path / f"{name}.css").write_text(name)
    assert web.sheets("main.js", "lent.css").split() == ["base", "lent", "part", "main", "main.touch"]
