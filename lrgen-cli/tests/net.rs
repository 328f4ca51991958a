//! The quick runs of the net in `tests/net`. They are here because only this package's tests are
//! given the command.

use lrgen_net::{Coverage, Feature, Subject, Switch, Switches};
use std::path::Path;
use std::thread;

/// For the features that few grammars have. A long run prints the first seed of each.
const RARE_SEEDS: [u64; 5] = [3100, 3108, 3138, 3200, 3239];

#[test]
fn parsers_and_the_command_do_what_random_grammars_say() {
    // Most of the time is one run of rustc, which uses one core.
    let halves = thread::scope(|scope| {
        let first = scope.spawn(|| run(0..15, &[Switch::Stepper]));
        let second = run((15..25).chain(RARE_SEEDS), &[Switch::Stepper]);
        [first.join().unwrap(), second]
    });
    let left_out = [Feature::RepairNotSpelt, Feature::Stepper];
    for &feature in Feature::ALL.iter().filter(|feature| !left_out.contains(feature)) {
        let is_compared = halves.iter().any(|coverage| coverage.of(feature).runs > 0);
        assert!(is_compared, "{feature:?} was never compared\n{}\n{}", halves[0], halves[1]);
    }
}

#[test]
#[ignore = "takes half a minute"]
fn the_grammars_that_have_shown_faults_agree() {
    let seeds = [
        26, 33, 166, 204, 374, 490, 632, 647, 1068, 1177, 1275, 1520, 1687, 2221, 2714, 2760, 2846,
        2889, 3960, 3991, 4449,
    ];
    // A parse that is stopped early might not come to the fault.
    let coverage = run(seeds.into_iter(), &[Switch::Stepper, Switch::MaxWork]);
    assert_eq!(coverage.of(Feature::Accepted).grammars, seeds.len(), "{coverage}");
}

#[test]
#[ignore = "needs Node.js"]
fn the_report_does_what_random_grammars_say() {
    let coverage = run(1000..1100, &[Switch::Parsers, Switch::Command]);
    assert!(coverage.of(Feature::Stepper).grammars > 60, "{coverage}");
}

fn run(seeds: impl Iterator<Item = u64>, switched_off: &[Switch]) -> Coverage {
    let command = Path::new(env!("CARGO_BIN_EXE_lrgen"));
    let mut subject = Subject::of_this_checkout(command, Switches::all_but(switched_off));
    let mut coverage = Coverage::default();
    let findings = lrgen_net::run(&mut subject, seeds, &mut coverage);
    if let Some(first) = findings.into_iter().next() {
        panic!("{}", first.shrunk(&mut subject));
    }
    coverage
}
