//! Repairs are tried on clones of the user's scanner.

use super::alloc::rc::Rc;
use super::driver::{Column, Lexeme};
use super::edited_text::Restorable;
use super::lexer::{Lexer, Text};
use super::scanner::{Next, Progress, Scanned, ScannerHook, Scanning};

impl<S: Scanning<Scanner: Clone + PartialEq>> Restorable<S> for ScannerHook {
    type Snapshot = Option<(Rc<S::Scanner>, Progress)>;

    fn snapshot(&mut self, semantics: &mut S) -> Self::Snapshot {
        Some((Rc::new(semantics.scanner().clone()), self.progress))
    }

    fn restore(&mut self, semantics: &mut S, snapshot: &Self::Snapshot) {
        if let Some((scanner, progress)) = snapshot {
            semantics.scanner().clone_from(scanner);
            self.progress = *progress;
        }
    }

    fn hash(snapshot: &Self::Snapshot) -> u64 {
        snapshot.as_ref().map_or(0, |(_, progress)| progress.empty_tokens as u64)
    }

    fn has_overruled(&self) -> bool {
        self.has_overruled
    }

    fn keeps(
        &mut self,
        lexer: &Lexer<'_>,
        semantics: &mut S,
        proposal: &Lexeme<Text<'_>>,
        can: &dyn Fn(Column) -> bool,
    ) -> bool {
        let next = Next { tables: &lexer.tables, can, input: lexer.source, gap_start: lexer.position, proposal };
        match semantics.scan(&next) {
            Scanned::Keep => true,
            Scanned::Token(terminal, _) => lexer.tables.column(terminal) == proposal.column,
            Scanned::Error(..) => false,
        }
    }
}
