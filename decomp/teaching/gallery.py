"""The samples, grouped by what they teach, each with its place in the paper."""

from functools import cache

from decomp.formats.samples import sample
from decomp.views.export.svg import thumbnail_svg

GROUPS = {
    "Algorithm 1, step by step": {
        "bridge": "Algorithm 1, Theorem 3.1",
        "three-limits": "Section 2.2, Lemma 1",
        "short-of-star": "Condition (⋆)",
        "tenths": "Section 2.1, tight sets",
    },
    "Networks and orders": {
        "street-grid": "Theorem 3.1",
        "poset-n": "Section 3, posets",
        "exact-residuals": "Theorem 3.1, Appendix 0.B.1",
        "abstract-network": "Section 3, the crossing axiom",
        "conservation-not-affine": "Section 3, (C')",
    },
    "Supermodular requirements and lattices": {
        "convex-by-size": "Lemma 3",
        "crossing-tight-sets": "Lemma 3",
        "smuggling-star": "Lemma 3, Appendix 0.A.1",
        "power-ring": "Theorem 4.1, Appendix 0.A.1",
        "planar-paths": "Theorem 4.1, Algorithm 2",
    },
    "Perfect decompositions": {
        "intervals-perfect": "Theorem 5.1",
        "doubly-stochastic": "Theorem 5.1, Appendix 0.D",
        "five-cycle": "Section 5, special cycles",
    },
    "Where Algorithm 1 gets stuck": {
        "triangle": "Sections 1 and 5",
        "no-asc-yet-feasible": "Section 2.1, ASCs",
        "choice-matters": "Section 2.2",
        "ideal-yet-stuck": "Sections 1 and 2.2",
        "conservation-reversed": "Section 3, the direction of (C')",
    },
    "Why each hypothesis is needed": {
        "without-all-subsets": "Lemma 3",
        "without-supermodular": "Lemma 3",
        "without-crossing": "Theorem 3.1",
        "without-weak-conservation": "Theorem 3.1",
        "without-lattice": "Theorem 4.1",
        "without-submodular": "Theorem 4.1",
        "without-consecutive": "Theorem 4.1",
        "without-lattice-supermodular": "Theorem 4.1",
        "without-monotone": "Theorem 4.1",
    },
}


@cache
def gallery() -> list[dict[str, object]]:
    return [
        {"title": title, "cards": [_card(name, place) for name, place in places.items()]}
        for title, places in GROUPS.items()
    ]


def _card(name: str, place: str) -> dict[str, object]:
    document = sample(name)
    return {
        "name": name,
        "place": place,
        "svg": thumbnail_svg(document),
        "title": document["title"],
        "description": document["description"],
    }
