//! Edits as a person makes them: a character at a time, through states that are broken.

use crate::Rng;
use std::ops::Range;

pub struct Keystroke {
    pub replaced: Range<usize>,
    pub inserted: String,
}

/// Types some of the phrases into the text, and deletes some lines. Half are undone at once.
pub fn keystrokes(rng: &mut Rng, text: &str, phrases: &[&str], count: usize) -> Vec<Keystroke> {
    let mut text = text.to_owned();
    let mut keystrokes = Vec::new();
    for _ in 0..count {
        let anywhere = text.floor_char_boundary(rng.usize(..=text.len()));
        let line_start = text[..anywhere].rfind('\n').map_or(0, |before| before + 1);
        let start = if rng.bool() { anywhere } else { line_start };
        let first = keystrokes.len();

        let undo = if rng.usize(..4) == 0 {
            let end = text[start..].find('\n').map_or(text.len(), |rest| start + rest + 1);
            keystrokes.push(Keystroke { replaced: start..end, inserted: String::new() });
            Keystroke { replaced: start..start, inserted: text[start..end].to_owned() }
        } else {
            let phrase = phrases[rng.usize(..phrases.len())];
            keystrokes.extend(phrase.char_indices().map(|(offset, character)| Keystroke {
                replaced: start + offset..start + offset,
                inserted: character.into(),
            }));
            Keystroke { replaced: start..start + phrase.len(), inserted: String::new() }
        };
        keystrokes.extend(rng.bool().then_some(undo));
        for Keystroke { replaced, inserted } in &keystrokes[first..] {
            text.replace_range(replaced.clone(), inserted);
        }
    }
    keystrokes
}
