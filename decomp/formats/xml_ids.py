"""Ids for GraphML, whose schema allows only the characters of an XML name in them."""

from collections.abc import Collection, Iterable
from functools import cache
from xml.parsers import expat


def xml_ids(names: Collection[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """An id for each name. A name that will do as one stays.

    >>> xml_ids(["New York", "New_York", "Köln", "a"], taken=["a"])
    {'New York': 'New_York.2', 'New_York': 'New_York', 'Köln': 'Köln', 'a': 'a.2'}
    """
    used = set(taken)
    wanted = {name: "".join(sign if _is_allowed(sign) else "_" for sign in name) for name in names}
    ids = {name: name for name in names if wanted[name] == name and name not in used}
    used.update(ids)
    copies = dict.fromkeys(wanted.values(), 1)
    for name in names:
        if name not in ids:
            stem = fresh = wanted[name]
            while fresh in used:
                copies[stem] += 1
                fresh = f"{stem}.{copies[stem]}"
            ids[name] = fresh
            used.add(fresh)
    return {name: ids[name] for name in names}


@cache
def _is_allowed(sign: str) -> bool:
    """expat has the tables of XML 1.0's fourth edition, which schemas go by."""
    try:
        expat.ParserCreate().Parse(f"<a{sign}b/>", True)
    except expat.ExpatError:
        return False
    return True
