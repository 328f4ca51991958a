fn main() {
    lrgen_build::compile("src/python.grammar");
}
