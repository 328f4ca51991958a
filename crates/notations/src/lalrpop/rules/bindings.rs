//! Names for the values that `<>` stands for, and for the symbols that `@L` and `@R` are beside.

use crate::lalrpop::names::{Names, variable, words};
use crate::lalrpop::tree::{Item, Mark, Side, Symbol, SymbolKind, Terminal};
use lrgen_syntax::Source;

/// The patterns of an alternative's items, as they will be written.
pub(super) struct Bindings {
    /// By item.
    pub(super) patterns: Vec<Option<String>>,
    names: Names,
}

impl Bindings {
    /// `around` is the text whose words a new name must not take.
    pub(super) fn new(
        source: &Source,
        items: &[Item],
        taken: &[bool],
        around: &[&str],
    ) -> Bindings {
        let mut names = Names::default();
        around.iter().flat_map(|text| words(text)).for_each(|word| names.take(word));
        let written = |item: &Item| match item.mark {
            Mark::Bound(pattern) => Some(source.excerpt(pattern)),
            Mark::None | Mark::Chosen => None,
        };
        items
            .iter()
            .filter_map(written)
            .for_each(|pattern| words(&pattern).for_each(|word| names.take(word)));
        let pattern = |(item, &is_taken): (&Item, &bool)| {
            is_taken.then(|| written(item).unwrap_or_else(|| names.fresh(&name_for(&item.symbol))))
        };
        Bindings { patterns: items.iter().zip(taken).map(pattern).collect(), names }
    }

    /// A variable by which `span!` can find an item.
    pub(super) fn anchor(&mut self, items: &[Item], index: usize) -> String {
        let fresh = || self.names.fresh(&format!("_{}", name_for(&items[index].symbol)));
        let pattern = self.patterns[index].get_or_insert_with(fresh);
        words(pattern).find(|&word| word != "mut").unwrap_or_default().to_owned()
    }

    /// What `<>` stands for, an item at a time.
    pub(super) fn values(&self, selected: &[bool]) -> Vec<String> {
        let patterns = self.patterns.iter().zip(selected).filter(|&(_, &is_selected)| is_selected);
        patterns.filter_map(|(pattern, _)| Some(pattern.as_ref()?.replace("mut ", ""))).collect()
    }
}

fn name_for(symbol: &Symbol) -> String {
    let name = match &symbol.kind {
        SymbolKind::Terminal(Terminal::Quoted(text)) => variable(text).or(Some("token".to_owned())),
        SymbolKind::Terminal(_) => Some("text".to_owned()),
        SymbolKind::Name(name, arguments) => arguments.first().map(name_for).or(variable(name)),
        SymbolKind::Repeat(inner, '?') => Some(name_for(inner)),
        SymbolKind::Repeat(inner, _) => {
            Some(format!("{}s", name_for(inner).trim_end_matches(['s', '_'])))
        }
        SymbolKind::Group(items) => {
            let mut named =
                items.iter().filter(|item| !matches!(item.symbol.kind, SymbolKind::Terminal(_)));
            named.next().map(|item| name_for(&item.symbol))
        }
        SymbolKind::Location(Side::Left) => Some("start".to_owned()),
        SymbolKind::Location(Side::Right) => Some("end".to_owned()),
        SymbolKind::Error => Some("skipped".to_owned()),
    };
    name.unwrap_or_else(|| "value".to_owned())
}
