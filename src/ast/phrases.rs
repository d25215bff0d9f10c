//! How a language says the things that beginners try to say in the way of another. Every hint about
//! a habit is made from this record, so a hint that one language gives, all give.

/// Each is an example to show, and is absent if the language has no such thing.
#[derive(Clone, Debug)]
pub struct Phrases {
    pub title: &'static str,
    /// What starts a comment.
    pub comment: &'static str,
    pub assign: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    pub not: &'static str,
    pub remainder: Option<&'static str>,
    /// Whether `n++` is a statement.
    pub has_steps: bool,
    /// Whether `\n` in a string is a line end.
    pub has_escapes: bool,
    pub print: &'static str,
    pub read: Option<&'static str>,
    pub choice: &'static str,
    /// What starts a further branch of an `if`, which needs no closer of its own.
    pub else_if: Option<&'static str>,
    pub repetition: &'static str,
    pub counting: Option<&'static str>,
    /// The words that leave a loop, and that start its next pass.
    pub jumps: Option<[&'static str; 2]>,
    pub function: Option<&'static str>,
    pub list: Option<&'static str>,
}

impl Phrases {
    /// What each language states its differences from.
    pub const PLAIN: Phrases = Phrases {
        title: "this language",
        comment: "//",
        assign: "=",
        and: "and",
        or: "or",
        not: "not",
        remainder: Some("%"),
        has_steps: false,
        has_escapes: true,
        print: "print(value);",
        read: None,
        choice: "if (a < b) { ... }",
        else_if: None,
        repetition: "while (a < b) { ... }",
        counting: None,
        jumps: None,
        function: None,
        list: None,
    };
}
