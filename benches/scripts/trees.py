"""Lossless trees beside tree-sitter. The `trees` program prints its own tables."""

import subprocess

from parsing import lua_files
from python import python_files
from scanning import BENCHES, DATA


def run() -> None:
    build = ["cargo", "build", "--quiet", "--release", "-p", "trees"]
    subprocess.run(build, cwd=BENCHES, check=True)
    documents = sorted((DATA / "json/documents").glob("*.json"))
    program = [BENCHES / "target/release/trees", *lua_files(), *python_files(), *documents]
    subprocess.run(program, check=True)
