//! A random program, laid out as people write one.

use fastrand::Rng;

const OPERATORS: [&str; 14] =
    ["+", "+", "+", "-", "-", "*", "*", "/", "<", "<=", "==", "!=", "&&", "||"];

struct Writer {
    rng: Rng,
    text: String,
}

pub fn program(size: usize) -> String {
    let mut writer = Writer { rng: Rng::with_seed(1), text: String::new() };
    while writer.text.len() < size {
        writer.statement(0);
    }
    writer.text
}

impl Writer {
    /// In a template `n` stands for a name, `e` for an expression and `b` for a block, each after `$`.
    fn fill(&mut self, template: &str, depth: usize) {
        let mut parts = template.split('$');
        self.text.extend(parts.next());
        for part in parts {
            let (hole, rest) = part.split_at(1);
            match hole {
                "n" => self.name(),
                "e" => self.expression(depth),
                _ => self.block(depth),
            }
            self.text += rest;
        }
    }

    fn name(&mut self) {
        for _ in 0..self.rng.usize(1..=3) {
            self.text.extend(self.rng.choice(*b"abcdikmnpsxy").map(char::from));
        }
    }

    fn statement(&mut self, depth: usize) {
        self.text += &"    ".repeat(depth);
        let template = match self.rng.usize(..if depth < 3 { 12 } else { 9 }) {
            0..=3 => "let $n = $e;\n",
            4..=6 => "$n = $e;\n",
            7 => "$n($e);\n",
            8 => "return $e;\n",
            9 => "while $e $b\n",
            10 => "if $e $b\n",
            _ => "if $e $b else $b\n",
        };
        self.fill(template, depth);
    }

    fn block(&mut self, depth: usize) {
        self.text += "{\n";
        for _ in 0..self.rng.usize(1..=4) {
            self.statement(depth + 1);
        }
        self.text += &"    ".repeat(depth);
        self.text += "}";
    }

    fn expression(&mut self, depth: usize) {
        for operand in 0..self.rng.usize(1..=4) {
            if operand > 0 {
                self.text += &format!(" {} ", OPERATORS[self.rng.usize(..OPERATORS.len())]);
            }
            let number = self.rng.u32(..200).to_string();
            let template = match self.rng.usize(..if depth < 4 { 20 } else { 16 }) {
                0..=8 => "$n",
                9..=12 => &number,
                13 => "$n.$n",
                14 => "-$n",
                15 => "!$n",
                16 => "($e)",
                17 => "$n[$e]",
                18 => "$n($e)",
                _ => "$n($e, $e)",
            };
            self.fill(template, depth + 1);
        }
    }
}
