"""Explaining conflicts."""
import re

from measure import DATA, SCRATCH, compare, in_turns, lrgen, table, timed


def run():
    command, corpus = lrgen("release"), DATA / "corpus"
    table("Work", "lrgen", "Peer", "Ratio")
    for name in ["awk", "php"]:
        ours, peer = in_turns(
            1,
            lambda: timed(command, "check", corpus / f"{name}.y", "--all", "--format", "json", status=1),
            lambda: timed("bison", "-Wcounterexamples", corpus / f"{name}.y", "-o", "explained.c", patience=60),
        )
        stopped = ", which was stopped" if peer >= 60 else ""
        compare(f"`{name}`, every conflict, beside Bison{stopped}", ours, peer, "s")

    text = re.sub(r"^%(left|right|nonassoc|precedence).*", "", (corpus / "postgres.y").read_text(), flags=re.MULTILINE)
    (SCRATCH / "unranked.y").write_text(text)
    failing, clean = in_turns(9, lambda: timed(command, "check", "unranked.y", status=1), lambda: timed(command, "check", corpus / "postgres.y"))
    compare("`postgres` without its precedence lines, beside its clean run", failing, clean, "s")
