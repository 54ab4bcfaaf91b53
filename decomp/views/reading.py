"""In a line, what was read from a file."""

from decomp.core.check import count
from decomp.core.errors import quoted
from decomp.documents.names import first_few
from decomp.documents.records import SYMBOLS
from decomp.formats.account import Account
from decomp.formats.candidates import Pool
from decomp.formats.reading import Reading
from decomp.views.report import contents_phrase

#: What the user is told that a column is.
ROLE_LABELS = SYMBOLS | {"id": "name", "groups": "group"}


def headline(reading: Reading) -> str:
    loads = ". Every draw keeps the sum of each row and column" if "loads" in reading.document else ""
    return f"Read as {reading.format_name}: {contents_phrase(reading.document)}{loads}."


def pool_headline(pool: Pool) -> str:
    groups = sum(map(len, pool.criteria.values()))
    in_groups = f" in {count(groups, 'group')}" if groups else ""
    return f"Read as a table of candidates: {count(len(pool.votes), 'candidate')}{in_groups}."


def summary(reading: Reading) -> str:
    """Nothing for an instance file, which is taken as it stands."""
    return "" if reading.format == "json" else _with_roles(headline(reading), reading.account)


def pool_summary(pool: Pool, account: Account) -> str:
    return _with_roles(pool_headline(pool), account)


def _with_roles(opening: str, account: Account) -> str:
    """A column that is called after its role goes without saying."""
    roles = [
        f"{first_few(map(quoted, role.taken), 4)} as {ROLE_LABELS.get(name, name)}"
        for name, role in account.roles.items()
        if role.taken and role.offered and role.taken not in ((name,), (ROLE_LABELS.get(name),))
    ]
    return f"{opening} Taken: {'; '.join(roles)}." if roles else opening
