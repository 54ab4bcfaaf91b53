"""Each file is a module that a browser accepts, and is still that module when bundled."""

import pytest
from playwright.sync_api import expect

from decomp.views.export.page import as_page
from decomp.web import WEB
from tests.browser.modules import exports
from tests.web.test_modules import LOOK_ALIKES, write_modules

#: All imports are resolved before any module runs, so one that throws first keeps the file from running.
LINK = """name => {
    const code = `import "data:text/javascript,throw 'linked'"; import "${location.origin}/${name}";`;
    return import(URL.createObjectURL(new Blob([code], { type: "text/javascript" }))).catch(String);
}"""


@pytest.fixture
def page(context):
    with context.new_page() as page:
        yield page


def test_every_file_is_a_module_whose_imports_resolve(page):
    page.route("**/", lambda route: route.fulfill(content_type="text/html", body=""))
    page.route("**/*.js", lambda route: route.fulfill(path=WEB / route.request.url.split("/", 3)[3]))
    page.goto("http://127.0.0.1/")
    names = [file.relative_to(WEB).as_posix() for file in WEB.rglob("*.js")]
    assert {name: page.evaluate(LINK, name) for name in names} == dict.fromkeys(names, "linked")


def test_modules_keep_their_own_scopes_and_share_what_they_import(page, tmp_path, monkeypatch):
    write_modules(
        tmp_path,
        monkeypatch,
        log="export const log = [];",
        a='import { log } from "./log.js"; const own = "a"; log.push(own);\nexport default () => own;',
        b="import * as all from './log.js'; const own = 'b'; all.log.push(own);\nexport const b = () => own;",
        main="""import a from "./a.js";
            import { b as other } from "./b.js"; // A comment between imports.
            import {
              log,
            } from "./log.js";\nexport const seen = [a(), other(), log, typeof own];""",
    )
    assert exports(page, "main.js").evaluate("main => main.seen") == ["a", "b", ["a", "b"], "undefined"]


def test_text_that_looks_like_an_import_is_untouched(page, tmp_path, monkeypatch):
    functions = [f"() => {{\n{code}\n}}" for code in LOOK_ALIKES]
    main = f'/*\nimport "./gone.js";\n*/\n// import "./gone.js";\nexport const all = [{",".join(functions)}];'
    write_modules(tmp_path, monkeypatch, main=main)
    assert exports(page, "main.js").evaluate("main => main.all.map(String)") == functions


def test_an_exported_page_runs_its_own_script_and_no_other(page, tmp_path, monkeypatch):
    text = "<!-- <script> </script> ρ̄"
    write_modules(tmp_path, monkeypatch, handout=f'document.querySelector("main").append("{text}");')
    file = tmp_path / "page.html"
    file.write_text(as_page({}, {}) + "<script>window.other = true</script>", "utf-8")
    page.goto(file.as_uri())
    expect(page.locator("main")).to_have_text(text)
    assert page.evaluate("window.other") is None
