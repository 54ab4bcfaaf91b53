"""A proof for the run that is shown, or for a sample."""

from collections.abc import Mapping

from decomp.app.player import is_shown
from decomp.app.requests import AskProof
from decomp.app.session import Session
from decomp.core.budget import Budget
from decomp.core.instance import Instance
from decomp.core.result import Result
from decomp.core.system import Member
from decomp.documents.records import Document
from decomp.families import build
from decomp.formats.samples import sample, sample_titles
from decomp.solving.solver import solve
from decomp.views.picture import picture
from decomp.views.player.typed import writer
from decomp.views.proofs.line import Proof
from decomp.views.proofs.serving import serving_proof
from decomp.views.proofs.topics import RULE, TOO_LARGE, TOPICS, case_of, proof_data, rule_topic


def proof(session: Session, request: AskProof) -> dict[str, object] | None:
    """Without a run it is shown on a sample, by default on the one that has a case for every line."""
    topic, style = request["topic"], session.style
    if topic not in (*TOPICS, RULE):
        return None
    if request["sample"] or not request["run"]:
        name = request["sample"] or TOPICS[topic].sample
        document = sample(name)
        instance = build(document)
        data = _data(document, instance, solve(instance), {}, 0, request, style, Budget())
        return data | {"on": sample_titles()[name]}
    if not is_shown(session, request["run"]):
        return None
    analysis, focus = session.analysis(), session.history.focus
    document, instance, result = analysis.document, analysis.instance, analysis.result
    names = {p: name for name, p in analysis.playback(focus).members.items()}

    def work(budget: Budget) -> dict[str, object]:
        return _data(document, instance, result, names, focus, request, style, budget)

    def undecided(reason: str) -> dict[str, object]:
        name = rule_topic(result, None) if topic == RULE else topic
        lacking = Proof([], [f"Not decided: {reason}."], TOPICS[name].sample)
        return proof_data(name, lacking, writer(document, style))

    return analysis.jobs.start("proof", (request, style), work, undecided=undecided).value(
        "Checking the proof"
    )


def _data(
    document: Document,
    instance: Instance,
    result: Result,
    names: Mapping[Member, str],
    focus: int,
    request: AskProof,
    style: str,
    budget: Budget,
) -> dict[str, object]:
    case = case_of(instance, picture(document), result, names, budget, focus)
    name = rule_topic(result, case) if request["topic"] == RULE else request["topic"]
    if case is None:
        shown = Proof([], [TOO_LARGE], TOPICS[name].sample)
    else:
        case.near = max(0, request["iteration"])
        shown = serving_proof(case, request["member"]) if name == "serving" else TOPICS[name].prove(case)
    return proof_data(name, shown, writer(document, style))
