//! The three examples, each with its grammar for tree-sitter.

use std::ops::Range;
use tree_sitter::Parser;

pub trait Language {
    type Tree;
    const EXTENSIONS: &[&str];

    fn tree(text: &str) -> Self::Tree;
    fn edit(tree: &mut Self::Tree, replaced: Range<usize>, inserted: usize, text: &str);
    fn error_count(tree: &Self::Tree) -> usize;
    /// Whether a digit can follow the byte at this offset, and only make its token longer.
    fn can_grow(tree: &Self::Tree, offset: usize) -> bool;
    fn tree_sitter() -> Parser;
}

macro_rules! language {
    ($name:ident, $example:ident :: $function:ident, $peer:ident, $token:literal, $extensions:expr) => {
        pub struct $name;

        impl Language for $name {
            type Tree = $example::Tree;
            const EXTENSIONS: &[&str] = &$extensions;

            fn tree(text: &str) -> Self::Tree {
                $example::$function(text)
            }

            fn edit(tree: &mut Self::Tree, replaced: Range<usize>, inserted: usize, text: &str) {
                tree.edit(replaced, inserted, text);
            }

            fn error_count(tree: &Self::Tree) -> usize {
                tree.errors().len()
            }

            fn can_grow(tree: &Self::Tree, offset: usize) -> bool {
                tree.leaf_at(offset).is_some_and(|leaf| leaf.name() == $token)
            }

            fn tree_sitter() -> Parser {
                let mut parser = Parser::new();
                parser.set_language(&$peer::LANGUAGE.into()).unwrap();
                parser
            }
        }
    };
}

language!(Lua, example_lua::tree_chunk, tree_sitter_lua, "NAME", ["lua", "nse"]);
language!(Python, example_python::tree_module, tree_sitter_python, "NAME", ["py"]);
language!(Json, example_json::tree, tree_sitter_json, "NUMBER", ["json"]);
