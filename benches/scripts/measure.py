"""Places, timed commands, and tables."""
import os
import pathlib
import statistics
import subprocess
import threading
import time

BENCHES = pathlib.Path(__file__).resolve().parents[1]
ROOT = BENCHES.parent
DATA = pathlib.Path(os.environ.get("LRGEN_DATA", ROOT.parent / "shared"))
SCRATCH = BENCHES / "target" / "scratch"


def cargo(folder, *arguments):
    subprocess.run(["cargo", *arguments, "--quiet"], cwd=folder, check=True)


def lrgen(profile):
    """The command. Built as `dev`, it runs the generator as a build script does: unoptimised."""
    cargo(ROOT, "build", "-p", "lrgen-cli", "--profile", profile)
    return ROOT / "target" / {"dev": "debug"}.get(profile, profile) / "lrgen"


def timed(*command, cwd=SCRATCH, status=0, patience=None):
    """Seconds of wall time. After `patience` seconds the command is stopped."""
    start = time.perf_counter()
    child = subprocess.Popen(list(map(str, command)), cwd=cwd, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    # A wait with a timeout polls, which would blur short times.
    watchdog = threading.Timer(patience or 3600, child.kill)
    watchdog.start()
    child.wait()
    seconds = time.perf_counter() - start
    watchdog.cancel()
    if child.returncode != status and not (patience and seconds >= patience):
        raise RuntimeError(f"{command} failed in {cwd}")
    return seconds


def peak_megabytes(*command):
    """A child of Python starts with Python's own memory, so GNU time measures it."""
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, command)], cwd=SCRATCH, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    return int(done.stderr.split()[-1]) / 1024


def in_turns(rounds, *contestants):
    """Each contestant's median time."""
    times = [[contestant() for contestant in contestants] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times)]


def table(*header):
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")


def row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def compare(work, ours, theirs, unit):
    number = lambda value: f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    row(work, f"{number(ours)} {unit}", f"{number(theirs)} {unit}", f"{ours / theirs:.2g}")
