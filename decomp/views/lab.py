"""What the lab says: verdicts, conflicts, and where a choice leads."""

from decomp.core.check import count
from decomp.core.instance import Instance
from decomp.core.result import Result, Status
from decomp.core.system import braces
from decomp.documents.records import Document, has_sets, named_sets
from decomp.lab.choices import Conflict, Node
from decomp.lab.fewest_sets.support import SmallestSupport
from decomp.views.choosing import preference_lines
from decomp.views.report import method_phrase, verdict

Sets = tuple[tuple[str, ...], ...]


def headline(instance: Instance, result: Result) -> tuple[str, str, str]:
    """A tone, a headline and a sentence. The three ways in which things can go wrong are kept apart."""
    words = verdict(instance, result)
    if result.certificate:
        words = f"the proof gives a score to whatever could be drawn: {words}"
    sentence = f"{words[0].upper()}{words[1:]}." if not result.violated else f"{words}."
    if result.status is Status.FEASIBLE and instance.system.largest_requirement <= 0:
        return "open", "There is a lottery, but nothing was asked of it.", sentence
    if result.status is Status.FEASIBLE:
        stuck = "Algorithm 1 is stuck, although a lottery exists."
        return "good", stuck if result.stuck_run else "There is a lottery.", sentence
    titles = {
        Status.STAR_VIOLATED: "(⋆) fails, so there is no lottery.",
        Status.INFEASIBLE: "(⋆) holds, and still there is no lottery.",
        Status.STUCK: "Algorithm 1 is stuck.",
        Status.METHOD_FAILED: "The chosen method fails.",
    }
    return "bad" if result.status in titles else "open", titles.get(result.status, "Not decided."), sentence


def conflict_lines(conflict: Conflict) -> list[str]:
    lines = [f"(S3) S must hit {p}." for p in conflict.needy]
    lines += [f"(S2) S may meet {p} only once." for p in conflict.tight]
    return lines + ([f"(S1) S may use none of {braces(conflict.exhausted)}."] if conflict.exhausted else [])


def listing_phrase(document: Document) -> str:
    """A small ``explicit`` document in one line."""
    if not has_sets(document):
        return ""
    sets = (f"{name} = {braces(s['elements'])} needs {s['pi']}" for name, s in named_sets(document["sets"]))
    order = "".join(f"; {lower} ≺ {upper}" for lower, upper in document.get("order", ()))
    marginals = (f"ρ({e}) = {value}" for e, value in document["rho"].items())
    return f"{', '.join(sets)}{order}; {', '.join(marginals)}"


def outlook(node: Node) -> str:
    if not node.moves:
        return "finished" if node.can_finish else "dead end"
    if not node.can_finish:
        return "cannot finish"
    return "may finish or get stuck" if node.can_fail else "always finishes"


def ways_to(root: Node) -> dict[Node, Sets]:
    """For each state, a shortest sequence of ASCs that leads there."""
    ways, queue = {root: Sets()}, [root]
    for node in queue:
        for move in node.moves:
            if move.target not in ways:
                ways[move.target] = (*ways[node], move.set)
                queue.append(move.target)
    return ways


def support_note(found: SmallestSupport, start: Result) -> tuple[str, str, list[str]]:
    """A tone, a headline and sentences, which compare it with the lottery that the search started from."""
    before = len(start.lottery)
    comparison = f"has {before:,}" if before > found.size else "is the one shown"
    lines = [
        *preference_lines(found.preferred),
        f"The lottery found {method_phrase(start)} {comparison}. Checked exactly: {found.result.check}.",
    ]
    return "good" if found.proved else "open", f"A lottery over {count(found.size, 'set')} will do.", lines
