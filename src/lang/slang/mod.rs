//! SLANG, from Praseed Pai's book on compiler construction.

use super::Language;
use crate::ast::{Entry, Numbers, Phrases, Rules, Scoping, TopLevel, Words};
use crate::syntax::{Associativity, Grammar, Grouping, Slip, grammar};

grammar!("lang/slang/grammar.pest");

pub const LANGUAGE: Language = Language::new::<Rule>("slang", "SLANG", &["sl"], rules);

fn rules(classic: bool) -> Rules {
    Rules {
        numbers: Numbers::Float,
        scoping: Scoping::Function,
        ignores_case: true,
        entry: Some(Entry {
            name: "MAIN",
            example: "FUNCTION BOOLEAN MAIN() ... END",
            takes_arguments: false,
            top_level: TopLevel::StatementsAlone,
        }),
        implicit_result: true,
        short_circuits: !classic,
        words: Words {
            number: "NUMERIC",
            boolean: "BOOLEAN",
            string: "STRING",
            truth: ["FALSE", "TRUE"],
            ..Words::PLAIN
        },
        phrases: Phrases {
            title: "SLANG",
            and: "&&",
            or: "||",
            not: "!",
            remainder: None,
            has_escapes: Rule::HAS_ESCAPES,
            print: "PRINTLINE value;",
            choice: "IF a < b THEN ... ENDIF",
            repetition: "WHILE a < b ... WEND",
            function: Some("FUNCTION NUMERIC Name(NUMERIC n) ... END"),
            ..Phrases::PLAIN
        },
        ..Rules::PLAIN
    }
}

impl Grammar for Rule {
    type Memory = ();
    const CLASSIC: Grouping = Grouping {
        arithmetic: Associativity::Right,
        logic: Some(Associativity::Left),
    };
    const BLOCKS: &[(&str, &str)] = &[("FUNCTION", "END"), ("IF", "ENDIF"), ("WHILE", "WEND")];
    const HAS_ESCAPES: bool = false;
    const HEADS: &[&str] = &["IF TRUE THEN", "WHILE TRUE", "FUNCTION BOOLEAN f()", "ELSE"];
    const SLIPS: &[Slip] = &[
        Slip {
            tokens: "PRINT|PRINTLINE ;",
            example: "PRINTLINE;",
            title: "there is nothing to print",
            hint: "for an empty line, write `PRINTLINE \"\";`",
        },
        Slip {
            tokens: "NUMERIC|STRING|BOOLEAN NAME (",
            example: "NUMERIC Twice(NUMERIC n)",
            title: "a function starts with `FUNCTION`",
            hint: "write `FUNCTION NUMERIC Name(NUMERIC n)`",
        },
        Slip {
            tokens: "NUMERIC|STRING|BOOLEAN NAME =",
            example: "NUMERIC n = 1;",
            title: "a declaration cannot give a value",
            hint: "declare first and assign after: `NUMERIC n; n = 1;`",
        },
        Slip {
            tokens: "FUNCTION NAME",
            example: "FUNCTION Main() END",
            title: "this function has no result type",
            hint: "write `FUNCTION NUMERIC Name()`",
        },
        Slip {
            tokens: "{",
            example: "WHILE TRUE { }",
            title: "SLANG has no braces",
            hint: "write `IF ... THEN ... ENDIF` or `WHILE ... WEND`",
        },
    ];
}
