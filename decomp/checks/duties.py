"""What the duties of a roster have to fulfil in every family."""

from bisect import bisect_right

from decomp.core.roster import Roster


def are_kept(roster: Roster) -> bool:
    """Is each element drawn throughout each of its duties?"""
    for e, _, start, end in roster.duties:
        points = roster.turns.get(e, ())
        after = bisect_right(points, start)
        if after % 2 == 0 or not start < end <= points[after]:
            return False
    return True
