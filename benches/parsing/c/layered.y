%{
#include "head.h"
%}
%token NUMBER OR AND EQUAL UNEQUAL LEFT RIGHT
%%
program: %empty { result = 0; } | program Or ';' { result += $2; };
Or: Or OR And { $$ = $1 || $3; } | And;
And: And AND BitOr { $$ = $1 && $3; } | BitOr;
BitOr: BitOr '|' BitXor { $$ = $1 | $3; } | BitXor;
BitXor: BitXor '^' BitAnd { $$ = $1 ^ $3; } | BitAnd;
BitAnd: BitAnd '&' Equality { $$ = $1 & $3; } | Equality;
Equality: Equality EQUAL Order { $$ = $1 == $3; } | Equality UNEQUAL Order { $$ = $1 != $3; } | Order;
Order: Order '<' Shift { $$ = $1 < $3; } | Order '>' Shift { $$ = $1 > $3; } | Shift;
Shift: Shift LEFT Sum { $$ = $1 << ($3 & 63); } | Shift RIGHT Sum { $$ = $1 >> ($3 & 63); } | Sum;
Sum: Sum '+' Product { $$ = $1 + $3; } | Sum '-' Product { $$ = $1 - $3; } | Product;
Product: Product '*' Atom { $$ = $1 * $3; } | Product '/' Atom { $$ = $1 / ($3 | 1); } | Atom;
Atom: '(' Or ')' { $$ = $2; } | NUMBER;
%%
#include "tail.h"
