"""Seeded random documents, with coarse numbers so that ties and zeros are common."""

from fractions import Fraction

from decomp.formats.document import build, new_document
from decomp.views.actions import repair


def share(rng, most=6, out_of=12):
    return str(Fraction(rng.choice([0, *range(most + 1)]), out_of))


def edges(rng, nodes, count):
    """Loops and parallel edges included."""
    return [{"id": f"e{i}", "from": rng.choice(nodes), "to": rng.choice(nodes)} for i in range(count)]


def network(rng):
    nodes = list("stabcd"[: rng.randint(3, 6)])
    links = edges(rng, nodes, rng.randint(len(nodes), 13))
    return new_document(
        "paths",
        source="s",
        sink="t",
        directed=rng.random() < 0.6,
        nodes=nodes,
        edges=links,
        rho={edge["id"]: share(rng) for edge in links},
        mu={edge["id"]: share(rng, 3) for edge in links if rng.random() < 0.4},
    )


def grid(size, rng=None, directed=False):
    steps = [
        ((r, c), (r + dr, c + dc)) for r in range(size) for c in range(size) for dr, dc in ((0, 1), (1, 0))
    ]
    pairs = [(f"{u[0]}.{u[1]}", f"{v[0]}.{v[1]}") for u, v in steps if max(v) < size]
    links = [{"id": f"{u}-{v}", "from": u, "to": v} for u, v in pairs]
    document = new_document(
        "paths", source="0.0", sink=f"{size - 1}.{size - 1}", directed=directed, edges=links
    )
    if rng:
        document["rho"] = {edge["id"]: share(rng, 6, 10 * size) for edge in links}
        document["mu"] = {edge["id"]: share(rng, 2, 10 * size) for edge in links}
    return document


def set_system(rng):
    elements = "abcdef"[: rng.randint(3, 6)]
    rho = {e: share(rng, 4, 8) for e in elements}
    sets = []
    for _ in range(rng.randint(1, 7)):
        chosen = rng.sample(elements, rng.randint(1, 3))
        most = min(1, sum(Fraction(rho[e]) for e in chosen))
        sets.append({"elements": chosen, "pi": str(most - Fraction(rng.choice([0, 0, 0, 1, 2]), 8))})
    return new_document("explicit", rho=rho, sets=sets)


def within_star(document):
    """The document with (⋆) made to hold, mostly with equality somewhere, and its instance."""
    document = repair(document)
    return document, build(document)
