//! Compiled parsers against the interpreter, and compiled lexers against the `regex` crate.

use lrgen_core::{Action, Interpreter, Symbol, Table, Terminal};
use lrgen_testkit::{Rng, cases, derivations, random, yacc};
use std::ops::Range;

/// The index of the token that is refused, and the names that were expected there.
type Refusal = (usize, Vec<String>);
type Answer = Result<String, Refusal>;
/// The value, the first error, and the input with the repairs made.
type Recovered = (Option<String>, Option<Refusal>, String);

/// Each is given a string of one-letter tokens.
struct Compiled {
    parse: fn(&str) -> Answer,
    push: fn(&str) -> Answer,
    recover: fn(&str) -> Recovered,
}

mod parsers {
    use super::{Answer, Compiled};

    macro_rules! input {
        (text, $name:ident, $letters:expr) => {
            $letters
        };
        (bare, $name:ident, $letters:expr) => {
            $letters.chars().map(|it| $name::Terminal::from_name(&it.to_string()).unwrap())
        };
        (outside, $name:ident, $letters:expr) => {
            $letters.char_indices().map(|(at, it)| (Ok(it), at..at + 1))
        };
    }

    macro_rules! tokens {
        (text, $name:ident, $letters:expr) => {
            $name::tokens($letters).map(|it| it.0.unwrap())
        };
        (bare, $name:ident, $letters:expr) => {
            input!(bare, $name, $letters)
        };
        (outside, $name:ident, $letters:expr) => {
            $letters.chars()
        };
    }

    macro_rules! cases {
        ($($name:ident $input:tt),*) => {
            $(parser!($name);)*
            pub const ALL: &[Compiled] = &[$({
                fn place(error: &$name::ParseError) -> (usize, Vec<String>) {
                    (error.span().start, error.expected().iter().map(|it| it.name().to_owned()).collect())
                }
                Compiled {
                    parse: |letters| $name::parse_s(input!($input, $name, letters)).map_err(|it| place(&it)),
                    push: |letters| -> Answer {
                        let mut parser = $name::SParser::new();
                        for (at, token) in tokens!($input, $name, letters).enumerate() {
                            let expected = parser.expected();
                            parser.push(token, at..at + 1).map_err(|error| {
                                assert_eq!((error.expected(), &parser.expected()), (&expected[..], &expected));
                                place(&error)
                            })?;
                        }
                        parser.finish().map_err(|it| place(&it))
                    },
                    recover: |letters| {
                        let (value, errors) = $name::recover_s(input!($input, $name, letters));
                        let mut kept: Vec<String> = letters.chars().map(String::from).chain([String::new()]).collect();
                        let mut inserted = vec![String::new(); kept.len()];
                        for repair in errors.iter().flat_map(|error| error.repairs()) {
                            inserted[repair.span().start].extend(repair.inserted().map(|it| it.name()));
                            kept[repair.span()].fill(String::new());
                        }
                        let repaired = inserted.iter().zip(&kept).map(|(new, old)| format!("{new}{old}"));
                        (value, errors.first().map(place), repaired.collect())
                    },
                }
            }),*];
        };
    }
    include!(concat!(env!("OUT_DIR"), "/parsers.rs"));
}

/// What the actions of `build/random.rs` would make.
fn interpret(table: &Table, input: &[Terminal]) -> Answer {
    let grammar = table.grammar();
    let mut interpreter = Interpreter::new(table, grammar.starts()[0]).unwrap();
    let (mut stack, mut position) = (Vec::<(usize, String)>::new(), 0);
    loop {
        match interpreter.step(input.get(position).copied().unwrap_or(grammar.end())) {
            Action::Shift(_) => {
                stack.push((position, String::new()));
                position += 1;
            }
            Action::Reduce(production) if cases::is_transparent(grammar, production) => {}
            Action::Reduce(production) => {
                let right = grammar.right(production);
                let parts = stack.split_off(stack.len() - right.len());
                let start = parts.first().map_or(position, |part| part.0);
                let rules =
                    parts.iter().zip(right).filter(|it| matches!(it.1, Symbol::Nonterminal(_)));
                let values: String = rules.map(|(part, _)| format!(" {}", part.1)).collect();
                stack.push((
                    start,
                    format!("({} {:?}{values})", production.number(), start..position),
                ));
            }
            Action::Accept => return Ok(stack.remove(0).1),
            Action::Error => {
                let name = |it| grammar.name(it).replace('$', "end of input");
                return Err((position, interpreter.expected().into_iter().map(name).collect()));
            }
        }
    }
}

fn each_input(check: impl Fn(&Compiled, &Table, &str, Answer)) {
    let (mut accepted, mut refused) = (0, 0);
    assert_eq!(cases::tables().count(), parsers::ALL.len());
    for (table, compiled) in cases::tables().zip(parsers::ALL) {
        for input in random::inputs(table.grammar(), &mut Rng::with_seed(5), 150) {
            let letters: String = input.iter().map(|&token| table.grammar().name(token)).collect();
            let wanted = interpret(&table, &input);
            *if wanted.is_ok() { &mut accepted } else { &mut refused } += 1;
            check(compiled, &table, &letters, wanted);
        }
    }
    assert!(accepted > 1000 && refused > 1000, "{accepted} accepted, {refused} refused");
}

#[test]
fn values_spans_and_expected_terminals_are_the_interpreters() {
    each_input(|compiled, table, letters, wanted| {
        assert_eq!((compiled.parse)(letters), wanted, "{letters}\n{}", yacc(table.grammar()));
        assert_eq!((compiled.push)(letters), wanted, "{letters}\n{}", yacc(table.grammar()));
    });
}

#[test]
fn the_repairs_that_are_reported_make_a_sentence() {
    let mended = std::cell::Cell::new(0);
    each_input(|compiled, table, letters, wanted| {
        let (value, first_error, repaired) = (compiled.recover)(letters);
        assert_eq!(first_error, wanted.clone().err(), "{letters}\n{}", yacc(table.grammar()));
        match (wanted, value) {
            (Ok(wanted), value) => assert_eq!(value, Some(wanted)),
            (Err(_), Some(_)) => {
                // Where conflicts were settled, a popped token may have swayed a reduction below it. Then
                // the result is still a sentence, though not one that this table reads.
                let terminal =
                    |letter: char| table.grammar().terminal(&letter.to_string()).unwrap();
                let sentence: Vec<Terminal> = repaired.chars().map(terminal).collect();
                assert!(
                    (compiled.parse)(&repaired).is_ok()
                        || derivations::count(table.grammar(), &sentence) > 0,
                    "{letters} to {repaired}\n{}",
                    yacc(table.grammar())
                );
                mended.set(mended.get() + 1);
            }
            // Settled conflicts can leave a table with no sentence that starts so.
            (Err(_), None) => {}
        }
    });
    assert!(mended.get() > 1000, "only {} inputs were mended", mended.get());
}

/// Each token's rule, or `None` for an invalid character, and its span.
type Lexed = Vec<(Option<usize>, Range<usize>)>;

mod lexers {
    macro_rules! cases {
        ($($name:ident $input:ident),*) => {
            $(parser!($name);)*
            pub const ALL: &[fn(&str) -> super::Lexed] = &[$(|text| {
                $name::tokens(text).map(|(token, span)| (token.ok().map(|it| it.terminal() as usize), span)).collect()
            }),*];
        };
    }
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

#[test]
fn compiled_lexers_agree_with_the_regex_crate() {
    let mut rng = Rng::with_seed(6);
    for (set, compiled) in cases::pattern_sets().zip(lexers::ALL) {
        let oracle = set.oracle();
        for round in 0..60 {
            let text: String = (0..1 + round % 4).map(|_| set.text(&mut rng)).collect();
            let (mut wanted, mut start) = (Lexed::new(), 0);
            while let Some(character) = text[start..].chars().next() {
                let found = oracle.longest_match(&text, start);
                let end = found.map_or(start + character.len_utf8(), |it| it.1);
                wanted.push((found.map(|it| it.0), start..end));
                start = end;
            }
            assert_eq!(compiled(&text), wanted, "{set:?} on {text:?}");
        }
    }
}
