//! The manual's links, and its table of contents.

use crate::ROOT;
use crate::documents::paths;
use std::fs;
use std::path::Path;

/// The lines outside blocks of code.
fn prose(path: &Path) -> String {
    fs::read_to_string(path).unwrap().split("\n```").step_by(2).collect()
}

fn targets(path: &Path) -> Vec<String> {
    let target = |rest: &str| Some(rest.split_once(')')?.0.to_owned());
    prose(path).split("](").skip(1).filter_map(target).collect()
}

fn anchors(path: &Path) -> Vec<String> {
    let anchor = |line: &str| {
        let heading = line.strip_prefix('#')?.trim_start_matches(['#', ' ']);
        let kept = heading.replace(|it: char| !it.is_alphanumeric() && !" -_".contains(it), "");
        Some(kept.to_lowercase().replace(' ', "-"))
    };
    prose(path).lines().filter_map(anchor).collect()
}

#[test]
fn each_link_leads_somewhere() {
    let mut followed = 0;
    for page in paths() {
        for target in targets(&page).iter().filter(|target| !target.contains("://")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let path =
                if file.is_empty() { page.clone() } else { page.parent().unwrap().join(file) };
            assert!(path.exists(), "{page:?}: {target}");
            assert!(
                anchor.is_empty() || anchors(&path).iter().any(|it| it == anchor),
                "{page:?}: {target}"
            );
            followed += 1;
        }
    }
    assert!(followed > 100, "only {followed} links were found");
}

#[test]
fn each_page_is_in_the_book() {
    let listed = targets(&Path::new(ROOT).join("docs/SUMMARY.md"));
    for page in paths() {
        let name = page.file_name().unwrap().to_string_lossy().into_owned();
        assert!(["README.md", "SUMMARY.md"].contains(&&*name) || listed.contains(&name), "{name}");
    }
}
