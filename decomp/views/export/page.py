"""The player with its trace as one HTML file, which needs no server and no network."""

import json
from html import escape

from decomp.formats.shapes import Json
from decomp.views.glossary import GLOSSARY
from decomp.views.palette import css_variables
from decomp.web import script, styles

_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'"


def as_page(document: Json, trace: Json) -> str:
    # With no "<" in it, no name can end the script that holds it.
    data = json.dumps({"trace": {"id": "saved", **trace}, "glossary": GLOSSARY}, separators=(",", ":"))
    data, title = data.replace("<", "\\u003c"), escape(document.get("title") or "Decomposition")
    sheets = styles("base.css", "graph.css", "matrix.css", "player.css", "aids.css", "handout.css")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{title}</title>
<style>{css_variables()}
{sheets}</style>
<header class="dc"><h1>{title}</h1><p class="muted">{escape(document.get("description", ""))}</p></header>
<main></main>
<script type="application/json" id="data">{data}</script>
<script type="module">
{script("handout.js")}</script>
</html>
"""
