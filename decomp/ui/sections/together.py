"""The sizes of the drawn sets and the pairs in them, for lotteries with the same marginals."""

from collections.abc import Mapping, Sequence

import numpy as np
import streamlit as st

from decomp.core.instance import Instance
from decomp.core.result import Result
from decomp.ui.controls.charts import chart
from decomp.ui.controls.text import line
from decomp.views.together import Pairs, pairs_figure, sizes_figure


def together(instance: Instance, lotteries: Mapping[str, Result], noun: str, tight_member: str) -> None:
    """Side by side under their titles. ``noun`` is what an element is called."""
    pairs = {title: Pairs(instance, result) for title, result in lotteries.items()}
    sizes = [size for result in lotteries.values() for size in result.sizes]
    top = max(np.triu(found.chances, 1).max(initial=0) for found in pairs.values())
    columns = st.columns(len(pairs), gap="medium")
    for i, (title, found) in enumerate(pairs.items()):
        with columns[i], st.container(gap="xxsmall"):
            if title:
                line(title, strong=True)
            _pictures(found, sizes, top, noun, i)
            line(" ".join(found.lines(noun)))
    if sentence := found.apart_sentence(tight_member):
        line(sentence)


def _pictures(found: Pairs, sizes: Sequence[int], top: float, noun: str, number: int) -> None:
    """Where all sets have one size, the pairs come alone."""
    if len(set(sizes)) > 1:
        left, place_of_pairs = st.columns([2, 3])
        with left:
            st.caption("How large a draw is")
            chart(sizes_figure(found.result, sizes, noun), f"sizes-{number}")
    else:
        place_of_pairs, _ = st.columns([3, 2])
    if found.shown[1:]:
        with place_of_pairs:
            st.caption(f"How often two {noun}s are drawn together")
            chart(pairs_figure(found, top), f"pairs-{number}")
