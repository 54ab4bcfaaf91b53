"""The smallest support in words and as JSON."""

from decomp.core.check import count
from decomp.core.result import Result
from decomp.lab.fewest_sets.support import SmallestSupport
from decomp.views.report import method_phrase

SUPPORT_MEANING = (
    "Each set of a lottery is one more plan to prepare. With few sets, every marginal has to be a sum "
    "from a few probabilities, and the same sets have to meet every requirement. The empty set counts as one."
)


def support_sentence(found: SmallestSupport) -> str:
    if found.proved:
        return f"No lottery has fewer than {count(found.size, 'set')}, which is proved: {found.covered}."
    return (
        f"It is open where the least lies, from {found.at_least:,} to {found.size:,} sets: {found.covered}."
    )


def support_note(found: SmallestSupport, start: Result) -> tuple[str, str, list[str]]:
    """A tone, a headline and sentences, which compare it with the lottery that the search started from."""
    before = len(start.lottery)
    comparison = f"has {before:,}" if before > found.size else "is the one shown"
    lines = [
        support_sentence(found),
        f"The lottery found {method_phrase(start)} {comparison}. Checked exactly: {found.result.check}.",
    ]
    return "good" if found.proved else "open", f"A lottery over {count(found.size, 'set')} will do.", lines


def support_json(found: SmallestSupport) -> dict[str, object]:
    entry = {"sets": found.size, "at_least": found.at_least, "proved": found.proved, "covered": found.covered}
    return {"smallest_support": entry}
