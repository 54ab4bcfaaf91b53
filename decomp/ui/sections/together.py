"""The sizes of the drawn sets and the pairs in them, for lotteries with the same marginals."""

from collections.abc import Mapping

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
    for i, (column, (title, found)) in enumerate(
        zip(st.columns(len(pairs), gap="medium"), pairs.items(), strict=True)
    ):
        with column, st.container(gap="xxsmall", width=900):
            if title:
                line(title, strong=True)
            left, right = st.columns([2, 3]) if len(set(sizes)) > 1 else (None, st.container(width=560))
            if left:
                with left:
                    st.caption("How large a draw is")
                    chart(sizes_figure(found.result, sizes, noun), f"sizes-{i}")
            with right:
                if found.shown[1:]:
                    st.caption(f"How often two {noun}s are drawn together")
                    chart(pairs_figure(found, top), f"pairs-{i}")
            line(" ".join(found.lines(noun)))
    if sentence := found.apart_sentence(tight_member):
        line(sentence)
