//! Gives each grammar's two parsers the same random texts.

use lalrpop_util::ParseError as OldError;
use std::fmt::Debug;

lalrpop_util::lalrpop_mod!(old_plain, "/plain.rs");
lalrpop_util::lalrpop_mod!(old_matched, "/matched.rs");
lalrpop_util::lalrpop_mod!(old_outside, "/outside.rs");

mod new_plain {
    include!("plain.rs");
}

mod new_matched {
    include!("matched.rs");
}

mod new_outside {
    include!("outside.rs");

    fn location(offset: usize) -> super::Offset {
        super::Offset(offset)
    }
}

#[derive(Debug)]
pub struct Point {
    pub x: u32,
    pub y: u32,
}

pub trait Tag {
    fn name(self) -> String;
}

impl Tag for char {
    fn name(self) -> String {
        self.to_string()
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Offset(usize);

#[derive(Clone, Debug)]
pub enum Token<'input> {
    Number(u32),
    Word { text: &'input str, length: usize },
    Range(u32, Option<u32>),
    Mark(char),
}

fn lex(text: &str) -> impl Iterator<Item = Result<(Offset, Token<'_>, Offset), String>> {
    text.char_indices().filter(|&(_, next)| next != ' ').map(|(start, next)| {
        let token = match next {
            '?' => return Err("unreadable".to_owned()),
            '0'..='9' => Token::Number(next as u32),
            'a'..='z' => Token::Word { text: &text[start..=start], length: 1 },
            '~' => Token::Range(start as u32, None),
            _ => Token::Mark(next),
        };
        Ok((Offset(start), token, Offset(start + 1)))
    })
}

/// The value, the user's error, or where the input was refused.
fn old<V: Debug, L, T, E: Debug>(
    result: Result<V, OldError<L, T, E>>,
    offset: fn(L) -> usize,
) -> Result<String, String> {
    result.map(|value| format!("{value:?}")).map_err(|error| match error {
        OldError::User { error } => format!("{error:?}"),
        OldError::UnrecognizedEof { .. } => "the end".to_owned(),
        OldError::InvalidToken { location: start }
        | OldError::UnrecognizedToken { token: (start, ..), .. }
        | OldError::ExtraToken { token: (start, ..) } => offset(start).to_string(),
    })
}

macro_rules! new {
    ($module:ident, $result:expr) => {
        $result.map(|value| format!("{value:?}")).map_err(|error| match error.kind() {
            $module::ParseErrorKind::Action(error) => format!("{error:?}"),
            $module::ParseErrorKind::Lexer(error) => format!("{error:?}"),
            $module::ParseErrorKind::UnexpectedEnd => "the end".to_owned(),
            _ => error.span().start.to_string(),
        })
    };
}

type Answer = Result<String, String>;

/// A text is some of the sentences, with perhaps one word changed. Every sentence must be accepted.
fn compare(start: &str, sentences: &str, answers: impl Fn(&str) -> [Answer; 2]) {
    let mut rng = fastrand::Rng::with_seed(1);
    let sentences: Vec<&str> = sentences.split('|').collect();
    let all_words: Vec<&str> = sentences
        .iter()
        .flat_map(|it| it.split(' '))
        .chain(["?", "999", "9999", "xy", "reserved", ""])
        .collect();
    let mut refused = 0;
    for round in 0..5000 {
        let chosen: Vec<&str> =
            (0..rng.usize(1..4)).map(|_| sentences[rng.usize(..sentences.len())]).collect();
        let text = format!("{start} {}", chosen.join(" "));
        let mut words: Vec<&str> = text.split(' ').collect();
        if round % 2 == 1 {
            let place = rng.usize(..words.len());
            words[place] = all_words[rng.usize(..all_words.len())];
        }
        let text = words.join(" ");
        let [old, new] = answers(&text);
        assert!(round % 2 == 1 || old.is_ok(), "{text}: {old:?}");
        // Which actions have run at a syntax error is not promised.
        let one_acted =
            [&old, &new].map(|it| it.as_ref().is_err_and(|error| error.starts_with('"')));
        if old.is_err() && new.is_err() && one_acted[0] != one_acted[1] {
            continue;
        }
        assert_eq!(old, new, "{text}");
        refused += usize::from(old.is_err());
    }
    assert!(refused > 1000, "{refused}");
}

fn main() {
    let parser = old_plain::TopParser::new();
    let sentences = "let a = 1 + - - b ^ 2 ^ c - 3 ;|print  ( a < 2 ) + 1  ;|pair lets 7 ;|at ( ) ;|at + ( ^ ) ;|at a b ( c ) ;|at - ( ^ c ) ;|at + a - ( ) ;|echo  abc ;|let b = 1 < 2 + 3 ;";
    compare("", sentences, |text| {
        [old(parser.parse(text), |it| it), new!(new_plain, new_plain::parse_top(text, text))]
    });

    let parser = old_matched::TopParser::new();
    let sentences = "p 1 , 22 ;|l [ ab cd ;|l < ab > ;|m [ xa xy ] ;|m ;|g + ab cd ! xa  xb ;|g + ab ;|t ab 1 2 ;|yes ;|\
        o ;|o 8 ; #note\n|on ;|on + + ;";
    compare("BeGin", sentences, |text| {
        let new = new!(new_matched, new_matched::parse_top(&mut Vec::new(), 't', text));
        [old(parser.parse(&mut Vec::new(), 't', text), |it| it), new]
    });

    let parser = old_outside::TopParser::new();
    let adapted = |text| {
        lex(text).map(|item| match item {
            Ok((start, token, end)) => (Ok(token), start.0..end.0),
            Err(error) => (Err(error), 0..0),
        })
    };
    let recovering = "1 ; ! + + ; 2 ;";
    assert_eq!(parser.parse(lex(recovering)).ok(), new_outside::recover_top(adapted(recovering)).0);
    compare("", "1 ;|+ a ;|- 2 ;|( 3 ~ ) ;", |text| {
        let tokens = lex(text).map(|item| {
            item.map_or_else(
                |error| (Err(error), 0..0),
                |(start, token, end)| (Ok(token), start.0..end.0),
            )
        });
        [old(parser.parse(lex(text)), |it| it.0), new!(new_outside, new_outside::parse_top(tokens))]
    });
    println!("all agree");
}
