//! How a language says the things that beginners try to say in the way of another. Every hint about
//! a habit is made from this record, so a hint that one language gives, all give.

/// Each is an example to show, and is absent if the language has no such thing.
#[derive(Clone, Debug)]
pub struct Phrases {
    pub title: &'static str,
    /// What starts a comment.
    pub comment: &'static str,
    /// What starts and ends a comment of several lines.
    pub block_comment: Option<&'static str>,
    pub assign: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    pub not: &'static str,
    pub remainder: Option<&'static str>,
    /// Whether `n++` is a statement.
    pub has_steps: bool,
    /// Whether `n += 2` is.
    pub has_updates: bool,
    /// Whether `c ? a : b` is a value or a statement.
    pub has_ternary: bool,
    /// Whether `;` stands between statements, and so after the closer of a block too.
    pub separates_statements: bool,
    pub has_single_quotes: bool,
    /// Whether text may stand without quotes.
    pub has_bare_text: bool,
    /// Whether `\n` in a string is a line end.
    pub has_escapes: bool,
    pub print: &'static str,
    /// Its own way to read, which it prefers to the library's.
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
    /// A constant that has only the first digits of π.
    pub rough_pi: Option<&'static str>,
}

impl Phrases {
    /// What each language states its differences from.
    pub const PLAIN: Phrases = Phrases {
        title: "this language",
        comment: "//",
        block_comment: None,
        assign: "=",
        and: "and",
        or: "or",
        not: "not",
        remainder: Some("%"),
        has_steps: false,
        has_updates: false,
        has_ternary: false,
        separates_statements: false,
        has_single_quotes: false,
        has_bare_text: false,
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
        rough_pi: None,
    };
}
