//! `@L` and `@R` as `span!`.
//!
//! They agree wherever the symbols beside them have tokens. But an empty symbol lies after the last
//! token here, while in LALRPOP it may reach to the next one, or vanish. Which of those it does depends
//! on whether it is inlined before the location is, and LALRPOP inlines in the order of names.

use crate::lalrpop::survey::Survey;
use crate::lalrpop::tree::{Side, Symbol, SymbolKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Symbol(WhenEmpty),
    Location(Side),
    /// `()`
    Unit,
}

/// What LALRPOP makes of a symbol that matches nothing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum WhenEmpty {
    Never,
    /// It is gone before locations are worked out.
    Vanishes,
    /// It lies between its neighbours.
    FillsGap,
    /// It lies where the next token starts.
    Waits,
}

impl Part {
    pub(super) fn of(survey: &Survey, symbol: &Symbol) -> Part {
        let sorts_first = || survey.source.slice(symbol.span).starts_with(['"', '(']);
        Part::Symbol(match &symbol.kind {
            SymbolKind::Location(side) => return Part::Location(*side),
            _ if symbol.is_void() => return Part::Unit,
            _ if !survey.can_be_empty(symbol) => WhenEmpty::Never,
            SymbolKind::Name(name, _) if !survey.is_inline(name) => WhenEmpty::Waits,
            _ if sorts_first() => WhenEmpty::Vanishes,
            _ => WhenEmpty::FillsGap,
        })
    }

    pub(super) fn is_symbol(self) -> bool {
        matches!(self, Part::Symbol(_))
    }
}

/// Whether the location at `index` is, for some input, that of a token after the alternative.
pub(super) fn may_look_ahead(parts: &[Part], index: usize, side: Side) -> bool {
    let is_solid = |part: &Part| *part == Part::Symbol(WhenEmpty::Never);
    let mut empties = parts[..index].iter().rev().take_while(|part| !is_solid(part));
    let starts_here = side == Side::Left && !parts[..index].iter().any(is_solid);
    !parts[index..].iter().any(is_solid)
        && (starts_here || empties.any(|&part| part == Part::Symbol(WhenEmpty::Waits)))
}

/// The offset that the location at `index` stands for. `bind` gives the variable of a symbol.
pub(super) fn offset(
    parts: &[Part],
    index: usize,
    side: Side,
    mut bind: impl FnMut(usize) -> String,
) -> String {
    let before: Vec<usize> = (0..index).rev().filter(|&place| parts[place].is_symbol()).collect();
    let after: Vec<usize> =
        (index..parts.len()).filter(|&place| parts[place].is_symbol()).collect();
    let is = |place: usize, kind| parts[place] == Part::Symbol(kind);
    let (Some(&last), Some(&next)) = (before.first(), after.first()) else {
        return if before.is_empty() { "span!().start" } else { "span!().end" }.to_owned();
    };

    // If all these are empty, it is where the next token starts.
    let mut empties = Vec::new();
    match side {
        Side::Left if is(next, WhenEmpty::Never) => {}
        Side::Left => {
            let meets_right =
                parts[next..*after.get(1).unwrap_or(&next)].contains(&Part::Location(Side::Right));
            if is(next, WhenEmpty::Waits) || is(next, WhenEmpty::Vanishes) && !meets_right {
                return next_start(parts, &after, &mut bind);
            }
            empties.extend(is(last, WhenEmpty::Waits).then_some(last));
        }
        Side::Right => {
            let staying = before.iter().position(|&place| !is(place, WhenEmpty::Vanishes));
            let staying = staying.filter(|&count| !is(before[count], WhenEmpty::Never));
            empties.extend(staying.into_iter().flat_map(|count| before[..=count].iter().rev()));
        }
    }
    let usual = match side {
        Side::Left => format!("span!({}).start", bind(next)),
        Side::Right => format!("span!({}).end", bind(last)),
    };
    if empties.is_empty() {
        return usual;
    }
    let tests: Vec<String> =
        empties.iter().map(|&place| format!("span!({}).is_empty()", bind(place))).collect();
    format!(
        "if {} {{ {} }} else {{ {usual} }}",
        tests.join(" && "),
        next_start(parts, &after, &mut bind)
    )
}

/// Where the first of the symbols at these places starts that has a token.
fn next_start(parts: &[Part], places: &[usize], bind: &mut impl FnMut(usize) -> String) -> String {
    let solid = places.iter().position(|&place| parts[place] == Part::Symbol(WhenEmpty::Never));
    let solid = solid.unwrap_or(places.len() - 1);
    let case = |&place: &usize| {
        format!("if !span!({0}).is_empty() {{ span!({0}).start }} else ", bind(place))
    };
    let cases: String = places[..solid].iter().map(case).collect();
    let last = format!("span!({}).start", bind(places[solid]));
    if cases.is_empty() { last } else { format!("{cases}{{ {last} }}") }
}
