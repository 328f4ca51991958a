use crate::support::Folder;

#[test]
fn the_commands_in_the_docs_print_what_the_docs_show() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/studying.md"))
        .unwrap();
    let blocks: Vec<&str> = page
        .split("```console\n$ lrgen ")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    assert!(blocks.len() >= 8);
    for (arguments, output) in blocks.iter().map(|block| block.split_once('\n').unwrap()) {
        assert_eq!(Folder::new().lrgen(arguments).success(), output, "{arguments}");
    }
}
