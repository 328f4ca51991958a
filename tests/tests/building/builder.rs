use lrgen_build::{Algorithm, Builder};
use std::fs;
use std::path::PathBuf;
use tempfile::TempDir;

struct Setup {
    folder: TempDir,
    builder: Builder,
}

impl Setup {
    fn new() -> Setup {
        let (folder, mut builder) = (TempDir::new().unwrap(), Builder::new());
        builder.out_dir(folder.path().join("out")).cargo_directives(false);
        Setup { folder, builder }
    }

    fn compile(&self, name: &str, text: &str) -> Result<PathBuf, String> {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(&path, text)).unwrap();
        self.builder
            .try_compile(path)
            .map(|output| output.path().to_owned())
            .map_err(|error| error.to_string())
    }
}

const PLAIN: &str = r#"pub S { "s" }"#;

#[test]
fn the_output_is_the_same_wherever_it_is_made_and_is_written_only_when_it_differs() {
    let (one, other) = (Setup::new(), Setup::new());
    let text = include_str!("../../grammars/shorthand.grammar");
    let [first, second] = [&one, &other].map(|setup| setup.compile("a.b.grammar", text).unwrap());
    assert!(first.ends_with("out/a.b.rs"));
    assert!(fs::read(&first).unwrap() == fs::read(second).unwrap());

    let long_ago = std::time::UNIX_EPOCH;
    fs::File::options().write(true).open(&first).unwrap().set_modified(long_ago).unwrap();
    one.compile("a.b.grammar", text).unwrap();
    assert_eq!(fs::metadata(&first).unwrap().modified().unwrap(), long_ago);
}

#[test]
fn a_failure_removes_the_old_parser_and_nothing_else() {
    let setup = Setup::new();
    let output = setup.compile("a.grammar", PLAIN).unwrap();
    setup.compile("a.grammar", "pub S {").unwrap_err();
    assert_eq!(fs::read_dir(output.parent().unwrap()).unwrap().count(), 0);

    fs::write(&output, "// Written by hand.").unwrap();
    setup.compile("a.grammar", "pub S {").unwrap_err();
    assert!(output.exists());
}

#[test]
fn two_grammars_with_one_stem_are_refused() {
    let mut setup = Setup::new();
    let first = setup.compile("one/a.grammar", PLAIN).unwrap();
    assert!(setup.compile("other/a.grammar", PLAIN).unwrap_err().contains("`Builder::out_name`"));
    setup.builder.out_name("b");
    assert!(setup.compile("other/a.grammar", PLAIN).unwrap().ends_with("b.rs") && first.exists());
}

#[test]
fn options_change_the_verdict() {
    let (mut setup, text) = (Setup::new(), r#"%algorithm lr0; pub S { "s", "s" S } Idle { "s" }"#);
    assert!(setup.compile("a.grammar", text).unwrap_err().contains("`lr0` is too weak"));
    setup.builder.algorithm(Algorithm::Slr);
    setup.compile("a.grammar", text).unwrap();
    setup.builder.warnings_as_errors(true);
    assert!(
        setup
            .compile("a.grammar", text)
            .unwrap_err()
            .starts_with("error: the rule `Idle` is never used")
    );
    setup.builder.max_states(2);
    assert!(setup.compile("a.grammar", PLAIN).unwrap_err().contains("limit of 2 states"));
}

#[test]
fn trouble_with_files_is_named() {
    let mut setup = Setup::new();
    assert!(
        setup
            .builder
            .try_compile("missing.grammar")
            .unwrap_err()
            .to_string()
            .contains("cannot read `missing.grammar`")
    );
    assert!(setup.builder.try_compile("grammars").unwrap_err().to_string().contains("folder"));
    setup.builder.out_dir(setup.folder.path()).out_name("a.grammar");
    assert!(setup.compile("a.grammar", PLAIN).unwrap_err().contains("would overwrite the input"));
    setup.builder.out_dir(setup.folder.path().join("a.grammar"));
    assert!(setup.compile("b.grammar", PLAIN).unwrap_err().contains("cannot write"));
}

/// Runs itself again without Cargo's variables.
#[test]
fn compile_outside_cargo_says_so_and_exits() {
    if std::env::var_os("OUT_DIR").is_none() {
        return lrgen_build::compile("any.grammar");
    }
    let mut again = std::process::Command::new(std::env::current_exe().unwrap());
    let output = again
        .args(["compile_outside_cargo", "--nocapture"])
        .env_remove("OUT_DIR")
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("error: `OUT_DIR` is not set"));
}
