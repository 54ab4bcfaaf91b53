"""An order of members as a Hasse diagram, in which some of them stand out."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import permutations

from decomp.core.listed import Listed
from decomp.core.system import Member
from decomp.views.orders import order_still
from decomp.views.picture import GraphPicture, PictureNode
from decomp.views.still_pictures import Still


def diagram(
    members: Sequence[Member],
    is_below: Callable[[Member, Member], bool],
    chosen: Collection[Member] = (),
    exhausted: Collection[Member] = (),
) -> Still:
    places = range(len(members))
    pairs = [(i, j) for i, j in permutations(places, 2) if is_below(members[i], members[j])]
    still = order_still(Listed((), members, order=pairs))
    assert still.picture["type"] == "graph"
    nodes = [
        PictureNode(name=node["name"], x=node["x"], y=node["y"], element=i)
        for i, node in enumerate(still.picture["nodes"])
    ]
    return replace(
        still,
        picture=GraphPicture(type="graph", directed=False, nodes=nodes, edges=still.picture["edges"]),
        elements=[p.name for p in members],
        marks={
            "exhausted": [i for i in places if members[i] in exhausted],
            "chosen": [i for i in places if members[i] in chosen],
        },
    )
