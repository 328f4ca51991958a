"""What a user's `cargo build` costs, in scratch crates."""
import itertools
import random
import shutil

from measure import BENCHES, ROOT, SCRATCH, cargo, compare, in_turns, table, timed

SOURCES = BENCHES / "parsing/src"
LRGEN = f'[build-dependencies]\nlrgen-build = {{ path = "{ROOT}/lrgen-build" }}\n'
LALRPOP = '[build-dependencies]\nlalrpop = "0.23"\n[dependencies.lalrpop-util]\nversion = "0.23"\nfeatures = ["lexer", "unicode"]\n'
LOGOS = '[dependencies.logos]\nversion = "0.16"\n'
LUA = f'[dependencies.example-lua]\npath = "{ROOT}/examples/lua"\n'
EDITS = itertools.count()

CALCULATOR = """grammar;
pub Expr: f64 = { <a:Expr> "+" <b:Term> => a + b, <a:Expr> "-" <b:Term> => a - b, Term };
Term: f64 = { <a:Term> "*" <b:Sign> => a * b, <a:Term> "/" <b:Sign> => a / b, Sign };
Sign: f64 = { "-" <Sign> => -<>, <a:Atom> "^" <b:Sign> => a.powf(b), Atom };
Atom: f64 = { "(" <Expr> ")", r"[0-9]+(\\.[0-9]+)?" => <>.parse().unwrap() };
"""


def crate(name, dependencies, grammar, items, result):
    """A program that prints `result`, an expression of `text`. Its parser is the module `parser`."""
    folder = SCRATCH / name
    (folder / "src").mkdir(parents=True, exist_ok=True)
    manifest = f'[package]\nname = "{name}"\nedition = "2024"\n[workspace]\n[profile.release]\nstrip = true\n'
    (folder / "Cargo.toml").write_text(manifest + dependencies)
    if grammar:
        extension, call = ("grammar", 'lrgen_build::compile("src/parser.grammar")') if LRGEN in dependencies else ("lalrpop", "lalrpop::process_src().unwrap()")
        (folder / f"src/parser.{extension}").write_text(grammar)
        (folder / "build.rs").write_text(f"fn main() {{ {call}; }}")
        items += '\nmod parser { include!(concat!(env!("OUT_DIR"), "/parser.rs")); }'
    main = f'fn main() {{ let text = &std::io::read_to_string(std::io::stdin()).unwrap(); println!("{{}}", {result}); }}'
    (folder / "src/main.rs").write_text(f"#![allow(warnings)]\n{items}\n{main}")
    cargo(folder, "fetch")
    return folder


def cold(folder):
    shutil.rmtree(folder / "target", ignore_errors=True)
    return timed("cargo", "build", "--offline", cwd=folder)


def rebuilds(work, ours, theirs, edit):
    """Times the build after `edit` has changed a file's text, each time to something new."""
    def rebuild(folder, profile):
        path = next(itertools.chain(folder.glob("src/parser.*"), [folder / "src/main.rs"]))
        original = path.read_text()
        edited = edit(original, next(EDITS))
        assert edited != original
        path.write_text(edited)
        cost = timed("cargo", "build", "--offline", "--profile", profile, cwd=folder)
        path.write_text(original)
        return cost

    for profile, word in [("dev", "debug"), ("release", "release")]:
        for folder in ours, theirs:
            cargo(folder, "build", "--profile", profile)
        costs = in_turns(3, lambda: rebuild(ours, profile), lambda: rebuild(theirs, profile))
        compare(f"{work}, {word}", *costs, "s")


def calculator():
    ours = crate("calc_lrgen", LRGEN, (ROOT / "example-calc/src/calc.grammar").read_text(), "", "parser::parse_expr(text).unwrap()")
    theirs = crate("calc_lalrpop", LALRPOP, CALCULATOR, "", "parser::ExprParser::new().parse(text).unwrap()")
    compare("A cold build of the calculator, beside LALRPOP", *in_turns(3, lambda: cold(ours), lambda: cold(theirs)), "s")


def lua():
    grammar, items = (ROOT / "examples/lua/src/lua.grammar").read_text().replace("%tree;", ""), "use example_lua::{Fault, lexical, literals, tree};"
    ours = crate("lua_lrgen", LRGEN + LUA, grammar, items, "parser::parse_chunk(&mut Vec::new(), text).is_ok()")
    tokens = "<lua::Token as logos::Logos>::lexer(text).spanned().map(|(token, span)| token.map(|it| (span.start, it, span.end)))"
    theirs = crate(
        "lua_lalrpop",
        LALRPOP.replace('"lexer", "unicode"', "") + LOGOS + LUA,
        (SOURCES / "lua/lua.lalrpop").read_text(),
        f'#[path = "{SOURCES}/lua/tokens.rs"] mod lua;',
        f"parser::ChunkParser::new().parse(&mut Vec::new(), {tokens}).is_ok()",
    )
    rebuilds("Editing a Lua action, beside LALRPOP", ours, theirs, lambda text, number: text.replace("Kind::Nil", f"Kind::Integer({number})"))


def json_size():
    peer = (SOURCES / "json/count.lalrpop").read_text().replace("use crate::json::*;", "") + (SOURCES / "json/own_lexer.lalrpop").read_text()
    folders = [
        crate("json_none", "", None, "", "text.len()"),
        crate("json_lrgen", LRGEN, (SOURCES / "json/count.grammar").read_text(), "", "parser::parse_value(text).unwrap()"),
        crate("json_lalrpop", LALRPOP, peer, "", "parser::ValueParser::new().parse(text).unwrap()"),
    ]
    for folder in folders:
        cargo(folder, "build", "--release")
    none, ours, theirs = [(folder / "target/release" / folder.name).stat().st_size / 1000 for folder in folders]
    compare("What the JSON parser adds to a stripped binary, beside LALRPOP", ours - none, theirs - none, "kB")


def keywords():
    rng, name = random.Random(1), r"\p{XID_Start}\p{XID_Continue}*"
    words = list(dict.fromkeys("".join(rng.choices("etaoinshrdlucmfwypvbg", k=rng.randint(3, 12))) for _ in range(600)))[:500]
    choices = " | ".join(f'"{word}"' for word in words)
    grammar = f'%ignore_case; %skip r"\\s+"; %token NAME = r"{name}"; pub Words: usize {{ words:({choices} | NAME)* => words.len() }}'
    ours = crate("keywords_lrgen", LRGEN, grammar, "", "parser::parse_words(text).unwrap()")
    variants = "".join(f'#[token("{word}", priority = 9, ignore(case))] Word{index},\n' for index, word in enumerate(words))
    derive = f'#[derive(logos::Logos)] #[logos(skip r"\\s+")] enum Token {{ {variants} #[regex(r"{name}")] Name }}'
    theirs = crate("keywords_logos", LOGOS, None, derive, "<Token as logos::Logos>::lexer(text).filter(Result::is_ok).count()")
    rebuilds("A lexer of 500 keywords, beside logos", ours, theirs, lambda text, number: text.replace(f'"{words[0]}"', f'"word{number}"'))


def run():
    table("Work", "lrgen", "Peer", "Ratio")
    for part in [calculator, lua, json_size, keywords]:
        part()
