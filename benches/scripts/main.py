"""Runs the parts of the benchmark that are asked for."""
import sys

import building
import editing
import explaining
import generating
import parsing
import python
import scanning
import trees
from measure import SCRATCH

PARTS = {"parsing": parsing, "scanning": scanning, "python": python, "trees": trees, "generating": generating, "explaining": explaining, "editing": editing, "building": building}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(f"the parts are: {', '.join(PARTS)}")
    SCRATCH.mkdir(parents=True, exist_ok=True)
    for name in sys.argv[1:] or PARTS:
        print(f"\n## {name.capitalize()}", flush=True)
        PARTS[name].run()
