fn main() {
    lrgen_build::compile("src/calc.grammar");
}
