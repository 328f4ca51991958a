use lrgen_build::Builder;

fn main() {
    // No later version may fail these builds with a new warning.
    for name in ["binary", "guards", "lexical", "pieces", "readings", "scanned", "settings"] {
        Builder::new().warnings_as_errors(true).compile(format!("grammars/{name}.grammar"));
    }
}
