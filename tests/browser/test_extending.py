"""The app with one more file among its families."""

import json
import shutil

from playwright.sync_api import expect

from decomp.core.locations import HOME
from tests import pairs
from tests.browser.server import running_app


def test_a_new_family_is_uploaded_stepped_through_and_kept(app, tmp_path):
    for name in ("decomp", "pages", "sample_instances", ".streamlit"):
        shutil.copytree(HOME / name, tmp_path / name)
    shutil.copy(HOME / "streamlit_app.py", tmp_path)
    pairs.write_family(tmp_path / "decomp/families")
    with running_app(cwd=tmp_path) as app.url:
        app.open("/edit")
        app.upload("pairs.json", json.dumps(pairs.document(4, "1/4", "1/2")))
        expect(app.page.get_by_text("no form for the kind pairs")).to_be_visible()
        app.go("Step through")
        expect(app.story).to_contain_text("A pair must be hit")
        app.press("End")
        expect(app.story).to_contain_text("This lottery over 4 sets")
        assert sorted(app.strip()) == [(f"{{e{i}}}", "1/4") for i in range(4)]
        app.page.reload()
        expect(app.story).to_contain_text("pair")
        app.go("Distribution")
        expect(app.page.get_by_text("met on 6 pairs, one by one")).to_be_visible()
        app.page.goto("about:blank")
