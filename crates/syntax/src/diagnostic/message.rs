//! A message, as data.

use super::edit::Edit;
use crate::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Shown as a warning, but never made an error, so that a new kind breaks no strict build.
    Advice,
}

/// Boxed, since it is the error of most `Result`s here.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug)]
pub struct Parts {
    pub severity: Severity,
    pub message: String,
    /// The first is the place of the fault.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub helps: Vec<Help>,
}

#[derive(Clone, Debug)]
pub struct Help {
    pub text: String,
    /// The change to the file that it asks for, if that has been tried and works.
    pub edits: Vec<Edit>,
    /// For a remedy that changes what is accepted, or how that is read: what holds afterwards.
    pub outcome: Option<String>,
    /// Whether it only allows the conflicts, where other remedies end them.
    pub is_last_resort: bool,
}

impl Help {
    pub fn new(text: impl Into<String>, edits: Vec<Edit>) -> Help {
        Help { text: text.into(), edits, outcome: None, is_last_resort: false }
    }
}

#[derive(Clone, Debug)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Error, message.into())
    }

    pub fn warning(message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Warning, message.into())
    }

    pub fn advice(message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Advice, message.into())
    }

    fn new(severity: Severity, message: String) -> Diagnostic {
        Diagnostic(Box::new(Parts {
            severity,
            message,
            labels: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
        }))
    }

    pub fn at(self, span: Span) -> Diagnostic {
        self.label(span, "")
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    pub fn help(self, text: impl Into<String>) -> Diagnostic {
        self.fix(text, Vec::new())
    }

    /// A help with its edits, which must be tried before anyone sees them.
    pub fn fix(mut self, text: impl Into<String>, edits: Vec<Edit>) -> Diagnostic {
        self.helps.push(Help::new(text, edits));
        self
    }

    /// A [`fix`](Diagnostic::fix) that puts `replacement` in place of a span.
    pub fn replace(
        self,
        text: impl Into<String>,
        span: Span,
        replacement: impl Into<String>,
    ) -> Diagnostic {
        self.fix(text, vec![Edit { span, text: replacement.into() }])
    }

    /// A [`fix`](Diagnostic::fix) for a misspelt name.
    pub fn did_you_mean(self, span: Span, name: &str) -> Diagnostic {
        self.replace(format!("did you mean `{name}`?"), span, name)
    }

    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl std::ops::Deref for Diagnostic {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}

impl std::ops::DerefMut for Diagnostic {
    fn deref_mut(&mut self) -> &mut Parts {
        &mut self.0
    }
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

/// Makes each warning an error. Advice stays as it is.
pub fn deny_warnings(diagnostics: &mut [Diagnostic]) {
    for diagnostic in diagnostics {
        if diagnostic.severity == Severity::Warning {
            diagnostic.severity = Severity::Error;
        }
    }
}
