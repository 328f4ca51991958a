//! `lrgen lsp`, spoken to as an editor does.

use crate::support::{Folder, LRGEN};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

struct Editor {
    folder: Folder,
    server: Child,
    output: BufReader<ChildStdout>,
    /// The notifications that have come and were not asked for yet.
    unread: Vec<Value>,
}

impl Editor {
    fn new() -> Editor {
        let mut command = Command::new(LRGEN);
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Editor { folder: Folder::new(), server, output, unread: Vec::new() };
        editor.request("initialize", json!({"capabilities": {}}));
        editor.notify("initialized", json!({}));
        editor
    }

    fn send(&mut self, body: &[u8]) {
        let input = self.server.stdin.as_mut().unwrap();
        write!(input, "Content-Length: {}\r\n\r\n", body.len()).unwrap();
        input.write_all(body).unwrap();
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has ended");
        }
        let mut body = vec![0; header["Content-Length:".len()..].trim().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(
            json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string().as_bytes(),
        );
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        let request = json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params});
        self.send(request.to_string().as_bytes());
        loop {
            match self.receive() {
                response if response["id"] == 1 => return response,
                other => self.unread.push(other),
            }
        }
    }

    fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.path(name).display())
    }

    fn open(&mut self, name: &str, text: &str) {
        let document =
            json!({"uri": self.uri(name), "languageId": "lrgen", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    fn change(&mut self, name: &str, version: u32, change: Value) {
        let document = json!({"uri": self.uri(name), "version": version});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [change]}),
        );
    }

    /// The next for this version. On a slow machine conflicts come without their examples first.
    fn diagnostics(&mut self, name: &str, version: Option<u32>) -> Vec<Value> {
        loop {
            let notice =
                if self.unread.is_empty() { self.receive() } else { self.unread.remove(0) };
            let params = &notice["params"];
            if params["uri"] == self.uri(name) && params["version"] == json!(version) {
                let is_early = params.to_string().contains("conflict")
                    && !params.to_string().contains("cause:");
                if !is_early {
                    return params["diagnostics"].as_array().unwrap().clone();
                }
            }
        }
    }

    /// One set of parameters serves every request about a document.
    fn ask(&mut self, method: &str, name: &str, line: u32, character: u32) -> Value {
        let position = json!({"line": line, "character": character});
        let params = json!({
            "textDocument": {"uri": self.uri(name)},
            "position": position,
            "range": {"start": position, "end": position},
            "context": {"includeDeclaration": true, "diagnostics": [], "triggerKind": 1},
            "options": {"tabSize": 4, "insertSpaces": true},
            "newName": "Renamed",
        });
        let response = self.request(&format!("textDocument/{method}"), params);
        assert_ne!(response["error"]["code"], -32603, "{method} at {line}:{character}");
        response["result"].clone()
    }

    fn quit(mut self) {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        assert_eq!(self.server.wait().unwrap().code(), Some(0));
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

#[test]
fn positions_count_utf16_and_survive_crlf() {
    let mut editor = Editor::new();
    editor.open("a.grammar", "// é\r\npub S { \"😀\" Nme }\r\nName {\"n\"}\r\n");
    assert_eq!(editor.diagnostics("a.grammar", Some(1))[0]["range"], range(1, 13, 16));
    editor.change("a.grammar", 2, json!({"range": range(1, 14, 14), "text": "a"}));
    assert_eq!(editor.diagnostics("a.grammar", Some(2)), Vec::<Value>::new());
    assert_eq!(editor.ask("definition", "a.grammar", 1, 14)["range"], range(2, 0, 4));
    let edits = editor.ask("formatting", "a.grammar", 0, 0);
    assert_eq!(edits[0]["newText"], "// é\r\npub S { \"😀\" Name }\r\nName { \"n\" }\r\n");
    editor.quit();
}

#[test]
fn a_conflict_has_its_example_and_each_remedy_is_a_quick_fix() {
    let mut editor = Editor::new();
    for (name, text, fix) in [
        ("a.grammar", "\n\npub E { E \"+\" E, \"n\" }\n", "%left \"+\";\n"),
        ("a.y", "%token n\n%%\ne: e '+' e | n ;\n", "%left '+'\n"),
    ] {
        editor.open(name, text);
        let diagnostics = editor.diagnostics(name, Some(1));
        assert!(
            diagnostics[0]["message"].as_str().unwrap().contains("n + n • + n"),
            "{diagnostics:?}"
        );
        let actions = editor.ask("codeAction", name, 2, 8);
        assert_eq!(actions.as_array().unwrap().len(), 2);
        assert_eq!(actions[0]["edit"]["changes"][editor.uri(name)][0]["newText"], fix);
    }
    editor.quit();
}

#[test]
fn names_are_followed_across_files_and_through_syntax_errors() {
    let mut editor = Editor::new();
    let main = "%include \"part.grammar\";\npub S { Item Item }\n";
    editor.folder.write("main.grammar", main);
    editor
        .folder
        .write("part.grammar", "/// One thing.\nItem: u8 { \"a\" \"b\" => 1, \"c\" => 2 }\n");
    editor.open("main.grammar", main);
    assert_eq!(editor.diagnostics("main.grammar", Some(1)), Vec::<Value>::new());
    let hover = editor.ask("hover", "main.grammar", 1, 9).to_string();
    for part in ["u8", "One thing.", "FIRST", "hortest"] {
        assert!(hover.contains(part), "{hover}");
    }

    editor.change("main.grammar", 2, json!({"text": format!("{main}T {{ ( Item }}\nU {{ Item")}));
    let part = editor.uri("part.grammar");
    assert_eq!(
        editor.ask("definition", "main.grammar", 1, 9),
        json!({"uri": part, "range": range(1, 0, 4)})
    );
    assert_eq!(editor.ask("references", "main.grammar", 1, 9).as_array().unwrap().len(), 5);
    let renaming = editor.ask("rename", "main.grammar", 1, 9);
    assert_eq!(renaming["changes"][part], json!([{"range": range(1, 0, 4), "newText": "Renamed"}]));
    assert!(editor.ask("completion", "main.grammar", 3, 6).to_string().contains("\"Item\""));
    let outline = editor.ask("documentSymbol", "main.grammar", 0, 0);
    let names: Vec<&Value> =
        outline.as_array().unwrap().iter().map(|symbol| &symbol["name"]).collect();
    assert_eq!(json!(names), json!(["S", "T", "U"]));
    let colours = editor.ask("semanticTokens/full", "main.grammar", 0, 0);
    assert!(colours["data"].as_array().unwrap().len() >= 5 * 7, "{colours}");
    assert!(editor.ask("formatting", "main.grammar", 0, 0).is_null());
    editor.quit();
}

#[test]
fn a_name_is_renamed_in_every_grammar_that_shares_it() {
    let mut editor = Editor::new();
    editor.folder.write("shared.grammar", "E { \"e\" }");
    editor.folder.write("two.grammar", "%include \"shared.grammar\";\npub S { E E }");
    editor.folder.write("apart.grammar", "pub E { \"e\" }");
    editor.open("one.grammar", "%include \"shared.grammar\";\npub S { E }");
    let edit_counts = |editor: &mut Editor, column| {
        let changes = editor.ask("rename", "one.grammar", 1, column)["changes"].clone();
        ["shared", "one", "two", "apart"].map(|name| {
            changes[editor.uri(&format!("{name}.grammar"))].as_array().map_or(0, Vec::len)
        })
    };
    assert_eq!(edit_counts(&mut editor, 8), [1, 1, 2, 0]);
    assert_eq!(edit_counts(&mut editor, 4), [0, 1, 0, 0]);
    assert_eq!(editor.ask("references", "one.grammar", 1, 8).as_array().unwrap().len(), 4);
    editor.quit();
}

#[test]
fn a_parameter_is_renamed_in_types_and_actions_too() {
    let mut editor = Editor::new();
    editor.open("a.grammar", "L<X>: Vec<X> { a:X => Vec::<X>::from([a.X, b::X]) }");
    let edits = &editor.ask("rename", "a.grammar", 0, 2)["changes"][editor.uri("a.grammar")];
    let start = |edit: &Value| edit["range"]["start"]["character"].as_u64().unwrap();
    let mut starts: Vec<u64> = edits.as_array().unwrap().iter().map(start).collect();
    starts.sort_unstable();
    assert_eq!(starts, [2, 10, 17, 28]);
    editor.quit();
}

#[test]
fn a_fault_is_shown_in_the_included_file_that_has_it() {
    let mut editor = Editor::new();
    editor.folder.write("part.grammar", "Item { Missing }\n");
    editor.open("main.grammar", "%include \"part.grammar\";\npub S { Item }\n");
    assert_eq!(editor.diagnostics("part.grammar", None)[0]["range"], range(0, 7, 14));
    editor.open("part.grammar", "Item { \"i\" }\n");
    assert_eq!(editor.diagnostics("part.grammar", Some(1)), Vec::<Value>::new());
    editor.quit();
}

#[test]
fn new_text_cancels_the_analysis_of_the_old() {
    let rule = |number| format!("pub R{number} {{ R{number} \"+\" R{number}, \"x\" }}\n");
    let mut editor = Editor::new();
    editor.open("a.grammar", &(0..400).map(rule).collect::<String>());
    // Its conflicts have been shown, and their remedies are being tried.
    assert!(editor.receive().to_string().contains("conflict"));
    for version in 2..20 {
        editor.change("a.grammar", version, json!({"text": "pub S { \"s\" }"}));
        loop {
            let params = &editor.receive()["params"];
            if params["version"] != 1 {
                assert_eq!(
                    (&params["version"], &params["diagnostics"]),
                    (&json!(version), &json!([]))
                );
                break;
            }
        }
    }
    editor.quit();
}

#[test]
fn no_message_ends_the_server() {
    let mut editor = Editor::new();
    for body in
        [&b"{"[..], b"\xff", b"[]", b"", b"{\"id\": 7, \"result\": 1}", &b"[".repeat(100_000)]
    {
        editor.send(body);
    }
    editor.notify("textDocument/didOpen", json!(3));
    editor.change("unopened.grammar", 2, json!({"text": "x"}));
    editor.open("a.grammar", "pub S { \"😀\" }");
    editor.change("a.grammar", 2, json!({"range": range(0, 10, 9), "text": ""}));
    editor.change("a.grammar", 3, json!({"range": range(90, 0, u32::MAX), "text": "\0"}));
    assert_eq!(editor.request("nonsense", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32602);
    editor.open("deep.grammar", &format!("pub S {{ {}", "(".repeat(200_000)));
    assert!(!editor.diagnostics("deep.grammar", Some(1)).is_empty());
    assert!(editor.ask("documentSymbol", "deep.grammar", 0, 0).is_array());
    editor.quit();
}

#[test]
fn every_request_is_answered_while_a_grammar_is_typed() {
    let text = "%token N = r\"[0-9]+\"; %mode M { %token \"é\" %pop; }\n\
                /// 😀\npub E<X>: u8 \"an e\" { #[when(X)] a:E<X> (\"+\" | N)* %prec N => { a }, }";
    let mut editor = Editor::new();
    editor.open("a.grammar", "");
    for (version, (end, _)) in (2..).zip(text.char_indices()) {
        let typed = &text[..end];
        editor.change("a.grammar", version, json!({"text": typed}));
        let line = typed.matches('\n').count() as u32;
        let column = typed.rsplit('\n').next().unwrap().encode_utf16().count() as u32;
        for method in [
            "hover",
            "definition",
            "references",
            "rename",
            "completion",
            "documentSymbol",
            "semanticTokens/full",
            "formatting",
            "codeAction",
        ] {
            editor.ask(method, "a.grammar", line, column);
        }
        let diagnostics = editor.diagnostics("a.grammar", Some(version));
        assert!(!json!(diagnostics).to_string().contains("fault of its own"), "{typed}");
    }
    editor.quit();
}
