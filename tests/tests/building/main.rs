//! lrgen as a build script meets it: real runs of Cargo and rustc, and the `Builder`.

mod builder;
mod cargo;
mod documents;
mod layout;
mod links;
mod rustc;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// A crate outside the workspace that has lrgen as a build dependency.
struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    fn new(name: &str) -> Scratch {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let _ = fs::remove_dir_all(&folder);
        let scratch = Scratch { folder };
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n");
        let lrgen = format!(
            "[build-dependencies]\nlrgen-build = {{ path = {:?} }}\n",
            format!("{ROOT}/lrgen-build")
        );
        scratch.write("Cargo.toml", &(package + &lrgen));
        // The workspace's own versions, which are at hand without a network.
        scratch.write("Cargo.lock", &fs::read_to_string(format!("{ROOT}/Cargo.lock")).unwrap());
        scratch
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn add_to_manifest(&self, text: &str) {
        let manifest = fs::read_to_string(self.folder.join("Cargo.toml")).unwrap();
        self.write("Cargo.toml", &(manifest + text));
    }

    /// What the program printed, or else what Cargo did. All scratch crates share one target folder.
    fn run(&self) -> Result<String, String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--offline", "--color", "never"]).current_dir(&self.folder);
        cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
        let output = cargo
            .env("CARGO_TARGET_DIR", self.folder.with_file_name("scratch-target"))
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() {
            Ok(text(output.stdout) + &warnings(&text(output.stderr)))
        } else {
            Err(text(output.stderr))
        }
    }
}

fn warnings(log: &str) -> String {
    log.lines().filter(|line| line.starts_with("warning")).map(|line| format!("{line}\n")).collect()
}
