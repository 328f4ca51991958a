#![no_main]

use lrgen_fuzz::client::Client;
use lrgen_fuzz::middle;
use serde_json::{Value, json};

const INCLUDE: &str = "%include \"part.grammar\"";
const AT_A_PLACE: [&str; 6] =
    ["hover", "definition", "references", "prepareRename", "rename", "completion"];
const ON_THE_WHOLE: [&str; 4] =
    ["documentSymbol", "semanticTokens/full", "formatting", "codeAction"];

fn uri(name: &str) -> String {
    format!("file:///lrgen-fuzz/{name}")
}

/// Its column counts bytes, so it may lie inside a character or past the end of the line.
fn position(text: &str, offset: usize) -> Value {
    let line_start = text[..offset].rfind('\n').map_or(0, |index| index + 1);
    json!({ "line": text[..offset].matches('\n').count(), "character": offset - line_start })
}

// A `~` parts the document from the one that it may include.
libfuzzer_sys::fuzz_target!(|texts: &str| {
    // Any other file would be looked for on the disk.
    if texts.matches("%include").count() != texts.matches(INCLUDE).count() {
        return;
    }
    let (text, part) = texts.split_once('~').unwrap_or((texts, ""));
    let main = uri(match text {
        _ if text.contains("%%") => "main.y",
        _ if text.contains("grammar;") => "main.lalrpop",
        _ => "main.grammar",
    });
    let mut client = Client::start();
    for (uri, text) in [(&uri("part.grammar"), part), (&main, text)] {
        let document = json!({ "uri": uri, "languageId": "", "version": 1, "text": text });
        client.notify("didOpen", json!({ "textDocument": document }));
    }
    client.wait_for_diagnostics(&main);

    let cut = middle(text);
    let [start, end] = [cut.start, cut.end].map(|offset| position(text, offset));
    // Each request takes the fields that it knows.
    let mut params = json!({
        "textDocument": { "uri": main, "version": 2 },
        "position": start,
        "range": { "start": position(text, 0), "end": position(text, text.len()) },
        "context": { "includeDeclaration": true, "triggerKind": 1, "diagnostics": [] },
        "newName": "Renamed",
        "options": { "tabSize": 4, "insertSpaces": true },
    });
    for method in AT_A_PLACE.iter().chain(&ON_THE_WHOLE) {
        client.ask(method, params.clone());
    }
    if !text.contains("%include") {
        params["contentChanges"] =
            json!([{ "range": { "start": start, "end": end }, "text": "\r\n" }]);
        client.notify("didChange", params.clone());
        client.ask("semanticTokens/full", params);
    }
    client.hang_up();
});
