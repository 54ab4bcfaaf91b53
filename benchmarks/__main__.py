"""python -m benchmarks [PART ...] runs the named parts, or all."""

import sys
from importlib import import_module

PARTS = ("large", "engine", "applications", "budget", "player", "what_if", "lab", "classroom")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"{unknown.pop()} is not one of {', '.join(PARTS)}")
    for name in sys.argv[1:] or PARTS:
        print(f"\n## {name}")
        import_module(f"benchmarks.{name}").main()
