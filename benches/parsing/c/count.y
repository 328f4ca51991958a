%{
#include "head.h"
%}
%token NUMBER STRING TRUE FALSE NUL
%%
document: value { result = $1; };
value: '{' '}' { $$ = 1; } | '{' members '}' { $$ = $2 + 1; }
     | '[' ']' { $$ = 1; } | '[' items ']' { $$ = $2 + 1; }
     | STRING { $$ = 1; } | NUMBER { $$ = 1; } | TRUE { $$ = 1; } | FALSE { $$ = 1; } | NUL { $$ = 1; };
members: STRING ':' value { $$ = $3; } | members ',' STRING ':' value { $$ = $1 + $5; };
items: value | items ',' value { $$ = $1 + $3; };
%%
#include "tail.h"
