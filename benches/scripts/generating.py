"""From a grammar file to source, and the size of what comes out."""
import re
import shutil

import notations
from measure import BENCHES, DATA, ROOT, SCRATCH, cargo, compare, in_turns, lrgen, peak_megabytes, table, timed

CORPUS = DATA / "corpus"


def run():
    optimised, unoptimised = lrgen("release"), lrgen("dev")
    table("Work", "lrgen", "Peer", "Ratio")
    beside_bison(optimised, unoptimised)
    beside_lalrpop(optimised, unoptimised)
    beside_menhir(optimised)
    tenfold(optimised)


def beside_bison(optimised, unoptimised):
    timed(optimised, "import", CORPUS / "postgres.y", "-o", "postgres.grammar")
    for algorithm in ["ielr", "lalr"]:
        ours = ["generate", "postgres.grammar", "--algorithm", algorithm, "-o", "postgres.rs"]
        bison = ["bison", f"-Dlr.type={algorithm}", CORPUS / "postgres.y", "-o", "postgres.c"]
        fast, slow, peer = in_turns(5, lambda: timed(optimised, *ours), lambda: timed(unoptimised, *ours), lambda: timed(*bison))
        compare(f"`postgres`, {algorithm}, optimised, beside Bison", fast, peer, "s")
        compare("The same, unoptimised", slow, peer, "s")
        compare("The same, peak memory", peak_megabytes(optimised, *ours), peak_megabytes(*bison), "MB")

    rust = re.findall(r"static (?:STATES|PAGES|PAGE_PLACE|ACTION|EARLY|GOTO|REDUCTIONS): \[+u(\d+); (\d+)\](?:; (\d+)\])?", (SCRATCH / "postgres.rs").read_text())
    c = re.findall(r"const (?:yytype_u?)?int(\d*) yy(?:pact|defact|pgoto|defgoto|table|check|r1|r2)\[\] =\s*\{([^}]*)\}", (SCRATCH / "postgres.c").read_text())
    assert (len(rust), len(c)) == (7, 8)
    ours = sum(int(bits) // 8 * int(width) * int(height or 1) for bits, width, height in rust)
    theirs = sum(int(bits or 32) // 8 * (numbers.count(",") + 1) for bits, numbers in c)
    compare("`postgres`, packed tables, beside Bison's", ours / 1000, theirs / 1000, "kB")


def beside_lalrpop(optimised, unoptimised):
    cargo(BENCHES, "build", "-p", "lalrpop-run")
    for name in ["plpgsql", "thrift"]:
        timed(optimised, "import", CORPUS / f"{name}.y", "-o", f"{name}.grammar")
        (SCRATCH / f"{name}.lalrpop").write_text(notations.lalrpop(CORPUS / f"{name}.y"))
    (SCRATCH / "lua.grammar").write_text((ROOT / "examples/lua/src/lua.grammar").read_text().replace("%tree;", ""))
    shutil.copy(BENCHES / "parsing/src/lua/lua.lalrpop", SCRATCH)
    for name in ["plpgsql", "thrift", "lua"]:
        ours, peer = in_turns(
            3,
            lambda: timed(unoptimised, "generate", f"{name}.grammar", "-o", f"{name}_lrgen.rs"),
            lambda: timed(BENCHES / "target/debug/lalrpop-run", f"{name}.lalrpop"),
        )
        compare(f"`{name}`, beside LALRPOP, both unoptimised", ours, peer, "s")
    sizes = [(SCRATCH / name).stat().st_size / 1000 for name in ["lua_lrgen.rs", "lua.rs"]]
    compare("`lua`, generated source, beside LALRPOP's", *sizes, "kB")


def beside_menhir(optimised):
    for name in ["php", "mruby"]:
        (SCRATCH / f"{name}.mly").write_text(notations.menhir(CORPUS / f"{name}.y"))
        # Both build the automaton and find its conflicts, and neither writes a parser.
        ours = [optimised, "check", CORPUS / f"{name}.y", "--algorithm", "lr1", "--no-explain"]
        menhir = ["menhir", "--canonical", "--interpret", f"{name}.mly"]
        compare(f"`{name}`, canonical LR(1), beside Menhir", timed(*ours, status=1), timed(*menhir), "s")
        compare("The same, peak memory", peak_megabytes(*ours), peak_megabytes(*menhir), "MB")


def chain(count):
    rules = "".join(f'R{it}: u32 {{ "x" rest:R{it + 1} => rest + 1 }}\n' for it in range(count))
    return f'pub {rules} R{count}: u32 {{ "y" => 0 }}'


def statements(count):
    cases = "".join(f'"k{it}" Sep<Value, ","> ";",\n' for it in range(count))
    return f'%token NAME = r"[a-z0-9]+"; pub Program {{ Statement* }} Statement {{ {cases} }} Value {{ NAME, "(" Value ")" }}'


def tenfold(optimised):
    for name, grammar in [("rules in a chain", chain), ("statements", statements)]:
        for count in 5000, 500:
            (SCRATCH / f"{count}.grammar").write_text(grammar(count))
        generate = lambda count: timed(optimised, "generate", f"{count}.grammar", "-o", f"{count}.rs")
        compare(f"5,000 {name}, beside 500", *in_turns(9, lambda: generate(5000), lambda: generate(500)), "s")
        compare("The same, generated source", *((SCRATCH / f"{count}.rs").stat().st_size / 1000 for count in (5000, 500)), "kB")
