%option noyywrap nounput noinput batch never-interactive
%%
[ \n]+  ;
[0-9]+  { uint64_t n = 0; for (int i = 0; i < yyleng; i++) n = n * 10 + (yytext[i] - '0'); yylval = n; return NUMBER; }
"||"    return OR;
"&&"    return AND;
"=="    return EQUAL;
"!="    return UNEQUAL;
"<<"    return LEFT;
">>"    return RIGHT;
.       return (unsigned char)yytext[0];
