"""Choosing the instance: the list of samples, and ``?sample=`` in the address."""

import zlib

import streamlit as st

from decomp.errors import InputError, quoted
from decomp.formats.samples import sample_titles
from decomp.ui.navigation import EDIT
from decomp.ui.session import Solved, Work
from decomp.ui.text import note, problems

_OWN = "/own"  # No file can have this name.


def follow_address(work: Work) -> None:
    """Open the sample that the address names, unless we put that name there ourselves."""
    name = st.query_params.get("sample")
    if name is not None and name != st.session_state.get("address"):
        if name in sample_titles():
            work.open_sample(name)
        else:
            note("bad", f"There is no sample {quoted(name)}.", ["Pick one from the list."])
    st.session_state["address"] = work.sample
    if work.sample is None:
        st.query_params.pop("sample", None)
    elif name is not None or work.epoch:
        st.query_params["sample"] = work.sample


def instance_chooser(work: Work) -> None:
    own = {} if work.own is None else {_OWN: f"Yours: {work.own.get('title') or 'untitled'}"}
    titles, shown = own | sample_titles(), work.sample or _OWN
    # A new widget for each state, and no callback: a quick second edit arrives with the list's old
    # value, which must not count as a choice of that sample.
    name = st.selectbox(
        "Instance",
        titles,
        index=list(titles).index(shown),
        format_func=lambda name: titles.get(name, name),
        key=f"instance-{work.epoch}-{shown}-{zlib.crc32(repr(own).encode())}",
        label_visibility="collapsed",
        width=360,
    )
    if name == shown:
        return
    if name == _OWN and work.own is not None:
        work.open_own(work.own)
    else:
        work.open_sample(name)
    st.rerun()


def solved_or_stop(work: Work) -> Solved:
    try:
        return work.solved()
    except InputError as error:
        problems("This instance is not ready to run.", error)
        st.page_link(EDIT, label="Finish it in the editor →")
        st.stop()
