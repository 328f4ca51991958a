//! `lrgen fix` on a terminal, and the actions that it rewrites in a yacc file, compiled and run.

use crate::support::{Folder, LRGEN};

const PROGRAM: &str = r#"%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { puts(message); }
int depth;
%}
%union { double d; int i; }
%type <d> half
%type <i> level
%%
items: %empty | items item ';' ;
item: half level 'f' 'n' { depth++; printf("%.1f %d ", $1 / 2, $2); }
    | 'f' '(' { printf("call "); }
    ;
half: %empty { $$ = 1; depth += 10; } | 'h' { $$ = 3; } ;
level: %empty { $$ = depth; } | 'l' { int twice = 2 * depth; $$ = twice; } ;
%%
int yylex(void) { int next = getchar(); return next == EOF ? 0 : next; }
int main(void) { return yyparse(); }
"#;

#[test]
#[ignore = "needs Bison and gcc"]
fn inlined_actions_keep_their_types_and_their_order() {
    let folder = Folder::with("items.y", PROGRAM);
    folder.lrgen("fix --yes items.y").says(0, "write out the alternatives of `level`");
    folder.run("bison", "-Werror items.y -o items.c", b"").success();
    folder.run("gcc", "items.c -o items", b"").success();
    let ran = folder.run(folder.path("items").to_str().unwrap(), "", b"fn;hlfn;f(;lfn;");
    assert_eq!(ran.success(), "0.5 10 1.5 22 call 0.5 44 ");
}

#[test]
#[ignore = "needs util-linux's script"]
fn on_a_terminal_it_asks_which_remedy() {
    let sum = "pub E { E \"+\" E, \"n\" }\n";
    for (typed, status, added) in
        [("\n", 0, "%left \"+\";\n"), ("7\n2\n", 0, "%right \"+\";\n"), ("n\n", 1, "")]
    {
        let folder = Folder::with("sum.grammar", sum);
        let ran = folder.run(
            "script",
            &format!("-qec '{LRGEN} fix sum.grammar' /dev/null"),
            typed.as_bytes(),
        );
        assert!(ran.stdout.contains("Apply which?"), "{ran:?}");
        assert_eq!(
            (ran.status, folder.read("sum.grammar")),
            (Some(status), format!("{added}{sum}"))
        );
    }
}
