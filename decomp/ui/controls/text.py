"""Text that may hold users' names. Streamlit's own alerts and labels would read it as Markdown."""

from collections.abc import Iterable
from html import escape

import streamlit as st

from decomp.core.errors import InputError
from decomp.core.instance import Instance
from decomp.core.question import emptiness, pi_phrase

MOST_PROBLEMS = 12


def line(text: str, *, clamped: bool = False, strong: bool = False) -> None:
    attributes = f'class="dc-line clamped" title="{escape(text)}"' if clamped else 'class="dc-line"'
    body = f"<b>{escape(text)}</b>" if strong else escape(text)
    st.html(f"<p {attributes}>{body}</p>")


def note(tone: str, headline: str, lines: Iterable[str] = ()) -> None:
    """``tone`` is "good", "bad" or "open". The first line follows the headline."""
    first, *rest = [*lines] or [""]
    body = f"<p><b>{escape(headline)}</b> {escape(first)}</p>" + "".join(
        f"<p>{escape(text)}</p>" for text in rest
    )
    role = "alert" if tone == "bad" else "status"
    st.html(f'<div class="dc-note {tone}" role="{role}" tabindex="0">{body}</div>')


def empty_question(instance: Instance) -> None:
    """Each way in which it asks nothing."""
    for found in emptiness(instance):
        note("open", f"{found.headline}.", [found.text])


def question(instance: Instance) -> None:
    """What goes with every verdict: why it is empty, if it is, and the π that it used."""
    empty_question(instance)
    if instance.system.most_demanding:
        line(f"Requirements: {pi_phrase(instance)}.", clamped=True)


def problems(headline: str, error: InputError) -> None:
    more = len(error.problems) - MOST_PROBLEMS
    lines = [str(problem) for problem in error.problems[:MOST_PROBLEMS]]
    note("bad", headline, ["", *lines, *([f"and {more} more"] if more > 0 else [])])
