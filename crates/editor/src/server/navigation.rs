//! Definitions, references, renaming and the outline.

use super::positions::range;
use super::project::{File, Project, beside};
use super::publishing::workspace_edit;
use super::requests::Cursor;
use crate::index::{Kind, Mention, Name, Space};
use lrgen_syntax::{Fragment, Node, NodeKind, Source, Span, TokenKind, tokenize};
use lsp_types::{
    DocumentSymbol, DocumentSymbolResponse, GotoDefinitionResponse, Location,
    PrepareRenameResponse, Range, SymbolKind, TextEdit, WorkspaceEdit,
};

impl<'a> Cursor<'a> {
    pub(super) fn mention(self) -> Option<&'a Mention> {
        self.file.index.mention_at(self.offset)
    }

    /// Lends `work` this place in a project that has every grammar which shares the name here.
    fn with_sharers<T>(self, work: impl FnOnce(Cursor) -> Option<T>) -> Option<T> {
        let path = &self.file.path;
        let project = &Project::sharing(self.documents, path, &self.mention()?.name);
        work(Cursor { project, file: project.file(path)?, ..self })
    }

    fn location(self, file: &File, span: Span) -> Option<Location> {
        Some(Location::new(self.documents.uri(&file.path)?, range(&file.index.source, span)))
    }
}

pub(super) fn definition(cursor: Cursor) -> Option<GotoDefinitionResponse> {
    let mut includes = cursor.file.index.includes.iter();
    if let Some((name, _)) = includes.find(|(_, span)| span.contains(Span::at(cursor.offset))) {
        return Some(
            Location::new(
                cursor.documents.uri(&beside(&cursor.file.path, name))?,
                Range::default(),
            )
            .into(),
        );
    }
    let (file, mention, _) = cursor.project.declaration(cursor.file, &cursor.mention()?.name)?;
    Some(cursor.location(file, mention.span)?.into())
}

pub(super) fn references(cursor: Cursor, has_declaration: bool) -> Option<Vec<Location>> {
    cursor.with_sharers(|cursor| references_in_project(cursor, has_declaration))
}

fn references_in_project(cursor: Cursor, has_declaration: bool) -> Option<Vec<Location>> {
    let name = &cursor.mention()?.name;
    let declaration = cursor.project.declaration(cursor.file, name).filter(|_| !has_declaration);
    let is_wanted = |mention: &Mention| {
        declaration.is_none_or(|(_, declaring, _)| !std::ptr::eq(mention, declaring))
    };
    let mentions =
        cursor.project.mentions_of(cursor.file, name).filter(|(_, mention)| is_wanted(mention));
    Some(mentions.filter_map(|(file, mention)| cursor.location(file, mention.span)).collect())
}

/// A literal is the language's own, and a name that the grammar does not declare is lrgen's.
pub(super) fn renamable(cursor: Cursor) -> Option<PrepareRenameResponse> {
    let mention = cursor.mention().filter(|mention| mention.name.space != Space::Literal)?;
    cursor.project.declaration(cursor.file, &mention.name)?;
    Some(PrepareRenameResponse::Range(range(&cursor.file.index.source, mention.span)))
}

/// The error says why the new name will not do.
pub(super) fn rename(cursor: Cursor, new_name: &str) -> Option<Result<WorkspaceEdit, String>> {
    renamable(cursor)?;
    cursor.with_sharers(|cursor| rename_in_project(cursor, new_name))
}

fn rename_in_project(cursor: Cursor, new_name: &str) -> Option<Result<WorkspaceEdit, String>> {
    let Cursor { project, file, .. } = cursor;
    let name = &cursor.mention()?.name;
    let tokens = tokenize(&Source::new("", new_name.to_owned()), 1).tokens;
    if !matches!(&tokens[..], [only, _] if only.kind == TokenKind::Name && only.span.end - only.span.start == new_name.len())
    {
        return Some(Err(format!("`{new_name}` is not a name")));
    } else if new_name != name.text && is_taken(cursor, name, new_name) {
        return Some(Err(format!("`{new_name}` is taken")));
    }

    let mut places: Vec<(&File, Span)> =
        project.mentions_of(file, name).map(|(file, mention)| (file, mention.span)).collect();
    if let Space::Parameter(start) = name.space {
        let rule = file.index.tree.root().children().find(|rule| rule.span().start == start);
        places.extend(
            rule.into_iter()
                .flat_map(|rule| in_types(file, rule, &name.text))
                .map(|span| (file, span)),
        );
    }
    let edit = |(file, span): (&File, Span)| {
        (file.path.clone(), TextEdit::new(range(&file.index.source, span), new_name.to_owned()))
    };
    Some(Ok(workspace_edit(places.into_iter().map(edit), cursor.documents)))
}

/// Whether a mention would come to mean something else.
fn is_taken(cursor: Cursor, old: &Name, new_name: &str) -> bool {
    let can_clash = |file: &File, space: Space| match (old.space, space) {
        (Space::Parameter(_), Space::Symbol) => true,
        (Space::Symbol, Space::Parameter(start)) => {
            let rule = file.index.tree.root().children().find(|rule| rule.span().start == start);
            let is_inside =
                |mention: &Mention| rule.is_some_and(|rule| rule.span().contains(mention.span));
            file.index.mentions.iter().any(|mention| mention.name == *old && is_inside(mention))
        }
        (own, other) => own == other,
    };
    let is_built_in = match old.space {
        Space::Mode => new_name == "main",
        _ => new_name == "error",
    };
    is_built_in
        || cursor.project.mentions().any(|(file, mention)| {
            mention.name.text == new_name && can_clash(file, mention.name.space)
        })
}

/// In its rule's type and actions, a parameter stands for its symbol's type.
fn in_types(file: &File, node: Node, parameter: &str) -> Vec<Span> {
    if !matches!(node.kind(), NodeKind::Rust(Fragment::Type | Fragment::Action)) {
        return node.children().flat_map(|child| in_types(file, child, parameter)).collect();
    }
    let source = &file.index.source;
    let is_use = |span: &Span| {
        let before = source.text[..span.start].trim_end();
        source.slice(*span) == parameter && !before.ends_with("::") && !before.ends_with('.')
    };
    node.tokens().iter().map(|token| token.span).filter(is_use).collect()
}

pub(super) fn outline(Cursor { file, .. }: Cursor) -> Option<DocumentSymbolResponse> {
    let source = &file.index.source;
    let symbol = |mention: &Mention| {
        let declaration = mention.declares.filter(|_| mention.name.space != Space::Literal)?;
        let kind = match declaration.kind {
            Kind::Rule => SymbolKind::FUNCTION,
            Kind::Token => SymbolKind::CONSTANT,
            Kind::Mode => SymbolKind::NAMESPACE,
            Kind::Fragment => SymbolKind::VARIABLE,
            Kind::Parameter | Kind::Level => return None,
        };
        #[expect(deprecated, reason = "the field must be given all the same")]
        Some(DocumentSymbol {
            name: mention.name.text.clone(),
            detail: Some(format!(
                "{:.80}",
                source.excerpt(Span::new(
                    mention.span.end,
                    declaration.head.end.max(mention.span.end)
                ))
            )),
            kind,
            tags: None,
            deprecated: None,
            range: range(source, declaration.whole),
            selection_range: range(source, mention.span),
            children: None,
        })
    };
    Some(file.index.mentions.iter().filter_map(symbol).collect::<Vec<_>>().into())
}
