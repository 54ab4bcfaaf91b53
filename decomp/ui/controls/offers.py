"""A reader's doubts as questions, with a button for each answer."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import streamlit as st

from decomp.core.errors import InputError
from decomp.formats.offers import MERGE, SNAP, Offer, offers_in, without_flags
from decomp.formats.read_context import Options
from decomp.ui.controls.text import line, note, problems


def accepted(options: Options, offer: Offer) -> Options:
    changes: dict[str, Any] = dict(offer.options)
    if "format" in changes:
        options = in_format(options, changes["format"])
    if "header" in changes:
        options = replace(options, columns={})  # The columns will have other names.
    changes["columns"] = {**options.columns, **changes.get("columns", {})}
    return replace(options, **changes)


def in_format(options: Options, form: str) -> Options:
    """What was said about columns and edges does not carry over to another format."""
    return replace(options, format=form, columns={}, directed=None)


def is_question(message: str) -> bool:
    return any(offer.label for offer in offers_in([message]))


def ask(notes: Iterable[str], key: str) -> Offer | None:
    """Show each note that has answers, and give the one that was clicked. Changes to the data come first."""
    questions = sorted(filter(is_question, notes), key=lambda text: offers_in([text])[0] not in (MERGE, SNAP))
    clicked = None
    for i, message in enumerate(questions):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            with st.container(width=340):
                line(without_flags(message))
            clicked = _buttons([message], f"{key}-{i}") or clicked
    return clicked


def refuse(headline: str, error: InputError, key: str) -> Offer | None:
    """Show the problems with the answers that would settle them, and give the one that was clicked."""
    causes = [problem.cause for problem in error.problems]
    plain = [replace(problem, cause=without_flags(problem.cause)) for problem in error.problems]
    if len(causes) == 1 and is_question(causes[0]):
        note("open", "One question first.", ["", str(plain[0])])
    else:
        problems(headline, InputError(*plain))
    with st.container(horizontal=True, gap="xsmall"):
        return _buttons(causes, key)


def _buttons(messages: Iterable[str], key: str) -> Offer | None:
    offers = (offer for offer in offers_in(messages) if offer.label)
    clicked = [offer for i, offer in enumerate(offers) if st.button(offer.label, key=f"{key}-{i}")]
    return clicked[0] if clicked else None
