//! `ParseErrorKind`, which holds the user's error types.

use super::Parts;
use crate::plan::Plan;
use crate::runtime::Modules;
use quote::quote;

pub(super) fn write(plan: &Plan, modules: &Modules, parts: &mut Parts) {
    let interface = plan.interface;
    let never = quote!(core::convert::Infallible);
    let action_error = match interface.error_type {
        Some(_) => quote!(super::super::__ActionError),
        None => never.clone(),
    };
    let lexer_error = match interface.lexer_error {
        Some(_) => quote!(super::super::__LexerError),
        None if interface.outside.is_some() || plan.features.scanner => quote!(()),
        None => never,
    };
    let has_own_types = interface.error_type.is_some() || interface.lexer_error.is_some();
    let derived = if has_own_types { quote!(Debug) } else { quote!(Clone, Debug, PartialEq) };
    let glr_kinds = plan.features.glr.then(|| {
        quote! {
            /// One rule matches the text of the span in two ways, and no `%dprec` decides.
            Ambiguous,
            /// The readings that are open take more steps than `%max_work` allows.
            TooMuchWork,
        }
    });
    let glr_clones = plan.features.glr.then(
        || quote!(Self::Ambiguous => Self::Ambiguous, Self::TooMuchWork => Self::TooMuchWork,),
    );
    parts.items.extend(quote! {
        /// The kinds of `ParseError`.
        #[derive(#derived)]
        #[non_exhaustive]
        pub enum ParseErrorKind {
            /// No token matches the text. The span is the character at which one should have started.
            InvalidToken,
            /// The token cannot come here.
            UnexpectedToken,
            /// The input ends too early. The span is empty, and at the end.
            UnexpectedEnd,
            /// The input is nested deeper than `%max_depth` allows.
            TooDeep,
            /// An action failed. The span is that of its alternative.
            Action(#action_error),
            /// The outside lexer or the scanner gave an error.
            Lexer(#lexer_error),
            #glr_kinds
        }
    });
    if has_own_types {
        parts.items.extend(quote! {
            #[comment = " `for<'a>` lets a bound fail quietly, so these two hold just if the grammar's types allow."]
            impl PartialEq for ParseErrorKind where for<'a> #action_error: PartialEq, for<'a> #lexer_error: PartialEq {
                fn eq(&self, other: &Self) -> bool {
                    match (self, other) {
                        (Self::Action(one), Self::Action(other)) => one == other,
                        (Self::Lexer(one), Self::Lexer(other)) => one == other,
                        _ => core::mem::discriminant(self) == core::mem::discriminant(other),
                    }
                }
            }

            impl Clone for ParseErrorKind where for<'a> #action_error: Clone, for<'a> #lexer_error: Clone {
                fn clone(&self) -> Self {
                    match self {
                        Self::InvalidToken => Self::InvalidToken,
                        Self::UnexpectedToken => Self::UnexpectedToken,
                        Self::UnexpectedEnd => Self::UnexpectedEnd,
                        Self::TooDeep => Self::TooDeep,
                        Self::Action(error) => Self::Action(Clone::clone(error)),
                        Self::Lexer(error) => Self::Lexer(Clone::clone(error)),
                        #glr_clones
                    }
                }
            }
        });
    }

    if modules.has("failure") {
        parts.items.extend(quote! {
            pub type ActionError = #action_error;
            pub(super) use super::super::__display_action_error as display_action_error;
        });
    }
    if modules.has("outside") || modules.has("scanner") {
        parts.items.extend(quote!(pub type LexerError = #lexer_error;));
        parts.items.extend(match interface.lexer_error {
            Some(_) => quote!(
                pub(super) use super::super::__debug_lexer_error as debug_lexer_error;
            ),
            None => quote!(
                pub fn debug_lexer_error(error: &LexerError) -> &LexerError {
                    error
                }
            ),
        });
    }
    parts.items.extend(match plan.features.searches_for_repairs() {
        true => quote!(
            pub type Remedy = super::repair::Repairs;
        ),
        false => quote!(
            pub type Remedy = &'static str;
        ),
    });
}
