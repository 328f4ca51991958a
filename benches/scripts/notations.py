"""Rewrites a bare yacc file, which has one production to a line, for LALRPOP and for Menhir."""
import re


def read(path):
    """The tokens, the precedence lines, the start symbol, and each rule's alternatives."""
    head, body = path.read_text().split("%%")[:2]
    lines = [line.split() for line in head.splitlines() if line.startswith("%")]
    tokens = [name for line in lines if line[0] == "%token" for name in line[1:]]
    levels = [line for line in lines if line[0] in ("%left", "%right", "%nonassoc", "%precedence")]
    rules = {}
    for name, right in re.findall(r"^(\S+):(.*);$", body, re.MULTILINE):
        rules.setdefault(name, []).append([word for word in right.split() if word != "%empty"])
    return tokens, levels, next(line[1] for line in lines if line[0] == "%start"), rules


def lalrpop(path):
    """LALRPOP has no precedence, so this suits only grammars that need none."""
    tokens, _, start, rules = read(path)
    symbol = lambda name: f"R_{name}" if name in rules else f'"{name}"'
    text = "grammar;\nextern { enum Token {\n" + "".join(f'"{it}" => Token::T_{it},\n' for it in tokens) + "} }\n"
    for name, alternatives in rules.items():
        sides = [words[: words.index("%prec")] if "%prec" in words else words for words in alternatives]
        body = "".join(f"    {' '.join(map(symbol, side))} => (),\n" for side in sides)
        text += f"{'pub ' if name == start else ''}R_{name}: () = {{\n{body}}};\n"
    return text


def menhir(path):
    tokens, levels, start, rules = read(path)
    symbol = lambda name: name if name in ("%prec", "error") else f"r_{name}" if name in rules else f"T_{name}"
    text = f"%token {' '.join(symbol(it) for it in tokens if it != 'error')}\n"
    for directive, *names in levels:
        text += f"{directive.replace('%precedence', '%nonassoc')} {' '.join(map(symbol, names))}\n"
    text += f"%start <unit> r_{start}\n%%\n"
    for name, alternatives in rules.items():
        text += f"r_{name}:\n" + "".join(f"  | {' '.join(map(symbol, side))} {{ () }}\n" for side in alternatives)
    return text
