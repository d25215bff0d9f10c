//! Which top-level module of `src` may import which. Unit tests may import any.

use std::collections::BTreeSet;
use std::path::Path;

use crate::support::ROOT;

/// These stand under all the others, each on those before it.
const GROUND: [&str; 5] = ["effects", "library", "limits", "source", "diagnostic"];

/// Each module, and those that it imports beyond the ground. All of them stand higher in the table,
/// so there is no circle.
const LAYERS: &[(&str, &str)] = &[
    ("target", ""),
    ("ast", ""),
    ("ir", ""),
    ("analysis", "ir"),
    ("verify", "ir analysis"),
    // The front end.
    ("syntax", "ast"),
    ("lang", "ast syntax"),
    ("check", "ast ir analysis syntax"),
    ("lint", "ast ir analysis"),
    // The two back ends know nothing of the front end, or of each other.
    ("lower", "ir analysis"),
    ("optimise", "ir analysis"),
    ("emit", "target ast ir analysis optimise"),
    ("vm", "ir"),
    // What puts them together.
    (
        "pipeline",
        "ast ir analysis verify lang check lint lower optimise emit",
    ),
    ("ide", "analysis lang check pipeline"),
    (
        "playground",
        "ast ir lang check optimise emit vm pipeline ide",
    ),
    ("toolchain", "target analysis emit"),
    ("lsp", "lang check ide toolchain"),
    (
        "cli",
        "target ast ir lang lint optimise emit vm pipeline toolchain lsp",
    ),
];

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![each_module_imports_just_what_the_table_says]
}

fn each_module_imports_just_what_the_table_says() {
    let mut lower = BTreeSet::new();
    for module in GROUND {
        assert!(imports(module).is_subset(&lower), "{module}");
        lower.insert(module.to_owned());
    }
    for (module, allowed) in LAYERS {
        let mut found = imports(module);
        assert!(found.is_subset(&lower), "{module} imports {found:?}");
        found.retain(|name| !GROUND.contains(&name.as_str()));
        let allowed = allowed.split_whitespace().map(String::from).collect();
        assert_eq!(found, allowed, "the imports of {module}");
        lower.insert(module.to_string());
    }
    for entry in std::fs::read_dir(Path::new(ROOT).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        let has_no_row = ["lib", "main", "samples"].contains(&module);
        assert!(has_no_row || lower.contains(module), "{module} needs a row");
    }
}

/// The other modules that its code names after `crate::`.
fn imports(module: &str) -> BTreeSet<String> {
    let folder = Path::new(ROOT).join("src").join(module);
    let inside = walkdir::WalkDir::new(&folder).into_iter().flatten();
    let files = inside.map(|entry| entry.into_path());
    let mut names = BTreeSet::new();
    for file in files.chain([folder.with_extension("rs")]) {
        if !file.is_file() || file.extension().unwrap() != "rs" || file.ends_with("tests.rs") {
            continue;
        }
        let text = std::fs::read_to_string(file).unwrap();
        let before_tests = text.split("\nmod tests {").next().unwrap();
        let lines = before_tests.lines().map(str::trim);
        let code: String = lines.filter(|line| !line.starts_with("//")).collect();
        for path in code.split("crate::").skip(1) {
            let paths = match path.strip_prefix('{') {
                Some(group) => group.split('}').next().unwrap().split(',').collect(),
                None => vec![path],
            };
            for path in paths {
                let name = path.trim().chars().take_while(char::is_ascii_lowercase);
                names.insert(name.collect());
            }
        }
    }
    names.retain(|name: &String| name != module && !name.is_empty());
    names
}
