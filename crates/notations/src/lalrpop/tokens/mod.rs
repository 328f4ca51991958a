//! `extern` and `match`, and the tokens that LALRPOP declares by itself.

mod matching;
mod outside;
mod regexes;

use super::draft::Draft;
use super::survey::Survey;

pub(super) fn rewrite(survey: &mut Survey, draft: &mut Draft) {
    if let Some(block) = &survey.file.outside {
        outside::rewrite(survey, block, draft);
    }
    if survey.file.token_enum().is_none() {
        matching::rewrite(survey, draft);
    }
}
