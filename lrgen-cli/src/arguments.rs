//! The command line. The comments here are the text of `--help`.

use clap::{Args, Parser, Subcommand, ValueEnum};
use lrgen_core::Algorithm;
use lrgen_syntax::Limits;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  lrgen check expr.grammar                      Explain its conflicts
  lrgen parse expr.grammar --text '1 + 2'       Run it without rustc
  lrgen table book.bnf --algorithm slr          Print a table as textbooks do
  lrgen report expr.grammar -o expr.html        See it all on one page
  lrgen fix expr.grammar                        Apply the remedies
  lrgen import parser.y -o parser.grammar       Leave yacc

A grammar is a .grammar or .lalrpop file, a yacc or Bison file (.y, .yy), or textbook notation (.bnf, .txt).
Exit status: 0 if all is well, 1 if the grammar or the input is refused, 2 for a wrong call or I/O.";

/// An LR parser generator for Rust, and a view of what it sees in a grammar
#[derive(Parser)]
#[command(name = "lrgen", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report faults, and explain conflicts
    #[command(after_help = "Example: lrgen check parser.y --all")]
    Check(Check),
    /// Write the parser as Rust
    #[command(after_help = "Example: lrgen generate expr.grammar -o src/expr.rs --check")]
    Generate(Generate),
    /// Run the grammar on some input
    #[command(after_help = "Example: lrgen parse book.bnf --text 'id + id' --trace")]
    Parse(Parse),
    /// Print the parse table
    #[command(after_help = "Example: lrgen table book.bnf --algorithm ll1 --format markdown")]
    Table(Table),
    /// Print the item sets
    #[command(after_help = "Example: lrgen states book.bnf --merged")]
    States(States),
    /// Print nullable, FIRST and FOLLOW
    #[command(after_help = "Example: lrgen sets book.bnf --format json")]
    Sets(View),
    /// Print the automaton as DOT
    #[command(after_help = "Example: lrgen graph book.bnf | dot -Tsvg > book.svg")]
    Graph(Graph),
    /// Say which classes the grammar is in, and why not the others
    #[command(after_help = "Example: lrgen classify book.bnf")]
    Classify(View),
    /// Write all the views as one offline page
    #[command(after_help = "Example: lrgen report expr.grammar -o expr.html")]
    Report(Convert),
    /// Write a LALRPOP, yacc or textbook grammar as a .grammar
    #[command(after_help = "Example: lrgen import parser.y -o parser.grammar")]
    Import(Convert),
    /// Rewrite the grammar, and print it in textbook notation
    #[command(
        after_help = "Example: lrgen transform book.bnf --remove-left-recursion --left-factor"
    )]
    Transform(Transform),
    /// Give .grammar files one layout, in place
    #[command(after_help = "Example: lrgen fmt src/*.grammar --check")]
    Fmt(Fmt),
    /// Apply the remedies that `check` offers, until none is left
    #[command(after_help = "Example: lrgen fix expr.grammar --diff")]
    Fix(Fix),
    /// Print random sentences that the parser accepts
    #[command(after_help = "Example: lrgen sample expr.grammar --count 100 --size 30")]
    Sample(Sample),
    /// Run a language server on standard input and output
    #[command(after_help = "Example: lrgen lsp")]
    Lsp {
        /// Has no effect; some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a completion script for a shell
    #[command(
        after_help = "Example: lrgen completions bash > ~/.local/share/bash-completion/completions/lrgen"
    )]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct GrammarFile {
    /// The grammar
    pub file: PathBuf,
    /// In place of the file's own; by default lalr for yacc files and ielr for others
    #[arg(long, ignore_case = true)]
    pub algorithm: Option<Method>,
    /// Read textbook notation a character at a time, as in `S -> aAd|CC`
    #[arg(long)]
    pub compact: bool,
    /// The features that `#[cfg]` finds on, with commas or spaces between them
    #[arg(long, value_name = "NAMES")]
    pub features: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Method {
    Lr0,
    Slr,
    Lalr,
    Ielr,
    Lr1,
    Ll1,
    Descent,
    Precedence,
}

impl Method {
    pub fn lr(self) -> Option<Algorithm> {
        match self {
            Method::Lr0 => Some(Algorithm::Lr0),
            Method::Slr => Some(Algorithm::Slr),
            Method::Lalr => Some(Algorithm::Lalr),
            Method::Ielr => Some(Algorithm::Ielr),
            Method::Lr1 => Some(Algorithm::Lr1),
            Method::Ll1 | Method::Descent | Method::Precedence => None,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum GridFormat {
    #[default]
    Text,
    Markdown,
    Csv,
    Json,
}

#[derive(Args)]
pub struct View {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// How the result is printed
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// The file to write, in place of standard output
    #[arg(short, long)]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub view: View,
    /// Explain every cause of conflicts, not just the first ten
    #[arg(long)]
    pub all: bool,
    /// Leave out the search for examples and remedies
    #[arg(long)]
    pub no_explain: bool,
    /// Fail on a warning
    #[arg(long)]
    pub warnings_as_errors: bool,
}

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    pub convert: Convert,
    /// Write nothing, and fail if the output is not up to date
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    pub view: View,
    /// The file to parse; by default, or as `-`, standard input
    pub input: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    pub text: Option<OsString>,
    /// Take each line as one sentence of terminal names
    #[arg(long)]
    pub tokens: bool,
    /// Show the stack, the input and the action of each step
    #[arg(long)]
    pub trace: bool,
    /// Print the lossless tree of a grammar with `%tree`, repairing any errors
    #[arg(long, conflicts_with_all = ["tokens", "trace"])]
    pub tree: bool,
    /// The entry point; by default the first
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// How the result is printed
    #[arg(long, value_enum, default_value_t)]
    pub format: GridFormat,
    /// Name each LALR state after the canonical LR(1) states that it unites
    #[arg(long)]
    pub merged: bool,
}

#[derive(Args)]
pub struct States {
    #[command(flatten)]
    pub view: View,
    /// Name each LALR state after the canonical LR(1) states that it unites
    #[arg(long)]
    pub merged: bool,
    /// Only this state
    #[arg(long, value_name = "NAME")]
    pub state: Option<String>,
}

#[derive(Args)]
pub struct Graph {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// Name each LALR state after the canonical LR(1) states that it unites
    #[arg(long)]
    pub merged: bool,
    /// Only this state and its neighbours
    #[arg(long, value_name = "NAME")]
    pub state: Option<String>,
}

#[derive(Args)]
pub struct Transform {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// Remove left recursion: direct, indirect, and hidden behind empty rules
    #[arg(long)]
    pub remove_left_recursion: bool,
    /// Factor out what alternatives start with, after any removal of recursion
    #[arg(long)]
    pub left_factor: bool,
}

#[derive(Args)]
pub struct Fmt {
    /// The grammars
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    /// Write nothing, and fail if a file would change
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub struct Fix {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// Do not ask, and take the first remedy each time
    #[arg(short, long)]
    pub yes: bool,
    /// Write nothing, and print what would change
    #[arg(long)]
    pub diff: bool,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub view: View,
    /// How many sentences
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// About how many tokens each has
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(..=500_000))]
    pub size: u32,
    /// In place of a count: few sentences that together use every production that can be used
    #[arg(long)]
    pub cover: bool,
    /// The entry point; by default the first
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitFlags {
    /// Bytes in a grammar file
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().file_size)]
    max_file_size: usize,
    /// Levels of nesting in groups, types and actions
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().nesting)]
    max_nesting: usize,
    /// Symbols written out for parameterised and inlined rules, and by transforms
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().expansion)]
    max_expansion: usize,
    /// States of the lexer
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().lexer_states)]
    max_lexer_states: usize,
    /// States of the parser
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().states)]
    max_states: usize,
}

impl LimitFlags {
    pub fn to_limits(&self) -> Limits {
        Limits {
            file_size: self.max_file_size,
            nesting: self.max_nesting,
            expansion: self.max_expansion,
            lexer_states: self.max_lexer_states,
            states: self.max_states,
        }
    }
}
