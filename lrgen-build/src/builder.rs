use crate::cargo;
use crate::error::Error;
use lrgen_core::Algorithm;
use lrgen_frontend::{BANNER, Optimisations, Options, Reader, Syntax};
use lrgen_syntax::diagnostic::{Diagnostic, deny_warnings, has_errors};
use lrgen_syntax::files::{self, ReadError};
use lrgen_syntax::{Assembly, Source, Surroundings, assemble};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// The options of a build.
///
/// ```no_run
/// use lrgen_build::{Algorithm, Builder};
///
/// Builder::new()
///     .algorithm(Algorithm::Lalr)
///     .out_name("query_parser.rs")
///     .warnings_as_errors(true)
///     .compile("src/query.grammar");
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    options: Options,
    out_dir: Option<PathBuf>,
    out_name: Option<PathBuf>,
    warnings_as_errors: bool,
    cargo_directives: bool,
}

/// What a build has made.
#[derive(Clone, Debug)]
pub struct Output {
    path: PathBuf,
    warnings: Vec<String>,
}

impl Output {
    /// The generated file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Each warning as one line that starts with its place.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl Default for Builder {
    fn default() -> Self {
        Builder::new()
    }
}

impl Builder {
    /// The options that [`compile`](crate::compile) uses.
    pub fn new() -> Builder {
        Builder {
            options: Options::default(),
            out_dir: None,
            out_name: None,
            warnings_as_errors: false,
            cargo_directives: true,
        }
    }

    /// Builds the tables by this algorithm, whatever `%algorithm` says.
    pub fn algorithm(&mut self, algorithm: Algorithm) -> &mut Builder {
        self.options.algorithm = Some(algorithm);
        self
    }

    /// Writes to this folder in place of `OUT_DIR`, and makes it if need be. A relative path
    /// starts at the package root. Cargo then watches the output too, so a deleted one is made again.
    pub fn out_dir(&mut self, folder: impl AsRef<Path>) -> &mut Builder {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Names the output, in place of the grammar's stem. `.rs` is added if it has no extension.
    pub fn out_name(&mut self, name: impl AsRef<Path>) -> &mut Builder {
        self.out_name = Some(name.as_ref().to_owned());
        self
    }

    /// Whether a warning fails the build. By default it does not. Advice, which is any kind of
    /// warning that is newer than version 0.1.0, never does.
    pub fn warnings_as_errors(&mut self, enabled: bool) -> &mut Builder {
        self.warnings_as_errors = enabled;
        self
    }

    /// Whether `cargo::rerun-if-changed` and `cargo::warning` are printed. By default they are.
    pub fn cargo_directives(&mut self, enabled: bool) -> &mut Builder {
        self.cargo_directives = enabled;
        self
    }

    /// The most bytes that a grammar may have, with the files that it includes. The default is 8 MiB.
    pub fn max_file_size(&mut self, bytes: usize) -> &mut Builder {
        self.options.limits.file_size = bytes;
        self
    }

    /// How deeply groups, arguments, types and actions may nest. The default is 256 levels.
    pub fn max_nesting(&mut self, levels: usize) -> &mut Builder {
        self.options.limits.nesting = levels;
        self
    }

    /// How much parameterised and inlined rules may expand to, counted roughly in symbols. The
    /// default is two million.
    pub fn max_expansion(&mut self, size: usize) -> &mut Builder {
        self.options.limits.expansion = size;
        self
    }

    /// The most states that the lexer may have. The default is 20,000.
    pub fn max_lexer_states(&mut self, states: usize) -> &mut Builder {
        self.options.limits.lexer_states = states;
        self
    }

    /// The most states that the parser may have. The default is one million.
    pub fn max_states(&mut self, states: usize) -> &mut Builder {
        self.options.limits.states = states;
        self
    }

    #[doc(hidden)]
    pub fn optimisations(&mut self, optimisations: Optimisations) -> &mut Builder {
        self.options.optimisations = optimisations;
        self
    }

    /// Generates the parser for a grammar. On any error it prints the messages and ends the
    /// process with status 1, which fails the build.
    pub fn compile(&self, grammar: impl AsRef<Path>) {
        if let Err(error) = self.try_compile(grammar) {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }

    /// Generates the parser for a grammar. It prints nothing but Cargo's directives.
    ///
    /// # Errors
    /// If the grammar has a fault or a conflict, or a file cannot be read or written. The output
    /// of an earlier build is then removed, so that nothing goes on using it.
    pub fn try_compile(&self, grammar: impl AsRef<Path>) -> Result<Output, Error> {
        let started = SystemTime::now();
        let named = grammar.as_ref();
        let path = cargo::from_package_root(named);
        self.tell_cargo(&cargo::rerun_if_changed(named));
        let output = self.output_for(&path).map_err(Error::without_source)?;

        let built =
            match files::read(&path, &named.to_string_lossy(), self.options.limits.file_size) {
                Ok(source) => self.build(source, &path, &output),
                Err(ReadError::Io(error) | ReadError::Refused(error)) => {
                    Err(Error::without_source(error))
                }
            };
        let warnings = built.inspect_err(|_| files::remove_generated(&output, BANNER))?;
        for warning in &warnings {
            self.tell_cargo(&format!("cargo::warning={warning}"));
        }
        if self.cargo_directives && cargo::is_outside_out_dir(&output) {
            self.tell_cargo(&cargo::rerun_if_changed(&output));
            cargo::date_before_this_run(&output, started);
        }
        Ok(Output { path: output, warnings })
    }

    fn tell_cargo(&self, directive: &str) {
        if self.cargo_directives {
            println!("{directive}");
        }
    }

    fn output_for(&self, grammar: &Path) -> Result<PathBuf, Diagnostic> {
        let folder = match &self.out_dir {
            Some(folder) => cargo::from_package_root(folder),
            None => cargo::out_dir()?,
        };
        let mut name = match &self.out_name {
            Some(name) => name.clone().into_os_string(),
            None => grammar.file_stem().unwrap_or_default().to_owned(),
        };
        if self.out_name.as_deref().and_then(Path::extension).is_none() {
            name.push(".rs");
        }
        let output = folder.join(name);
        files::refuse_to_overwrite(grammar, &output)?;
        cargo::claim(&output, grammar)?;
        Ok(output)
    }

    /// Writes the parser, and returns the warnings. `main` has been read from `path`.
    fn build(&self, main: Source, path: &Path, output: &Path) -> Result<Vec<String>, Error> {
        let limits = &self.options.limits;
        let assembled = limits.with_stack(|| {
            let surroundings =
                Surroundings { has_feature: &cargo::has_feature, read: &files::read };
            assemble(main, path, limits, surroundings)
        });
        let Assembly { source, paths, errors: mut diagnostics } =
            assembled.map_err(Error::without_source)?;
        for included in &paths {
            self.tell_cargo(&cargo::rerun_if_changed(included));
            diagnostics.extend(files::refuse_to_overwrite(included, output).err());
        }
        if !diagnostics.is_empty() {
            return Err(Error::new(&diagnostics, Some(&source)));
        }

        let reader = Reader { syntax: Syntax::Grammar, options: self.options };
        let generated = limits.with_stack(|| reader.generate(&source, &mut diagnostics));
        let code = generated.map_err(Error::without_source)?;
        if self.warnings_as_errors {
            deny_warnings(&mut diagnostics);
        }
        if let Some(code) = code.filter(|_| !has_errors(&diagnostics)) {
            // If the folder cannot be made, the write says why.
            let _ = output.parent().map(std::fs::create_dir_all);
            match files::write_generated(&code.files(output), BANNER) {
                Ok(()) => {
                    return Ok(diagnostics
                        .iter()
                        .map(|warning| cargo::summary(warning, &source))
                        .collect());
                }
                Err(diagnostic) => diagnostics.push(diagnostic),
            }
        }
        Err(Error::new(&diagnostics, Some(&source)))
    }
}
