"""A document as the editor holds it, and back.

The editor wants lists of records: JavaScript objects reorder keys that look like integers.
"""

from decomp.formats.document import new_document
from decomp.formats.fields import node_names, set_names
from decomp.formats.shapes import Json
from decomp.views.picture import ROLES, is_directed, is_drawable, is_graph, with_positions

MOST_CELLS = 20_000
_BY_ELEMENT = ("rho", "mu", "cost")

_RHO = {"key": "rho", "symbol": "ρ", "title": "The probability with which it must be drawn"}
_MU = {"key": "mu", "symbol": "μ", "title": "How much it lowers the requirement of each path through it"}
#: For each kind, the inputs that the editor offers.
FORMS: Json = {
    "explicit": {},
    "paths": {"edgeValues": [_RHO, _MU], "roles": [{"key": key, "letter": ROLES[key]} for key in ROLES]},
}
#: What "New" starts from.
BLANKS = {
    "Network": new_document("paths", edges=[]),
    "Set system": new_document(
        "explicit", rho=dict.fromkeys("abc", "0"), sets=[{"elements": []}, {"elements": []}]
    ),
}


def to_draft(document: Json) -> Json:
    def values(e: str) -> Json:
        return {key: document.get(key, {}).get(e, "") for key in _BY_ELEMENT}

    draft: Json = {key: document.get(key, "") for key in ("kind", "title", "description")}
    draft["order"] = document.get("order", [])
    draft["sets"] = None
    if "sets" in document:
        named = zip(set_names(document), document["sets"], strict=True)
        draft["sets"] = [
            {"name": name, "elements": s["elements"], "pi": s.get("pi", "")} for name, s in named
        ]
    if not is_graph(document):
        return draft | {"elements": [{"id": e, **values(e)} for e in document["rho"]]}
    positions = with_positions(document, []).get("positions", {})
    return draft | {
        "directed": is_directed(document),
        "roles": {key: document.get(key) for key in ROLES},
        "nodes": [{"name": v, "x": positions[v][0], "y": positions[v][1]} for v in node_names(document)],
        "edges": [edge | values(edge["id"]) for edge in document["edges"]],
    }


def from_draft(draft: Json) -> Json:
    document = new_document(
        draft["kind"], **{key: draft[key] for key in ("title", "description") if draft[key]}
    )
    if "edges" in draft:
        document |= {"directed": draft["directed"]} | {key: v for key, v in draft["roles"].items() if v}
        document["edges"] = [{key: edge[key] for key in ("id", "from", "to")} for edge in draft["edges"]]
    elements = draft["edges"] if "edges" in draft else draft["elements"]
    document["rho"] = {e["id"]: e.get("rho") or "0" for e in elements}
    for key in _BY_ELEMENT[1:]:
        if values := {e["id"]: e[key] for e in elements if e.get(key)}:
            document[key] = values
    if draft["sets"] is not None:
        document["sets"] = [{key: value for key, value in s.items() if value != ""} for s in draft["sets"]]
    if draft["order"]:
        document["order"] = draft["order"]
    if "nodes" in draft:
        document["nodes"] = [node["name"] for node in draft["nodes"]]
        document["positions"] = {node["name"]: [node["x"], node["y"]] for node in draft["nodes"]}
    return document


def why_not_editable(document: Json) -> str | None:
    """The editor has an input for every value, which a browser can only bear up to a point."""
    if is_graph(document):
        too_large = not is_drawable(document)
    else:
        too_large = len(document["rho"]) * len(document["sets"]) > MOST_CELLS
    return "This instance is too large for the editor. Change its file instead." if too_large else None
