#include <stddef.h>
#include <stdint.h>
#define YYSTYPE uint64_t
#define YY_DECL static int yylex(void)
YY_DECL;
static uint64_t result;
static void yyerror(const char *message) { (void)message; }
