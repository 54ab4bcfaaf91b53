"""Algorithm 1 on affine paths, written plainly with Fraction and heapq: a twin, and a baseline."""

import heapq
from collections import defaultdict
from fractions import Fraction


def dijkstra(leaving, start, length):
    distance, last, heap = {}, {}, [(Fraction(0), start, None)]
    while heap:
        far, node, arc = heapq.heappop(heap)
        if node not in distance:
            distance[node], last[node] = far, arc
            for head, e in leaving[node]:
                if head not in distance:
                    heapq.heappush(heap, (far + length[e], head, (node, e)))
    return distance, last


def algorithm1(document, rho, mu):
    """Each iteration's set and ε. There is no Lemma 1 and no check."""
    source, sink = document["source"], document["sink"]
    arcs = [(edge["from"], edge["to"], edge["id"]) for edge in document["edges"]]
    arcs += [] if document.get("directed", True) else [(v, u, e) for u, v, e in arcs]
    arcs = [(u, v, e) for u, v, e in arcs if u not in (v, sink) and v != source]
    leaving, entering = defaultdict(list), defaultdict(list)
    for u, v, e in arcs:
        leaving[u].append((v, e))
        entering[v].append((u, e))
    rho, spent, steps = dict(rho), Fraction(0), []
    top = 1 - dijkstra(leaving, source, mu)[0].get(sink, 1)
    while top - spent > 0:
        length = {e: rho[e] + mu[e] for e in rho}
        before, after = dijkstra(leaving, source, length)[0], dijkstra(entering, sink, length)[0]
        tight = [
            (u, v, e)
            for u, v, e in arcs
            if u in before and v in after and before[u] + length[e] + after[v] == 1 - spent
        ]
        onward = defaultdict(list)
        for u, v, _ in tight:
            onward[u].append(v)
        behind, stack = set(), [v for _, v, e in tight if rho[e]]
        while stack:
            if (node := stack.pop()) not in behind:
                behind.add(node)
                stack += onward[node]
        chosen = {e for e in rho if rho[e]} - {e for u, _, e in tight if u in behind}
        epsilon = min(min(rho[e] for e in chosen), top - spent)
        while True:
            trial = {e: length[e] - epsilon if e in chosen else length[e] for e in rho}
            distance, last = dijkstra(leaving, source, trial)
            if distance[sink] >= 1 - spent - epsilon:
                break
            path, node = [], sink
            while last[node]:
                node, e = last[node]
                path.append(e)
            epsilon = (sum(length[e] for e in path) - 1 + spent) / (len(chosen.intersection(path)) - 1)
        for e in chosen:
            rho[e] -= epsilon
        spent += epsilon
        steps.append((chosen, epsilon))
    return steps
