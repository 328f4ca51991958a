%start Program
%left "||"
%left "&&"
%left "|"
%left "^"
%left "&"
%left "==" "!="
%left "<" ">"
%left "<<" ">>"
%left "+" "-"
%left "*" "/"
%%
Program -> u64: { 0 } | Program Expr ";" { $1.wrapping_add($2) };
Expr -> u64:
      "(" Expr ")" { $2 }
    | "NUMBER" { crate::expressions::number($lexer.span_str($span)) }
    | Expr "||" Expr { let (a, b) = ($1, $3); u64::from(a != 0 || b != 0) }
    | Expr "&&" Expr { let (a, b) = ($1, $3); u64::from(a != 0 && b != 0) }
    | Expr "|" Expr { let (a, b) = ($1, $3); a | b }
    | Expr "^" Expr { let (a, b) = ($1, $3); a ^ b }
    | Expr "&" Expr { let (a, b) = ($1, $3); a & b }
    | Expr "==" Expr { let (a, b) = ($1, $3); u64::from(a == b) }
    | Expr "!=" Expr { let (a, b) = ($1, $3); u64::from(a != b) }
    | Expr "<" Expr { let (a, b) = ($1, $3); u64::from(a < b) }
    | Expr ">" Expr { let (a, b) = ($1, $3); u64::from(a > b) }
    | Expr "<<" Expr { let (a, b) = ($1, $3); a << (b & 63) }
    | Expr ">>" Expr { let (a, b) = ($1, $3); a >> (b & 63) }
    | Expr "+" Expr { let (a, b) = ($1, $3); a.wrapping_add(b) }
    | Expr "-" Expr { let (a, b) = ($1, $3); a.wrapping_sub(b) }
    | Expr "*" Expr { let (a, b) = ($1, $3); a.wrapping_mul(b) }
    | Expr "/" Expr { let (a, b) = ($1, $3); a / (b | 1) }
    ;
