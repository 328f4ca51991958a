"""example-python beside its peers, and the cost of `%glr`, from the `python` program."""

import json
import subprocess
from pathlib import Path

from measure import ROOT, SCRATCH, cargo, in_turns, timed
from parsing import lua_files
from scanning import BENCHES, DATA, print_contest

# By kind of input: the entrant that the others are compared with.
BASELINES = {"Python": "example-python", "no conflict": "without %glr"}


def python_files() -> list[Path]:
    """Debian's standard library, without its tests."""
    paths = sorted(Path("/usr/lib/python3.11").rglob("*.py"))
    return [path for path in paths if not {"test", "tests", "idle_test"} & set(path.parts)]


def whole_processes() -> None:
    """Each program reads the files, builds their trees and drops them."""
    cargo(ROOT, "build", "--release", "-p", "example-python")
    SCRATCH.mkdir(parents=True, exist_ok=True)
    files = python_files()
    ours, ruff = in_turns(
        15,
        lambda: timed(ROOT / "target/release/example-python", "--quiet", *files),
        lambda: timed(BENCHES / "target/release/ruff_check", *files),
    )
    print(f"| library, as a whole process, example-python | {ours:.3f} s | 1 | | |")
    print(f"| library, as a whole process, Ruff | {ruff:.3f} s | {ruff / ours:.2f} | | |")


def run() -> None:
    build = ["cargo", "build", "--quiet", "--release", "-p", "python"]
    subprocess.run(build, cwd=BENCHES, check=True)
    program = [BENCHES / "target/release/python", DATA / "json/documents"]
    program += python_files() + lua_files()
    print("\n| Work | Time | Ratio | Instructions | Ratio |\n|---|---|---|---|---|")
    for line in subprocess.check_output(program, text=True).splitlines():
        record = json.loads(line)
        print_contest(program, record["workload"], record["seconds"], BASELINES[record["input"]])
        if "files" in record:
            print(f"| ({record['files']} files, {record['bytes'] / 1e6:.1f} MB) | | | | |")
    whole_processes()
