use lrgen_core::pack::{Effect, Options, Packed};
use lrgen_core::{Algorithm, Production, Table, Terminal};
use lrgen_testkit::{Rng, random, yacc};

/// The reductions, or the index of the token that is refused.
fn run(
    packed: &Packed,
    input: &[Terminal],
    end: Terminal,
    options: Options,
) -> Result<Vec<Production>, usize> {
    let (mut stack, mut reductions, mut position) = (vec![0], Vec::new(), 0);
    loop {
        let column = input.get(position).unwrap_or(&end).index();
        let state = stack[stack.len() - 1];
        let early = options.unread_column.then(|| packed.actions.get(state, end.index() + 2));
        let early = early.filter(|&action| action < packed.accept());
        let action = early.unwrap_or_else(|| packed.actions.get(state, column));
        if action < packed.state_count() {
            stack.push(action);
            position += 1;
        } else if let Some(reduction) = packed.reductions.get(action - packed.state_count()) {
            stack.truncate(stack.len() - reduction.length);
            stack.push(packed.gotos[reduction.goto_offset + stack[stack.len() - 1]] as usize);
            reductions.push(reduction.production);
            assert!(reductions.len() < 100_000, "it reduces for ever");
        } else {
            return if action == packed.accept() { Ok(reductions) } else { Err(position) };
        }
    }
}

#[test]
fn a_packed_table_decides_as_the_plain_one() {
    let mut rng = Rng::with_seed(4);
    let mut skipped = 0;
    // Random grammars are too small to have a long list of soft keywords.
    let keywords =
        "S -> S N x | a N | K y ; N -> K | n ; K -> a | b | c | d | e | f | g | h | i | j | k";
    let soft = std::iter::repeat_n(lrgen_testkit::grammar(keywords), 30);
    // Nor do they have chains that are long enough to be skipped in a paged table.
    let levels = "S -> S A x | A y ; A -> A a B | B ; B -> C b B | C ; C -> C c D | D ; \
        D -> d D | E ; E -> E e A f | F ; F -> n | e A f";
    let layered = std::iter::repeat_n(lrgen_testkit::grammar(levels), 30);
    for grammar in random::acyclic_grammars(1500, true).chain(soft).chain(layered) {
        let table = Table::new(&grammar, *rng.choice(Algorithm::ALL).unwrap()).unwrap();
        if table.endless_reduction().is_some() {
            continue;
        }
        let effect = |it| match grammar.right(it).len() == 1 || rng.usize(..4) == 0 {
            true if rng.usize(..5) > 0 => Effect::None,
            _ => Effect::Code,
        };
        let effects: Vec<Effect> = grammar.productions().map(effect).collect();
        let visible = |mut reductions: Vec<Production>| {
            reductions.retain(|production| effects[production.index()] == Effect::Code);
            reductions
        };
        let inputs = random::inputs(&grammar, &mut rng, 20);
        for choice in 0..16 {
            let options = Options {
                exact_lookaheads: choice & 1 != 0,
                unread_column: choice & 8 != 0,
                bypass: choice & 2 != 0,
                unite_chains: rng.usize(..4) > 0,
                dense_limit: if choice & 4 != 0 { 0 } else { 1 << 16 },
            };
            let packed = Packed::new(&table, &effects, &[], options);
            for input in &inputs {
                let plain = table.parse(input).map_err(|error| error.position);
                let found = run(&packed, input, grammar.end(), options);
                skipped += plain.as_ref().map_or(0, Vec::len) - found.as_ref().map_or(0, Vec::len);
                assert_eq!(
                    found.map(visible),
                    plain.map(visible),
                    "{options:?}\n{}",
                    yacc(&grammar)
                );
            }
        }
    }
    assert!(skipped > 1000, "only {skipped} reductions were skipped");
}
