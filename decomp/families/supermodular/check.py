"""Does a lottery hit every subset often enough? A quick yes, from the duties that its maker hands over."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING

from decomp.checks.duties import are_kept
from decomp.core.roster import Roster

if TYPE_CHECKING:
    from decomp.families.supermodular.system import Terms


def serves_every_term(system: Terms, roster: Roster) -> bool:
    """Has each term its weight in stretches of its own, on which one of its elements is drawn?

    A member is then hit on the stretches of all terms inside it. One sort.
    """
    terms = {str(number): term for number, term in enumerate(system.given, 1)}
    served = Counter[str]()
    for e, term, start, end in roster.duties:
        if term not in terms or e not in terms[term][0]:
            return False
        served[term] += end - start
    stretches = sorted((duty.start, duty.end) for duty in roster.duties)
    return (
        not any(system.by_size)
        and are_kept(roster)
        and all(end <= start for (_, end), (start, _) in pairwise(stretches))
        and all(Fraction(served[term], roster.scale) >= weight for term, (_, weight) in terms.items())
    )
