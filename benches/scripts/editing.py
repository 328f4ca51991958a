"""The language server: from an edit to its diagnostics, beside a whole run of `lrgen check`."""

import json
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

from measure import DATA, ROOT, lrgen, row, table, timed

ROUNDS = 21


class Server:
    def __init__(self, command: Path) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([command, "lsp"], stdin=pipe, stdout=pipe)

    def send(self, method: str, params: dict[str, Any], **fields: int) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout
        length = int(self.process.stdout.readline().split()[1])
        self.process.stdout.readline()
        return json.loads(self.process.stdout.read(length))


def edit(server: Server, uri: str, version: int) -> tuple[float, float]:
    """Seconds until the diagnostics come, and until a request that follows the edit is answered."""
    start = {"line": 0, "character": 0}
    change = {"range": {"start": start, "end": start}, "text": "\n"}
    document = {"uri": uri, "version": version}
    began = time.perf_counter()
    server.send("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})
    server.send("textDocument/documentSymbol", {"textDocument": document}, id=version)
    diagnosed = answered = None
    while diagnosed is None or answered is None:
        message = server.receive()
        if message.get("id") == version:
            answered = time.perf_counter() - began
        elif diagnosed is None and message.get("params", {}).get("version") == version:
            diagnosed = time.perf_counter() - began
    return diagnosed, answered


def measure(command: Path, name: str, path: Path) -> None:
    server = Server(command)
    server.send("initialize", {"capabilities": {}}, id=0)
    uri = path.resolve().as_uri()
    document = {"uri": uri, "languageId": "lrgen", "version": 0, "text": path.read_text()}
    server.send("textDocument/didOpen", {"textDocument": document})
    edits = [edit(server, uri, version) for version in range(1, ROUNDS + 1)]
    server.process.communicate()
    diagnosed, answered = (statistics.median(column) for column in zip(*edits))
    checked = statistics.median(timed(command, "check", path) for _ in range(5))
    times = (f"{seconds * 1000:.0f} ms" for seconds in (answered, diagnosed, checked))
    row(name, *times, f"{diagnosed / checked:.2g}")


def run() -> None:
    command = lrgen("release")
    postgres = DATA / "corpus/postgres.y"
    table("Grammar", "Outline", "Diagnostics", "`lrgen check`", "Ratio")
    measure(command, "Python", ROOT / "examples/python/src/python.grammar")
    measure(command, "`postgres`", postgres)
    drawing = (timed(command, "sample", postgres, "--count", 1000) for _ in range(5))
    print(f"\nA thousand sentences of `postgres`: {statistics.median(drawing):.2f} s")
