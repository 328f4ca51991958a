//! Does with Ruff's parser what `example-python --quiet` does: reads each file and builds its tree.

fn main() {
    for path in std::env::args_os().skip(1) {
        let text = std::fs::read_to_string(path).unwrap();
        std::hint::black_box(rustpython_ruff_python_parser::parse_module(&text).unwrap());
    }
}
