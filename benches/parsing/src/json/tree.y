%start Value
%%
Value -> Value<'input>:
      "{" "}" { Value::Object(Vec::new()) } | "{" Members "}" { Value::Object($2) }
    | "[" "]" { Value::Array(Vec::new()) } | "[" Items "]" { Value::Array($2) }
    | "STRING" { Value::String(string($lexer.span_str($span))) }
    | "NUMBER" { number($lexer.span_str($span)) }
    | "true" { Value::Bool(true) } | "false" { Value::Bool(false) } | "null" { Value::Null };
Member -> (&'input str, Value<'input>): "STRING" ":" Value { (string($lexer.span_str($1.unwrap().span())), $3) };
Members -> Vec<(&'input str, Value<'input>)>: Member { with(Vec::new(), $1) } | Members "," Member { with($1, $3) };
Items -> Vec<Value<'input>>: Value { with(Vec::new(), $1) } | Items "," Value { with($1, $3) };
%%
use crate::json::{Value, number, string, with};
