//! A recogniser for any grammar that knows nothing of LR: it counts derivations by brute force.

use lrgen_core::{Grammar, Nonterminal, Symbol, Terminal};

/// In how many ways the first start symbol derives `sentence`, where 2 stands for two or more.
pub fn count(grammar: &Grammar, sentence: &[Terminal]) -> u8 {
    count_from(grammar, grammar.starts()[0], sentence)
}

/// The same for any nonterminal.
pub fn count_from(grammar: &Grammar, root: Nonterminal, sentence: &[Terminal]) -> u8 {
    all_ways(grammar, sentence)[root.index()][0][sentence.len()]
}

/// By nonterminal, start and end.
fn all_ways(grammar: &Grammar, sentence: &[Terminal]) -> Vec<Vec<Vec<u8>>> {
    let length = sentence.len();
    let mut ways = vec![vec![vec![0; length + 1]; length + 1]; grammar.nonterminals().len()];
    for width in 0..=length {
        for start in 0..=length - width {
            // Rules can wait on one another over the same stretch, so go on until nothing changes.
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for rule in grammar.nonterminals() {
                    let total =
                        grammar.productions_of(rule).iter().fold(0, |total, &production| {
                            let right = grammar.right(production);
                            (total + of_sequence(right, sentence, start, start + width, &ways))
                                .min(2)
                        });
                    changed |=
                        std::mem::replace(&mut ways[rule.index()][start][start + width], total)
                            != total;
                }
            }
        }
    }
    ways
}

fn of_sequence(
    symbols: &[Symbol],
    sentence: &[Terminal],
    start: usize,
    end: usize,
    ways: &[Vec<Vec<u8>>],
) -> u8 {
    let Some((&first, rest)) = symbols.split_first() else { return u8::from(start == end) };
    (start..=end).fold(0, |total, middle| {
        let head = match first {
            Symbol::Terminal(terminal) => u8::from(sentence[start..middle] == [terminal]),
            Symbol::Nonterminal(rule) => ways[rule.index()][start][middle],
        };
        if head == 0 {
            total
        } else {
            (total + head * of_sequence(rest, sentence, middle, end, ways)).min(2)
        }
    })
}

/// Whether some sentence of the first start symbol begins with these tokens.
pub fn is_prefix(grammar: &Grammar, prefix: &[Terminal]) -> bool {
    let ways = all_ways(grammar, prefix);
    let length = prefix.len();
    let is_productive = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(rule) => grammar.is_productive(rule),
    };
    // By nonterminal and start: whether it derives a string that begins with the tokens from there.
    let mut begins = vec![vec![false; length + 1]; grammar.nonterminals().len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for production in grammar.productions() {
            let right = grammar.right(production);
            for start in (0..=length).filter(|_| right.iter().all(is_productive)) {
                // Some symbols are whole, and the next has the rest.
                let has_rest = |whole: usize, middle: usize| match right.get(whole) {
                    Some(&Symbol::Nonterminal(rule)) => begins[rule.index()][middle],
                    _ => middle == length,
                };
                let fits = (0..=right.len()).any(|whole| {
                    (start..=length).any(|middle| {
                        has_rest(whole, middle)
                            && of_sequence(&right[..whole], prefix, start, middle, &ways) > 0
                    })
                });
                let known = &mut begins[grammar.left(production).index()][start];
                changed |= fits && !*known;
                *known |= fits;
            }
        }
    }
    begins[grammar.starts()[0].index()][0]
}
