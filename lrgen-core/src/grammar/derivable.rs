//! What the nonterminals can derive. Each question takes time in proportion to the grammar.

use super::{Grammar, GrammarBuilder, Nonterminal, Production, Symbol};

/// Which nonterminals derive a string of terminals or, without `terminals_allowed`, the empty one.
pub(super) fn nonterminals(written: &GrammarBuilder, terminals_allowed: bool) -> Vec<bool> {
    let mut derives = vec![false; written.nonterminal_names.len()];
    let mut users = vec![Vec::new(); derives.len()];
    let mut unproven = vec![0; written.productions.len()];
    let mut proven = Vec::new();
    for (index, definition) in written.productions.iter().enumerate() {
        for &symbol in &definition.right {
            match symbol {
                Symbol::Nonterminal(nonterminal) => users[nonterminal.index()].push(index),
                Symbol::Terminal(_) if terminals_allowed => continue,
                Symbol::Terminal(_) => {}
            }
            unproven[index] += 1;
        }
        if unproven[index] == 0 {
            proven.push(definition.left);
        }
    }
    while let Some(nonterminal) = proven.pop() {
        if std::mem::replace(&mut derives[nonterminal.index()], true) {
            continue;
        }
        for &user in &users[nonterminal.index()] {
            unproven[user] -= 1;
            if unproven[user] == 0 {
                proven.push(written.productions[user].left);
            }
        }
    }
    derives
}

pub(super) fn useful_productions(
    written: &GrammarBuilder,
    by_left: &[Vec<Production>],
    productive: &[bool],
) -> Vec<bool> {
    let mut useful = vec![false; written.productions.len()];
    let mut reached = vec![false; by_left.len()];
    let mut pending: Vec<usize> = (by_left.len() - written.starts.len()..by_left.len()).collect();
    while let Some(left) = pending.pop() {
        if std::mem::replace(&mut reached[left], true) {
            continue;
        }
        for production in &by_left[left] {
            let used = nonterminals_in(&written.productions[production.index()].right);
            if used.clone().all(|nonterminal| productive[nonterminal.index()]) {
                useful[production.index()] = true;
                pending.extend(used.map(Nonterminal::index));
            }
        }
    }
    useful
}

fn nonterminals_in(symbols: &[Symbol]) -> impl Iterator<Item = Nonterminal> + Clone {
    symbols.iter().filter_map(|&symbol| match symbol {
        Symbol::Nonterminal(nonterminal) => Some(nonterminal),
        Symbol::Terminal(_) => None,
    })
}

/// Cycles that share no nonterminal, and at least one if the grammar has any.
pub(super) fn cycles(grammar: &Grammar) -> Vec<Vec<Production>> {
    // An edge leads from a left side to a nonterminal that can be all that is left of the right.
    let mut edges = vec![Vec::new(); grammar.nonterminals().len()];
    for production in grammar.productions().filter(|&it| grammar.is_useful(it)) {
        let right = grammar.right(production);
        let solid = right.iter().filter(|&&symbol| !grammar.derives_empty(symbol)).count();
        for nonterminal in nonterminals_in(right) {
            if solid == usize::from(!grammar.is_nullable(nonterminal)) {
                edges[grammar.left(production).index()].push((production, nonterminal.index()));
            }
        }
    }

    let mut cycles = Vec::new();
    let mut seen = vec![false; edges.len()];
    let mut depth_on_path = vec![None; edges.len()];
    for root in 0..edges.len() {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        // Each node of the path, and how many of its edges have been taken.
        let mut path = vec![(root, 0)];
        depth_on_path[root] = Some(0);
        while let Some((node, taken)) = path.last_mut() {
            let Some(&(_, target)) = edges[*node].get(*taken) else {
                depth_on_path[*node] = None;
                path.pop();
                continue;
            };
            *taken += 1;
            if let Some(depth) = depth_on_path[target] {
                let steps = path.drain(depth..).map(|(node, taken)| {
                    depth_on_path[node] = None;
                    edges[node][taken - 1].0
                });
                cycles.push(steps.collect());
            } else if !std::mem::replace(&mut seen[target], true) {
                depth_on_path[target] = Some(path.len());
                path.push((target, 0));
            }
        }
    }
    cycles
}
