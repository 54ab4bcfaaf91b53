"""What each symbol means. ``web/aids.js`` shows it wherever the symbol is pointed at or focused."""

_DOMINANCE = (
    "Q dominates P if it asks for more, and π̄_P + ρ̄(Q ∖ P) ≤ π̄_Q: it cannot be served without serving P too"
)

#: Those that speak of the members, which can be called by their own noun.
_OF_MEMBERS = {
    "π̄": "the algorithm's requirement: π minus all ε so far, whether the {noun} was hit or not; it may go "
    "below 0",
    "δ(S)": "the ε at which a {noun} that S meets more than once becomes tight",
    "(S2)": "S meets each tight {noun} at most once",
    "(S3)": "S hits each {noun} that still asks for something and that nothing dominates",
}

GLOSSARY = {
    **{term: text.format(noun="set") for term, text in _OF_MEMBERS.items()},
    "ρ̄": "what is left of the marginal ρ; ρ̄(P) adds it up over P",
    "ρ": "the marginal: the probability with which an element must be drawn; ρ(P) adds it up over P",
    "π": "the requirement: the least probability with which a set must be hit",
    "μ": "how much an element lowers the requirement of each set that holds it; μ(P) adds it up over P, and "
    "π = 1 − μ(P)",
    "ε": "the probability that S gets in this iteration",
    "α": "the attacker's reward",
    "β": "the penalty for a caught attacker; a requirement is a reward divided by β",
    "τ": "a point drawn uniformly from [0, 1)",
    "(⋆)": "the condition ρ(P) ≥ π for every set P; without it there is no lottery",
    "Y⋆": "all marginals that fulfil (⋆)",
    "(S1)": "S holds only elements with some marginal left",
    "ASC": "admissible support candidate: a set S that fulfils (S1), (S2) and (S3)",
    "ASCs": "admissible support candidates: sets S that fulfil (S1), (S2) and (S3)",
    "(W)": "in a perfect decomposition, whatever needs all of the probability w that is left cannot wait",
    "dominates": _DOMINANCE,
    "dominated": _DOMINANCE,
    "extreme point": "a corner of the marginals that fulfil (⋆): one that is no mixture of others",
    "balanced hypergraph": "a set system with no odd cycle of sets in which each holds just two of the "
    "cycle's elements",
    "Algorithm 1": "builds the lottery set by set: take an ASC, give it all the probability that it can "
    "bear, and repeat with what is left",
    "Algorithm 2": "finds an ASC at an extreme point: go up its chain, and take an element for each member "
    "that is not hit yet",
    "Lemma 1": "an element that is drawn too rarely can be added to more sets, since that never loses a hit",
    "Lemma 2": "dominance is a partial order, so above each set stands one that nothing dominates",
    "Lemma 4": "a step keeps ρ̄ ≥ 0 and (⋆), and its ε is positive",
    "Lemma 5": "each iteration but the last uses up an element or a pair of elements, so the loop ends",
    "Lemma 6": "the ε add up to the largest requirement, which is at most 1",
    "Lemma 7": "from any iteration on, each set is still hit with probability at least π̄",
    "Lemma 16": "after a step of Algorithm 2, what is left is again an extreme point",
    "Theorem 4.3": "a set that meets each member of an extreme point's chain once is an ASC",
    "Lemma 3": "if all subsets have supermodular requirements, there is always an ASC, so (⋆) is enough",
    "Theorem 2.1": "if there is an ASC in every iteration, Algorithm 1 ends with a lottery",
    "Theorem 3.1": "if paths that meet can be crossed over without lowering their total requirement, there "
    "is always an ASC, so (⋆) is enough",
    "Theorem 4.1": "if the sets form a lattice with (SM) and (CS), and π is monotone and supermodular on it, "
    "(⋆) is enough",
    "Theorem 5.1": "a lottery can hit every set with probability min(1, ρ(P)), for every ρ, exactly if the "
    "sets form a balanced hypergraph",
    "Theorem 0.A.2": "a lottery can be turned into one over sets of equal size, at the price of a small "
    "share of each requirement",
    "S": "the set of elements that is drawn together",
    "P": "a set that must be hit, such as a path",
    "z": "the lottery: the probability of each set",
    "w": "the probability that is left to hand out",
    "∅": "the empty set: nothing is drawn",
    "≻": "lies above, in the order of the lattice",
    "≺": "lies below, in the order of the lattice",
    "(A)": "π is affine: π = 1 − μ(P) for some μ ≥ 0",
    "(C)": "crossing two paths over keeps their total requirement",
    "(C')": "crossing two paths over never lowers their total requirement",
    "(SM)": "the meet and join of two sets hold no element more often than the two do",
    "(CS)": "an element of two sets is in every set between them",
    "(LP1)": "the linear program over marginals for robust coverage, in Appendix 0.A.2",
    "slack": "ρ̄(P) − π̄: how much marginal a set can spare",
    "tight": "with no slack: its marginals add up to exactly its requirement",
}


def meaning(term: str, noun: str) -> str:
    """With the members called by this noun."""
    return _OF_MEMBERS[term].format(noun=noun) if term in _OF_MEMBERS else GLOSSARY[term]
