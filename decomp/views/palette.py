"""One colour for each role, for the player, the editor and the charts. Each works on light and on dark."""

ROLES = {
    "chosen": "#2b7de0",
    "tight": "#e8a013",
    "exhausted": "#8b93a1",
    "violated": "#e0415a",
    "hit": "#12a07a",
    "added": "#a26be0",
}


def css_variables() -> str:
    return ":root {" + " ".join(f"--{role}: {colour};" for role, colour in ROLES.items()) + "}"
