//! The quick runs of the net in `tests/net`. They are here because only this package's tests are
//! given the command.

use lrgen_net::{Coverage, Feature, Subject, Switch, Switches};
use std::ops::Range;
use std::path::Path;

/// What takes more grammars than there is time for here, or another tool.
const LEFT_TO_OTHER_RUNS: &[Feature] = &[
    Feature::RepairedWithContextual,
    Feature::RepairedWithLookahead,
    Feature::RepairedBytes,
    Feature::RepairNotSpelt,
    Feature::TreeOfManyCases,
    Feature::TreeWithScanner,
    Feature::TreeWithSplit,
    Feature::Stepper,
];

#[test]
fn parsers_and_the_command_do_what_random_grammars_say() {
    let coverage = run(0..25, &[Switch::Stepper]);
    for &feature in Feature::ALL.iter().filter(|feature| !LEFT_TO_OTHER_RUNS.contains(feature)) {
        assert!(coverage.of(feature).runs > 0, "{feature:?} was never compared\n{coverage}");
    }
}

#[test]
#[ignore = "takes another minute"]
fn repair_and_trees_work_with_each_feature() {
    let coverage = run(150..200, &[Switch::Stepper]);
    let is_wanted =
        |feature: &&Feature| ![Feature::RepairNotSpelt, Feature::Stepper].contains(feature);
    for &feature in LEFT_TO_OTHER_RUNS.iter().filter(is_wanted) {
        assert!(coverage.of(feature).runs > 0, "{feature:?} was never compared\n{coverage}");
    }
}

#[test]
#[ignore = "needs Node.js"]
fn the_report_does_what_random_grammars_say() {
    let coverage = run(1000..1100, &[Switch::Parsers, Switch::Command]);
    assert!(coverage.of(Feature::Stepper).grammars > 60, "{coverage}");
}

fn run(seeds: Range<u64>, switched_off: &[Switch]) -> Coverage {
    let command = Path::new(env!("CARGO_BIN_EXE_lrgen"));
    let mut subject = Subject::of_this_checkout(command, Switches::all_but(switched_off));
    let mut coverage = Coverage::default();
    let findings = lrgen_net::run(&mut subject, seeds, &mut coverage);
    if let Some(first) = findings.into_iter().next() {
        panic!("{}", first.shrunk(&mut subject));
    }
    coverage
}
