"""Scanners and contextual tokens, in time and in instructions, from the `scanning` program."""

import json
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

BENCHES = Path(__file__).resolve().parents[1]
DATA = Path(os.environ.get("LRGEN_DATA", BENCHES.parents[1] / "shared"))
SCRATCH = BENCHES / "target" / "scratch"
SQLITE = SCRATCH / "sqlite3.i"
PROGRAM = [BENCHES / "target/release/scanning", DATA / "json/documents", SQLITE]

# By kind of input: the entrant that the others are compared with.
BASELINES = {"C": "example-c", "JSON": "plain", "growth": "once"}


@dataclass
class Cost:
    seconds: float
    instructions: int


def preprocess_sqlite() -> None:
    listed = subprocess.check_output(["cargo", "metadata", "--format-version=1"], cwd=BENCHES)
    manifests = {
        package["name"]: package["manifest_path"] for package in json.loads(listed)["packages"]
    }
    source = Path(manifests["libsqlite3-sys"]).with_name("sqlite3") / "sqlite3.c"
    text = subprocess.check_output(["gcc", "-std=gnu11", "-E", "-P", source], text=True)
    # lang-c knows neither an attribute as a statement nor this type.
    text = text.replace("__attribute__((fallthrough))", "")
    SQLITE.write_text(text.replace("__uint128_t", "unsigned long"))


def instructions(program: list[Path], workload: str, entrant: str) -> int:
    """Those of one parse, as callgrind counts them."""
    counts = SCRATCH / "callgrind.out"
    options = ["--quiet", "--toggle-collect=contest::timed*", f"--callgrind-out-file={counts}"]
    subprocess.run(
        ["valgrind", "--tool=callgrind", *options, *program],
        env=os.environ | {"WORKLOAD": workload, "ONLY": entrant, "UNTIMED": "1"},
        stdout=subprocess.DEVNULL,
        check=True,
    )
    (total,) = re.findall(r"^totals: (\d+)", counts.read_text(), re.MULTILINE)
    return int(total)


def print_contest(
    program: list[Path], workload: str, seconds: dict[str, float], baseline: str
) -> None:
    costs = {
        name: Cost(time, instructions(program, workload, name)) for name, time in seconds.items()
    }
    base = costs[baseline]
    for name in sorted(costs, key=lambda name: name != baseline):
        cost = costs[name]
        print(
            f"| {workload}, {name} | {cost.seconds * 1e3:,.1f} ms"
            f" | {cost.seconds / base.seconds:.2f} | {cost.instructions / 1e6:,.1f} M"
            f" | {cost.instructions / base.instructions:.2f} |",
            flush=True,
        )


def run() -> None:
    build = ["cargo", "build", "--quiet", "--release", "-p", "scanning"]
    subprocess.run(build, cwd=BENCHES, check=True)
    preprocess_sqlite()
    print("\n| Work | Time | Ratio | Instructions | Ratio |\n|---|---|---|---|---|")
    for line in subprocess.check_output(PROGRAM, text=True).splitlines():
        record = json.loads(line)
        print_contest(PROGRAM, record["workload"], record["seconds"], BASELINES[record["input"]])
