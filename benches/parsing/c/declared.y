%{
#include "head.h"
%}
%token NUMBER OR AND EQUAL UNEQUAL LEFT RIGHT
%left OR
%left AND
%left '|'
%left '^'
%left '&'
%left EQUAL UNEQUAL
%left '<' '>'
%left LEFT RIGHT
%left '+' '-'
%left '*' '/'
%%
program: %empty { result = 0; } | program Expr ';' { result += $2; };
Expr: '(' Expr ')' { $$ = $2; }
    | NUMBER
    | Expr OR Expr { $$ = $1 || $3; }
    | Expr AND Expr { $$ = $1 && $3; }
    | Expr '|' Expr { $$ = $1 | $3; }
    | Expr '^' Expr { $$ = $1 ^ $3; }
    | Expr '&' Expr { $$ = $1 & $3; }
    | Expr EQUAL Expr { $$ = $1 == $3; }
    | Expr UNEQUAL Expr { $$ = $1 != $3; }
    | Expr '<' Expr { $$ = $1 < $3; }
    | Expr '>' Expr { $$ = $1 > $3; }
    | Expr LEFT Expr { $$ = $1 << ($3 & 63); }
    | Expr RIGHT Expr { $$ = $1 >> ($3 & 63); }
    | Expr '+' Expr { $$ = $1 + $3; }
    | Expr '-' Expr { $$ = $1 - $3; }
    | Expr '*' Expr { $$ = $1 * $3; }
    | Expr '/' Expr { $$ = $1 / ($3 | 1); }
    ;
%%
#include "tail.h"
