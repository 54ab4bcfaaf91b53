"""The baseline for the player: the same four views, drawn again by the server for every step."""

import os
from pathlib import Path

import plotly.graph_objects as go
import streamlit as st

import decomp
from decomp.formats.reading import read_file
from decomp.views.export.frame import frame_of
from decomp.views.player.playback import playback
from decomp.views.still_pictures import Still


@st.cache_resource
def frames() -> list[tuple[Still, str, str]]:
    """Prepared beforehand, so that only the drawing is timed."""
    file = Path(os.environ["INSTANCE"])
    instance = decomp.load(file)
    trace = playback(read_file(file).document, instance, decomp.solve(instance)).data
    return [frame_of(trace, step) for step in range(40)]


st.set_page_config(layout="wide")
step = st.session_state["step"] = st.session_state.get("step", 0) + st.button("Next")
still, heading, sentence = frames()[step]
nodes, edges, values = still.picture["nodes"], still.picture["edges"], still.values or []
st.text(f"{heading}. {sentence}")
graph = go.Figure(layout={"showlegend": False, "title": {"text": f"step {step}"}})
members = [e for member in still.drawn for e in member["elements"]]
for marked in (range(len(edges)), members, still.marks["chosen"]):
    x, y = (
        [v for e in marked for v in (nodes[edges[e]["from"]][k], nodes[edges[e]["to"]][k], None)]
        for k in "xy"
    )
    graph.add_scatter(x=x, y=y, mode="lines")
x, y = ([(nodes[edge["from"]][k] + nodes[edge["to"]][k]) / 2 for edge in edges] for k in "xy")
graph.add_scatter(x=x, y=y, mode="text", text=values)
graph.add_scatter(x=[node["x"] for node in nodes], y=[node["y"] for node in nodes], mode="markers")
left, middle, right = st.columns([3, 1, 2])
left.plotly_chart(graph, key="graph")
middle.plotly_chart(
    go.Figure(go.Bar(y=still.elements, x=[len(text) for text in values], orientation="h")), key="bars"
)
right.table([{"path": row["name"], "mark": row["mark"]} for row in still.members])
st.plotly_chart(
    go.Figure(go.Bar(x=[1] * (1 + step // 4), y=[0] * (1 + step // 4), orientation="h")), key="strip"
)
