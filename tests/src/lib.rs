//! The tests are in `tests/`. The build script generates their parsers from `grammars/`.
