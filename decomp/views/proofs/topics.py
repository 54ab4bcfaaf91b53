"""The proofs by name, which of them bear on an instance, and each as data for ``web/proof/proof.js``."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.listed import all_members
from decomp.core.result import Result
from decomp.core.system import Member
from decomp.formats.samples import sample_titles
from decomp.views.picture import Picture
from decomp.views.plain_words import Writer, plain_words
from decomp.views.proofs.balanced import balanced_proof
from decomp.views.proofs.case import MOST_MEMBERS, Case
from decomp.views.proofs.crossing import crossing_proof
from decomp.views.proofs.dominance import dominance_proof
from decomp.views.proofs.ending import ending_proof
from decomp.views.proofs.lattice import lattice_proof
from decomp.views.proofs.line import Proof
from decomp.views.proofs.residuals import residuals_proof
from decomp.views.proofs.serving import serving_proof
from decomp.views.proofs.uncrossing import uncrossing_proof
from decomp.views.stage import stage_data


@dataclass(frozen=True)
class Topic:
    #: Its place in the paper.
    source: str
    question: str
    prove: Callable[[Case], Proof]
    #: It has a case for every line.
    sample: str


TOPICS = {
    "dominance": Topic("Lemma 2", "Who dominates whom?", dominance_proof, "convex-by-size"),
    "ending": Topic("Lemmas 4 to 6", "Why does it end?", ending_proof, "three-limits"),
    "serving": Topic("Lemma 7", "Why is it right?", serving_proof, "bridge"),
    "uncrossing": Topic(
        "Lemma 3", "Why do supermodular requirements have an S?", uncrossing_proof, "crossing-tight-sets"
    ),
    "crossing": Topic("Theorem 3.1", "Why does a network have an S?", crossing_proof, "exact-residuals"),
    "lattice": Topic("Theorem 4.1", "Why does a lattice have an S?", lattice_proof, "power-ring"),
    "balanced": Topic("Theorem 5.1", "When is there a perfect lottery?", balanced_proof, "intervals-perfect"),
    "residuals": Topic("Appendix 0.B.1", "Why π̄, and not what is owed?", residuals_proof, "exact-residuals"),
}
#: Stands for the topic that ``rule_topic`` picks.
RULE = "rule"
TOO_LARGE = f"Each line is checked on all members, and here there are more than {MOST_MEMBERS:,}."
_OF_RULE = {"supermodular": "uncrossing", "network": "crossing", "lattice": "lattice"}


def case_of(
    instance: Instance,
    picture: Picture,
    result: Result,
    names: Mapping[Member, str],
    budget: Budget,
    focus: int = 0,
) -> Case | None:
    """None if there are too many members."""
    members = all_members(instance.system, MOST_MEMBERS)
    if members is None or len(members) > MOST_MEMBERS:
        return None
    return Case(instance, picture, result, members, names, budget, focus)


def rule_topic(result: Result, case: Case | None) -> str:
    """The theorem that was followed; or else one that applies; or else the one that comes nearest."""
    if result.method == "perfect":
        return "balanced"
    if result.rule in _OF_RULE or case is None:
        return _OF_RULE.get(result.rule or "", "crossing")
    survey = case.survey
    theorems = dict(zip(("uncrossing", "crossing", "lattice", "balanced"), survey.theorems, strict=True))
    applying = [name for name, theorem in theorems.items() if theorem.applies]
    if applying or case.instance.system.has_order:
        return applying[0] if applying else "lattice"
    return next((name for name, theorem in theorems.items() if theorem.hypotheses[0].holds), "crossing")


def proof_data(name: str, proof: Proof, write: Writer) -> dict[str, object]:
    return {
        "topic": name,
        "topics": [{"name": key, "label": f"{x.source}: {x.question}"} for key, x in TOPICS.items()],
        "lines": [
            {
                "words": plain_words(line.words, write),
                "facts": [{"words": plain_words(x.words, write), "holds": x.holds} for x in line.facts],
                "breaks": line.breaks,
                "blamed": list(line.rests_on) if line.breaks else [],
                "stage": stage_data(line.stage, write),
            }
            for line in proof.lines
        ],
        "lack": plain_words(proof.lack, write),
        "sample": {"name": proof.sample, "title": sample_titles()[proof.sample]} if proof.sample else None,
        "members": list(proof.members),
    }
