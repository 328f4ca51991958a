"""example-python beside its peers, and the cost of `%glr`, from the `python` program."""

import json
import subprocess
from pathlib import Path

from parsing import lua_files
from scanning import BENCHES, DATA, print_contest

# By kind of input: the entrant that the others are compared with.
BASELINES = {"Python": "example-python", "no conflict": "without %glr"}


def python_files() -> list[Path]:
    """Debian's standard library, without its tests."""
    paths = sorted(Path("/usr/lib/python3.11").rglob("*.py"))
    return [path for path in paths if not {"test", "tests", "idle_test"} & set(path.parts)]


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
