%option noyywrap nounput noinput batch never-interactive
%%
[ \t\n\r]+                                                     ;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?                 return NUMBER;
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\"         return STRING;
true                                                           return TRUE;
false                                                          return FALSE;
null                                                           return NUL;
.                                                              return (unsigned char)yytext[0];
