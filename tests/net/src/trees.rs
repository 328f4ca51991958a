//! Holds a tree to the reference: its shape if the text is right, and otherwise its first error.
//! What must hold of any tree, the [probe](crate::probe) asserts.

use crate::coverage::{Feature, Features};
use crate::failure::{Failure, Kind};
use crate::outcome::{Error, Outcome};
use crate::reference::Prediction;

pub fn compare(prediction: Prediction, seen: &Outcome) -> Result<Features, Failure> {
    let Prediction { outcome: wanted, features, .. } = prediction;
    let differs = |wanted: String, seen: String| {
        Err(Failure::new(Kind::Tree, format!("reference: {wanted}\ntree:      {seen}")))
    };
    if wanted.value.is_some() {
        if wanted.value != seen.value || !seen.errors.is_empty() {
            return differs(
                format!("{:?}", wanted.value),
                format!("{:?} {:?}", seen.value, seen.errors),
            );
        }
        let combined = [
            (Feature::Accepted, Feature::Tree),
            (Feature::ManyCases, Feature::TreeOfManyCases),
            (Feature::ScannerReplaced, Feature::TreeWithScanner),
            (Feature::Split, Feature::TreeWithSplit),
        ];
        let present = combined.into_iter().filter(|(other, _)| features.contains(other));
        return Ok(present.map(|(_, feature)| feature).collect());
    }

    // The manual does not say which token is blamed, nor which of the readings goes on.
    let Some(first) = wanted.errors.first().filter(|_| !wanted.ends_too_deep()) else {
        return Ok(Features::new());
    };
    let counts = |error: &&Error| wanted.is_ambiguous() || error.kind != "Ambiguous";
    match seen.errors.iter().find(counts) {
        Some(error) if error == first => Ok(Features::from([Feature::TreeWithErrors])),
        other => differs(format!("{first:?}"), format!("{other:?}")),
    }
}
