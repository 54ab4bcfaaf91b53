"""Pictures of why a hypothesis fails."""

from math import cos, sin, tau

from decomp.formats.document import new_document
from decomp.formats.fields import fresh_name
from decomp.formats.shapes import Json
from decomp.structure.finding import Finding
from decomp.systems.base import Member
from decomp.systems.listed import Listed


def witness_names(finding: Finding) -> dict[Member, str]:
    """Each member once. One without a name of its own is called P, Q, R and so on."""
    members, taken = list(dict.fromkeys(finding.members)), set[str]()
    return {p: fresh_name(p.name or "PQRSTUVW"[i % 8], taken) for i, p in enumerate(members)}


def cycle_picture(finding: Finding, index: dict[str, int]) -> Json:
    """An odd special cycle as a polygon: its corners are elements, and its sides the members that join them."""
    size, names = len(finding.elements), witness_names(finding)
    corners = [(sin(tau * i / size), -cos(tau * i / size)) for i in range(size)]
    return {
        "type": "graph",
        "directed": False,
        "regular": True,
        "nodes": [
            {"name": e, "element": index[e], "x": x, "y": y}
            for e, (x, y) in zip(finding.elements, corners, strict=True)
        ],
        "edges": [
            {"element": None, "name": names[p], "from": i, "to": (i + 1) % size}
            for i, p in enumerate(finding.members)
        ],
    }


def halves_document(system: Listed, finding: Finding) -> Json:
    """The same sets with ρ = 1/2 on an odd special cycle and π = min(1, ρ(P)), which no lottery meets."""
    return new_document(
        "explicit",
        title="Halves on an odd special cycle",
        description="Each set of the cycle must be hit exactly once by every draw, which an odd cycle does not allow.",
        rho={e: "1/2" if e in finding.elements else "0" for e in system.elements},
        sets=[({"name": p.name} if p.name else {}) | {"elements": list(p.elements)} for p in system.sets],
    )
