"""Throughput, from the records that the `parsing` program prints."""
import json
import pathlib
import subprocess
from statistics import geometric_mean

import chart
from measure import BENCHES, DATA, SCRATCH, cargo, row, table

PEERS = ["by hand with logos", "LALRPOP with logos", "Bison", "LALRPOP", "grmtools"]


def lua_files():
    listed = subprocess.check_output(["dpkg", "-L", "nmap-common", "lua-penlight", "luarocks"], text=True)
    paths = map(pathlib.Path, listed.splitlines())
    return sorted({path.resolve() for path in paths if path.suffix in (".lua", ".nse") and path.is_file()})


def run():
    cargo(BENCHES, "build", "--release", "-p", "parsing")
    command = [BENCHES / "target/release/parsing", DATA / "json/documents", *lua_files()]
    records = [json.loads(line) for line in subprocess.check_output(command, text=True).splitlines()]
    ratio = lambda record, peer: record["seconds"][peer] / record["seconds"]["lrgen"]
    contests = [record for record in records if set(record["seconds"]) & set(PEERS)]

    table("Workload", "lrgen", *PEERS)
    for record in contests:
        speed = record["bytes"] / record["seconds"]["lrgen"] / 1e6
        cells = [f"{ratio(record, peer):.2f}" if peer in record["seconds"] else "" for peer in PEERS]
        row(", ".join(filter(None, [record["workload"], record["input"]])), f"{speed:,.0f} MB/s", *cells)

    def mean(peer):
        """The three documents together count as one workload."""
        entered = [record for record in contests if peer in record["seconds"]]
        workloads = {record["workload"] for record in entered}
        return geometric_mean(geometric_mean(ratio(it, peer) for it in entered if it["workload"] == name) for name in workloads)

    row("**Geometric mean**", "", *(f"**{mean(peer):.2f}**" for peer in PEERS))
    (SCRATCH / "performance.svg").write_text(chart.bars({peer: mean(peer) for peer in PEERS}))

    table("Measure", "Ratio")
    extras = "lrgen with %recover and %streaming"
    row("Time with `%recover` and `%streaming` declared, to time without", f"{mean(extras):.2f}")
    for record in records:
        if record["workload"] == "Lua":
            row("Speed of `recover_x` on good Lua, to that of `parse_x`", f"{1 / ratio(record, 'lrgen recovering'):.2f}")
        elif record["workload"] == "16 bytes":
            for peer in sorted(set(record["seconds"]) - {"lrgen"}):
                row(f"Calls a second on 16 bytes, to those of {peer}", f"{ratio(record, peer):.0f}")
        elif record["input"] == "scaling":
            growth = 10 * record["seconds"]["whole"] / record["seconds"]["in ten parts"]
            row(f"Time for {record['workload']} ({record['seconds']['whole']:.2f} s), to that for a tenth", f"{growth:.1f}")
