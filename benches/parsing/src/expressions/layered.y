%start Program
%%
Program -> u64: { 0 } | Program Or ";" { $1.wrapping_add($2) };
Or -> u64: Or "||" And { let (a, b) = ($1, $3); u64::from(a != 0 || b != 0) } | And { $1 };
And -> u64: And "&&" BitOr { let (a, b) = ($1, $3); u64::from(a != 0 && b != 0) } | BitOr { $1 };
BitOr -> u64: BitOr "|" BitXor { let (a, b) = ($1, $3); a | b } | BitXor { $1 };
BitXor -> u64: BitXor "^" BitAnd { let (a, b) = ($1, $3); a ^ b } | BitAnd { $1 };
BitAnd -> u64: BitAnd "&" Equality { let (a, b) = ($1, $3); a & b } | Equality { $1 };
Equality -> u64: Equality "==" Order { let (a, b) = ($1, $3); u64::from(a == b) } | Equality "!=" Order { let (a, b) = ($1, $3); u64::from(a != b) } | Order { $1 };
Order -> u64: Order "<" Shift { let (a, b) = ($1, $3); u64::from(a < b) } | Order ">" Shift { let (a, b) = ($1, $3); u64::from(a > b) } | Shift { $1 };
Shift -> u64: Shift "<<" Sum { let (a, b) = ($1, $3); a << (b & 63) } | Shift ">>" Sum { let (a, b) = ($1, $3); a >> (b & 63) } | Sum { $1 };
Sum -> u64: Sum "+" Product { let (a, b) = ($1, $3); a.wrapping_add(b) } | Sum "-" Product { let (a, b) = ($1, $3); a.wrapping_sub(b) } | Product { $1 };
Product -> u64: Product "*" Atom { let (a, b) = ($1, $3); a.wrapping_mul(b) } | Product "/" Atom { let (a, b) = ($1, $3); a / (b | 1) } | Atom { $1 };
Atom -> u64: "(" Or ")" { $2 } | "NUMBER" { crate::expressions::number($lexer.span_str($span)) };
