// Runs the TextMate grammar as VS Code does, with VS Code's grammar for Rust.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { URL } from "node:url";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path) => readFileSync(new URL(path, import.meta.url));
const files = {
  "source.lrgen": "../../editors/vscode/lrgen.tmLanguage.json",
  "source.rust": "node_modules/tm-grammars/grammars/rust.json",
};
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(read(files[scope]).toString()),
});
const grammar = await registry.loadGrammar("source.lrgen");

function tokenise(text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex).trim(),
      scopes: scopes.join(" "),
      depth: ruleStack.depth,
    }));
  });
}

test("actions are Rust, and what follows them is not", () => {
  const tokens = tokenise(`use std::{fmt, io};
    %token NUM = r#"["}]"#;
    %mode Text { %token CLOSE = "}" %pop; }
    pub Sum: Map<u8, i64> "a sum" {
        left:Sum "=>" NUM => if true { f('}', "}") } else { g::<A, B>(|p, q| 42) },
        Block => { let x = 1; }
        After Last => match x { _ => 0 }
    }
    Next { %empty } // done`);
  const expected = {
    "%token": "keyword.control.lrgen",
    '["}]': "string.regexp.lrgen",
    CLOSE: "constant.other.lrgen",
    Sum: "entity.name.function.lrgen",
    i64: "entity.name.type.numeric.rust",
    left: "variable.parameter.lrgen",
    if: "keyword.control.rust",
    42: "constant.numeric.decimal.rust",
    let: "storage.type.rust",
    Block: "entity.name.function.lrgen",
    After: "entity.name.function.lrgen",
    Next: "entity.name.function.lrgen",
    "// done": "comment.line",
  };
  for (const [text, scope] of Object.entries(expected)) {
    const { scopes } = tokens.find((token) => token.text === text);
    assert.ok(scopes.includes(scope), `${text}: ${scopes}`);
    assert.equal(scopes.includes("meta.embedded.rust"), scope.endsWith(".rust"), `${text}: ${scopes}`);
  }
});

test("each grammar of this repository ends with nothing open", () => {
  const listing = execFileSync("git", ["ls-files", "../../*.grammar"], { encoding: "utf8" });
  const paths = listing.trim().split("\n");
  assert.ok(paths.length > 20);
  for (const path of paths) {
    assert.equal(tokenise(read(path).toString()).at(-1).depth, 1, path);
  }
});
