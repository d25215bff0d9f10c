//! Cuts a file of the runtime into its parts.
//!
//! A part runs from a line such as `/* part: chalk_say CHALK_SAY */` to the next. What stands
//! before the first only describes the file. `#ifdef` and `#ifndef` are for the conditions that
//! chalkc decides, and only their live branch is kept; `#if` is left to the C compiler.

pub struct Part {
    /// What it can be asked for by. Several parts may share a name.
    pub names: Vec<String>,
    pub text: String,
}

/// An open conditional.
#[derive(PartialEq)]
enum Branch {
    ForTheCompiler,
    Live,
    Dead,
}

/// `holds` decides a condition, if it is a known one.
pub fn split(file: &str, holds: impl Fn(&str) -> Option<bool>) -> Result<Vec<Part>, String> {
    let mut parts: Vec<Part> = Vec::new();
    for line in live_lines(file, holds)? {
        if let Some(names) = line
            .strip_prefix("/* part: ")
            .and_then(|rest| rest.strip_suffix(" */"))
        {
            parts.push(Part {
                names: names.split(' ').map(String::from).collect(),
                text: String::new(),
            });
        } else if let Some(part) = parts.last_mut() {
            part.text.extend([line, "\n"]);
        }
    }
    for part in &mut parts {
        part.text.truncate(part.text.trim_end().len());
    }
    parts.retain(|part| !part.text.is_empty());
    Ok(parts)
}

fn live_lines(file: &str, holds: impl Fn(&str) -> Option<bool>) -> Result<Vec<&str>, String> {
    let mut lines = Vec::new();
    let mut open: Vec<Branch> = Vec::new();
    for line in file.lines() {
        let (directive, operand) = line.split_once(' ').unwrap_or((line, ""));
        let refused = || format!("the runtime has `{line}`, which chalkc cannot decide");
        let mut is_ours = open
            .last()
            .is_some_and(|branch| *branch != Branch::ForTheCompiler);
        match directive {
            "#ifdef" | "#ifndef" => {
                let is_live = holds(operand).ok_or_else(refused)? == (directive == "#ifdef");
                open.push(if is_live { Branch::Live } else { Branch::Dead });
                is_ours = true;
            }
            "#if" | "#elif" if words(operand).any(|word| holds(word).is_some()) => {
                return Err(refused());
            }
            "#elif" if is_ours => return Err(refused()),
            "#if" => {
                open.push(Branch::ForTheCompiler);
                is_ours = false;
            }
            "#else" if is_ours => {
                let was_live = open.pop() == Some(Branch::Live);
                open.push(if was_live { Branch::Dead } else { Branch::Live });
            }
            "#endif" => {
                open.pop().ok_or_else(refused)?;
            }
            _ => is_ours = false,
        }
        if !is_ours && !open.contains(&Branch::Dead) {
            lines.push(line);
        }
    }
    Ok(lines)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
}

impl Part {
    /// The words of its code, among which are the names of the parts that it uses.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        let mut pieces = self.text.split("/*");
        let first = pieces.next();
        let after_comments = pieces.filter_map(|piece| Some(piece.split_once("*/")?.1));
        first.into_iter().chain(after_comments).flat_map(words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(condition: &str) -> Option<bool> {
        [("YES", true), ("NO", false)]
            .into_iter()
            .find(|known| known.0 == condition)
            .map(|known| known.1)
    }

    #[test]
    fn only_live_branches_are_kept() {
        let file = "about\n/* part: a b */\n#ifdef NO\n#if 1\nx\n#else\ny\n#endif\n#else\nz /* c */ d\n\n#if 0\n#else\n#endif\n\
            #endif\n\n#ifndef YES\n/* part: gone */\nw\n#endif\n";
        let parts = split(file, holds).unwrap();
        assert_eq!(parts.len(), 1);
        assert_eq!(parts[0].names, ["a", "b"]);
        assert_eq!(parts[0].text, "z /* c */ d\n\n#if 0\n#else\n#endif");
        assert!(
            parts[0].words().any(|word| word == "d") && !parts[0].words().any(|word| word == "c")
        );
    }

    #[test]
    fn what_cannot_be_decided_is_refused() {
        for file in [
            "#ifdef OTHER",
            "#if defined(YES)",
            "#if NO",
            "#ifdef YES\n#elif 1",
            "#endif",
        ] {
            assert!(split(file, holds).is_err(), "{file}");
        }
    }
}
