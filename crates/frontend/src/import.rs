//! From another notation to a `.grammar`, and through that to a parser.

use crate::checked::{Checked, Refusal};
use crate::options::{Options, Reader, Syntax};
use lrgen_core::{Algorithm, Table};
use lrgen_emit::Code;
use lrgen_explain::Detail;
use lrgen_model::Model;
use lrgen_notations::import::{Imported, import};
use lrgen_notations::{EndInRules, Plain};
use lrgen_syntax::Source;
use lrgen_syntax::diagnostic::Diagnostic;

impl Reader {
    /// Judges the text of an import, and adds whatever would keep it from giving a parser to what is left to do.
    pub fn read_back(&self, source: &Source, imported: &mut Imported) {
        let mut errors = Vec::new();
        if let Some(checked) = self.read(source, &mut errors) {
            checked.judged_table(Detail { search: false, ..Detail::default() }, &mut errors);
        }
        errors.retain(Diagnostic::is_error);
        imported.add_errors(source, &errors);
    }
}

impl Checked {
    /// The `.grammar` whose parser decides as `table` does. It has been [read back](Reader::read_back).
    pub fn import(&self, plain: &Plain, table: &Table) -> Result<Imported, Diagnostic> {
        let mut imported = self.translate(plain, table)?;
        let source = Source::new(&self.source.name, imported.text());
        self.reader_of_import().read_back(&source, &mut imported);
        Ok(imported)
    }

    pub(crate) fn emit_imported(&self, plain: &Plain, table: &Table) -> Result<Code, Refusal> {
        let refusal = |errors| Refusal { source: Box::new(self.source.clone()), errors };
        if plain.has_end_in_rules() && self.reader.options.end_in_rules == EndInRules::AsEnd {
            // That table has been judged as Bison's is, but no parser can run it.
            let options = Options { end_in_rules: EndInRules::AsToken, ..self.reader.options };
            let mut errors = Vec::new();
            let runnable = Reader { options, ..self.reader }.read(&self.source, &mut errors);
            let runnable = runnable.ok_or_else(|| refusal(errors))?;
            let table =
                runnable.table_by(options.algorithm).map_err(|error| refusal(vec![error]))?;
            return runnable.emit(&table);
        }

        let imported = self.translate(plain, table).map_err(|error| refusal(vec![error]))?;
        let source = Source::new(&self.source.name, imported.text());
        let mut errors = Vec::new();
        let code = self.reader_of_import().generate(&source, &mut errors);
        // Warnings about the imported text would point at lines that the user does not have.
        errors.retain(Diagnostic::is_error);
        code.ok_or(Refusal { source: Box::new(source), errors })
    }

    fn translate(&self, plain: &Plain, table: &Table) -> Result<Imported, Diagnostic> {
        // Splitting states only takes rivals apart, so LALR shows all that the stronger methods have.
        let algorithm = match table.algorithm() {
            Algorithm::Ielr | Algorithm::Lr1 => Algorithm::Lalr,
            weaker => weaker,
        };
        let bare = Model { grammar: self.model.grammar.without_precedence(), ..self.model.clone() };
        let unsettled = bare.table(Some(algorithm), self.reader.options.limits.states)?;
        Ok(import(&self.source, plain, &self.model, table, &unsettled))
    }

    fn reader_of_import(&self) -> Reader {
        Reader { syntax: Syntax::Grammar, ..self.reader }
    }
}
