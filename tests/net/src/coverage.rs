//! Counts of what was really compared. The reference notes a feature when a run goes through it,
//! and not when a grammar merely has it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

macro_rules! features {
    ($($feature:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Feature { $($feature,)* }

        impl Feature {
            pub const ALL: &[Feature] = &[$(Feature::$feature,)*];
        }
    };
}

features! {
    // The kind of grammar.
    BuiltInLexer,
    OutsideLexer,
    PlainTerminals,
    WeakerAlgorithm,
    CanonicalAlgorithm,
    OptimisationOff,
    SecondEntry,
    Generics,
    Pieces,
    // Lexing.
    Lexed,
    InvalidToken,
    LiteralBeatsRegex,
    OneCharacterLiteralBeatsRegex,
    OtherLetterCase,
    SoftKeyword,
    Skip,
    ModeEntered,
    TokenInSkippedMode,
    EndInSkippedMode,
    Extended,
    LexerError,
    Guard,
    // A lexer that hears the parser.
    ContextualWon,
    ContextualGaveWay,
    LookaheadHeld,
    LookaheadFailed,
    Fragment,
    Inherited,
    BinaryToken,
    ScannerKept,
    ScannerReplaced,
    ScannerEmptyToken,
    ScannerError,
    ScannerBadRange,
    ScannerSteered,
    // Parsing.
    Accepted,
    Refused,
    Precedence,
    ExpectedConflict,
    EarlierReductionWon,
    TooDeep,
    TooDeepBeforeError,
    TooDeepWithoutToken,
    JustDeepEnough,
    List,
    SeparatedList,
    Option,
    Group,
    Parameters,
    InlinedAction,
    ManyCases,
    // Several readings.
    Split,
    ActionsWaited,
    SplitWithScanner,
    SplitWithContextual,
    RefusedWhileSplit,
    Ranked,
    Ambiguity,
    Ambiguous,
    RepairedWithSplit,
    TooMuchWork,
    // Actions.
    Span,
    EmptySpan,
    FailedAction,
    EarlyAction,
    // Errors and streams.
    RuleNamed,
    Hint,
    InnermostHint,
    ErrorRule,
    ReducedOnError,
    Repaired,
    ErrorRuleWithContextual,
    ErrorRuleWithScanner,
    RepairedInMode,
    RepairedWithContextual,
    RepairedWithLookahead,
    RepairedWithScanner,
    RepairedBytes,
    // Not compared: no text can say these repairs.
    RepairNotSpelt,
    Pushed,
    PushRefused,
    // Trees.
    Tree,
    TreeOfManyCases,
    TreeWithScanner,
    TreeWithSplit,
    TreeWithErrors,
    TreeEdited,
    // The command.
    CommandTree,
    CommandError,
    Stepper,
}

pub type Features = BTreeSet<Feature>;

#[derive(Clone, Copy, Debug, Default)]
pub struct Count {
    pub grammars: usize,
    pub runs: usize,
    /// Of the first of those grammars.
    pub seed: Option<u64>,
}

#[derive(Debug, Default)]
pub struct Coverage(BTreeMap<Feature, Count>);

impl Coverage {
    /// Adds the runs of one grammar.
    pub fn add(&mut self, seed: u64, runs: &[Features]) {
        for &feature in Feature::ALL {
            let run_count = runs.iter().filter(|run| run.contains(&feature)).count();
            let count = self.0.entry(feature).or_default();
            count.runs += run_count;
            count.seed = count.seed.or((run_count > 0).then_some(seed));
            count.grammars += usize::from(run_count > 0);
        }
    }

    pub fn of(&self, feature: Feature) -> Count {
        self.0.get(&feature).copied().unwrap_or_default()
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{:32}{:>9}{:>9}{:>12}", "Compared", "grammars", "runs", "first seed")?;
        for (feature, Count { grammars, runs, seed }) in &self.0 {
            let seed = seed.map(|seed| seed.to_string()).unwrap_or_default();
            writeln!(formatter, "{:32}{grammars:9}{runs:9}{seed:>12}", format!("{feature:?}"))?;
        }
        Ok(())
    }
}
