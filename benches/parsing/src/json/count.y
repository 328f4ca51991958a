%start Value
%%
Value -> u64:
      "{" "}" { 1 } | "{" Members "}" { $2 + 1 } | "[" "]" { 1 } | "[" Items "]" { $2 + 1 }
    | "STRING" { 1 } | "NUMBER" { 1 } | "true" { 1 } | "false" { 1 } | "null" { 1 };
Members -> u64: "STRING" ":" Value { $3 } | Members "," "STRING" ":" Value { $1 + $5 };
Items -> u64: Value { $1 } | Items "," Value { $1 + $3 };
