"""Compares example-python with the CPython that runs this script.

    python3 cpython.py PROGRAM LEAST_FILES

It reads that CPython's library, which must have at least LEAST_FILES files. From 3.13 on it also
reads the cases of the Rust tests, so that what those expect is what CPython says.
"""

import ast
import io
import random
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
import warnings
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from enum import Enum
from functools import partial
from pathlib import Path

CASES = Path(__file__).with_name("python") / "cases"
LEAST_SHARE_REFUSED = 0.98


class Verdict(Enum):
    SAME_TREE = "both give the same nodes"
    BOTH_REFUSE = "both refuse"
    OTHER_TREE = "the nodes differ"
    ONLY_WE_REFUSE = "only CPython accepts"
    ONLY_WE_ACCEPT = "only CPython refuses"


def their_nodes(source: bytes) -> list[str] | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            pending: list[ast.AST] = [ast.parse(source)]
    except (SyntaxError, ValueError):
        return None
    lines = []
    while pending:
        node = pending.pop()
        if isinstance(node, ast.stmt | ast.expr):
            start = f"{node.lineno}:{node.col_offset}"
            lines.append(f"{type(node).__name__} {start}-{node.end_lineno}:{node.end_col_offset}")
        if not isinstance(node, ast.JoinedStr):
            pending.extend(ast.iter_child_nodes(node))
    return sorted(lines)


def our_nodes(program: str, source: bytes) -> list[str] | None:
    with tempfile.NamedTemporaryFile(suffix=".py") as file:
        file.write(source)
        file.flush()
        ran = subprocess.run([program, "--ends", file.name], capture_output=True, check=False)
    if ran.returncode == 1 and ran.stderr.startswith(b"error: "):
        return None
    ran.check_returncode()
    return sorted(ran.stdout.decode().splitlines())


def compare(program: str, source: bytes) -> Verdict:
    theirs = their_nodes(source)
    ours = our_nodes(program, source)
    if theirs is None:
        return Verdict.BOTH_REFUSE if ours is None else Verdict.ONLY_WE_ACCEPT
    if ours is None:
        return Verdict.ONLY_WE_REFUSE
    return Verdict.SAME_TREE if ours == theirs else Verdict.OTHER_TREE


def tally(title: str, program: str, sources: dict[str, bytes]) -> Counter[Verdict]:
    """Prints the counts, and names each source on which the two disagree."""
    with ProcessPoolExecutor() as pool:
        verdicts = list(pool.map(partial(compare, program), sources.values(), chunksize=8))
    for name, verdict in zip(sources, verdicts, strict=True):
        if verdict not in (Verdict.SAME_TREE, Verdict.BOTH_REFUSE):
            print(f"{name}: {verdict.value}")
    counts = Counter(verdicts)
    print(f"{title}:", ", ".join(f"{count} where {kind.value}" for kind, count in counts.items()))
    return counts


def library() -> dict[str, bytes]:
    root = Path(sysconfig.get_path("stdlib"))
    paths = [path for path in sorted(root.rglob("*.py")) if "site-packages" not in path.parts]
    return {str(path): path.read_bytes() for path in paths if path.is_file()}


def cases(name: str) -> dict[str, bytes]:
    """Each paragraph is a program."""
    paragraphs = (CASES / name).read_text(encoding="utf-8").split("\n\n")
    return {repr(case): f"{case}\n".encode() for case in paragraphs}


def tokens(source: bytes) -> list[tokenize.TokenInfo]:
    """Those that have text on one line. There are none if the source is not plain UTF-8."""
    try:
        found = list(tokenize.generate_tokens(io.StringIO(source.decode()).readline))
    except (SyntaxError, UnicodeError, tokenize.TokenError):
        return []
    on_one_line = (token for token in found if token.start[0] == token.end[0])
    return [
        token for token in on_one_line if token.string.strip() and token.type != tokenize.COMMENT
    ]


def without(source: bytes, token: tokenize.TokenInfo) -> bytes:
    lines = source.decode().split("\n")
    index = token.start[0] - 1
    lines[index] = lines[index][: token.start[1]] + lines[index][token.end[1] :]
    return "\n".join(lines).encode()


def mutations(sources: dict[str, bytes], most: int) -> Iterator[tuple[str, bytes]]:
    """Each source with one token removed, in up to `most` ways."""
    chooser = random.Random(1)
    for name, source in sources.items():
        candidates = tokens(source)
        for token in chooser.sample(candidates, min(most, len(candidates))):
            yield f"{name} without {token.string!r} at {token.start}", without(source, token)


def check_mutations(title: str, program: str, sources: dict[str, bytes], most: int) -> None:
    counts = tally(title, program, dict(mutations(sources, most)))
    broken = counts[Verdict.BOTH_REFUSE] + counts[Verdict.ONLY_WE_ACCEPT]
    assert broken >= len(sources)
    assert counts[Verdict.BOTH_REFUSE] >= LEAST_SHARE_REFUSED * broken
    assert counts[Verdict.OTHER_TREE] == counts[Verdict.ONLY_WE_REFUSE] == 0


def main(program: str, least_files: int) -> None:
    print(f"CPython {sys.version.split()[0]}")
    files = library()
    counts = tally("The library", program, files)
    assert counts[Verdict.SAME_TREE] >= least_files
    assert counts[Verdict.SAME_TREE] + counts[Verdict.BOTH_REFUSE] == len(files)
    # The few large files have half of the bytes, and would take most of the time.
    small = {name: source for name, source in files.items() if len(source) < 20_000}
    check_mutations("With one token removed", program, small, most=3)

    if sys.version_info >= (3, 13):
        accepted = cases("accepted.txt")
        refused = cases("refused.txt")
        assert tally("The accepted cases", program, accepted) == {Verdict.SAME_TREE: len(accepted)}
        assert tally("The refused cases", program, refused) == {Verdict.BOTH_REFUSE: len(refused)}
        check_mutations("With each token removed", program, accepted, most=sys.maxsize)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
