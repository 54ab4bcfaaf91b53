"""The player with its trace as one HTML file, which needs no server and no network."""

import json
from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from html import escape
from importlib.util import find_spec
from pathlib import Path

from decomp.documents.records import Document
from decomp.views.export.blocks import Section
from decomp.views.export.citation import PAPER
from decomp.views.export.printed import printed
from decomp.views.glossary import GLOSSARY
from decomp.views.palette import css_variables
from decomp.views.player.data import PlayerData
from decomp.web import script, sheets

_POLICY = "default-src 'none'; script-src 'sha256-{}' blob:; style-src 'unsafe-inline'; font-src data:"


@cache
def _typeface() -> str:
    """The app's own, for which the player's columns are measured. It comes with Streamlit."""
    streamlit = find_spec("streamlit")
    for file in Path(streamlit.origin or "").parent.rglob("SourceSans*Upright*.woff2") if streamlit else ():
        source = f"url(data:font/woff2;base64,{b64encode(file.read_bytes()).decode()})"
        return (
            "/* Source Sans, © Adobe, under the SIL Open Font License 1.1 */\n"
            f'@font-face {{ font-family: "Source Sans"; font-weight: 200 900; src: {source}; }}'
        )
    return ""


def as_page(document: Document, trace: PlayerData, on_paper: Sequence[Section] = ()) -> str:
    """When the page is printed, ``on_paper`` takes the place of the player."""
    # With no "<" in it, no name can end the script that holds it.
    data = json.dumps({"trace": {"id": "saved", **trace}, "glossary": GLOSSARY}, separators=(",", ":"))
    data, name = data.replace("<", "\\u003c"), document.get("title") or "Decomposition"
    title, paper = escape(name), printed(name, on_paper) if on_paper else ""
    code = script("handout.js")
    policy = _POLICY.format(b64encode(sha256(code.encode()).digest()).decode())
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title}</title>
<style>{_typeface()}
{css_variables()}
{sheets("handout.js", "player/marks.css", "page/printed.css")}</style>
<header class="dc"><h1>{title}</h1><p class="muted">{escape(document.get("description", ""))}</p>
<small class="muted">After {PAPER}</small></header>
<main></main>
{paper}
<script type="application/json" id="data">{data}</script>
<script type="module">{code}</script>
</html>
"""
