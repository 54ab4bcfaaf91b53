"""Plotly charts whose type grows with the page's, on wide screens and in large type."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

from decomp.views.figures import CONFIG


def chart(figure: go.Figure, key: str, tallest: int | None = None, **options: Any) -> Any:
    """A chart that is taller than ``tallest`` scrolls inside a frame."""
    # web/aids.js reports the size of the page's type, over its usual size.
    scale = min(3.0, max(1.0, float(st.session_state.get("aids", {}).get("type") or 1)))
    scrolls = tallest is not None and figure.layout.height > tallest
    with st.container(height=round((tallest or 0) * scale), border=True) if scrolls else st.container():
        return st.plotly_chart(
            _enlarged(figure, scale) if scale > 1 else figure, key=key, config=CONFIG, **options
        )


def _enlarged(figure: go.Figure, scale: float) -> go.Figure:
    large, layout = go.Figure(figure), figure.layout

    def font(given: Any, usual: int) -> dict[str, int]:
        return {"size": round((given.size or usual) * scale)}

    axes = {
        name: {"tickfont": font(layout[name].tickfont, 12), "title_font": font(layout[name].title.font, 14)}
        for name in ("xaxis", "yaxis")
    }
    large.update_annotations(font_size=round(13 * scale))
    return large.update_layout(
        height=round(layout.height * scale),
        margin_t=round((layout.margin.t or 0) * scale),
        font=font(layout.font, 12),
        legend={"font": font(layout.legend.font, 12), "title_font": font(layout.legend.title.font, 12)},
        **axes,
    )
