//! The five languages: what each has, and how it spells what they all share.

use Language::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Slang,
    DeepC,
    Albitor,
    Cmple,
    X,
}

impl Language {
    pub const ALL: [Language; 5] = [Slang, DeepC, Albitor, Cmple, X];

    pub fn extension(self) -> &'static str {
        match self {
            Slang => "sl",
            DeepC => "dpc",
            Albitor => "albi",
            Cmple => "cmp",
            X => "x",
        }
    }

    pub fn has_floats(self) -> bool {
        matches!(self, Slang | Cmple)
    }

    /// The languages with lists are also those with globals, `break` and the length of a string.
    pub fn has_lists(self) -> bool {
        matches!(self, Cmple | X)
    }

    pub fn and(self) -> &'static str {
        if self == X { "and" } else { "&&" }
    }

    pub fn or(self) -> &'static str {
        if self == X { "or" } else { "||" }
    }

    pub fn length(self, container: &str) -> String {
        match self {
            X => format!("len({container})"),
            _ => format!("length({container})"),
        }
    }

    /// Any value as a string, in a language with lists.
    pub fn as_text(self, value: &str) -> String {
        match self {
            X => format!("str({value})"),
            _ => format!("(\"\" + {value})"),
        }
    }

    /// A list or a record.
    pub fn aggregate(self, parts: &[String]) -> String {
        match self {
            X => format!("[{}]", parts.join(", ")),
            _ => format!("{{{}}}", parts.join(", ")),
        }
    }

    /// An assignment without its `;`, as the head of a `for` needs it.
    pub fn assignment(self, place: &str, value: &str) -> String {
        match self {
            DeepC => format!("{place} := {value}"),
            _ => format!("{place} = {value}"),
        }
    }

    pub fn assign(self, place: &str, value: &str) -> String {
        self.assignment(place, value) + ";\n"
    }

    pub fn print(self, value: &str) -> String {
        match self {
            Slang => format!("PRINTLINE {value};\n"),
            DeepC | Albitor => format!("print({value});\n"),
            Cmple => format!("write({value}); write(\"\\n\");\n"),
            X => format!("println(str({value}));\n"),
        }
    }

    pub fn when(self, test: &str, body: &str) -> String {
        match self {
            Slang => format!("IF {test} THEN\n{body}ENDIF\n"),
            DeepC => format!("if {test} then\n{body}end_if;\n"),
            Albitor | Cmple | X => format!("if ({test}) {{\n{body}}}\n"),
        }
    }

    pub fn repeat_while(self, test: &str, body: &str) -> String {
        match self {
            Slang => format!("WHILE {test}\n{body}WEND\n"),
            DeepC => format!("while {test} do\n{body}end_while;\n"),
            Albitor | Cmple | X => format!("while ({test}) {{\n{body}}}\n"),
        }
    }
}
