//! SLANG, from Praseed Pai's book on compiler construction.

use super::Language;
use crate::ast::{Entry, Numbers, Rules, Scoping, TopLevel, Words};
use crate::syntax::{self, Associativity, Grammar, Grouping, Slip, grammar};

grammar!("lang/slang/grammar.pest");

pub const LANGUAGE: Language = Language {
    name: "slang",
    title: "SLANG",
    extensions: &["sl"],
    rules,
    parse: syntax::parse::<Rule>,
    tokens: syntax::tokens::<Rule>,
    listing: None,
};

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
    const IGNORES_CASE: bool = true;
    const HAS_ESCAPES: bool = false;
    const SLIPS: &[Slip] = &[
        Slip {
            tokens: "NUMERIC|STRING|BOOLEAN NAME =",
            example: "NUMERIC n = 1;",
            title: "a declaration cannot give a value",
            hint: "declare first and assign after: `NUMERIC n; n = 1;`",
        },
        Slip {
            tokens: "NUMERIC|STRING|BOOLEAN NAME ^, NAME",
            example: "NUMERIC a, b;",
            title: "each variable needs a type of its own",
            hint: "write `NUMERIC a; NUMERIC b;`",
        },
        Slip {
            tokens: "^END IF",
            example: "IF TRUE THEN PRINT 1; END IF",
            title: "`END IF` is one word in SLANG",
            hint: "write `ENDIF`",
        },
        Slip {
            tokens: "FUNCTION NAME",
            example: "FUNCTION Main() END",
            title: "this function has no result type",
            hint: "write `FUNCTION NUMERIC Name()`",
        },
        Slip {
            tokens: "ENDIF|WEND|END ;",
            example: "IF TRUE THEN PRINT 1; ENDIF;",
            title: "no `;` follows the end of a block",
            hint: "remove the `;`",
        },
        Slip {
            tokens: "int|integer|number|float|double|bool NAME",
            example: "int n;",
            title: "this declaration has no SLANG type",
            hint: "the types are `NUMERIC`, `STRING` and `BOOLEAN`",
        },
        Slip {
            tokens: "%",
            example: "PRINT 7 % 2;",
            title: "SLANG has no `%`",
            hint: "the arithmetic operators are `+ - * /`",
        },
        Slip {
            tokens: "{",
            example: "WHILE TRUE { }",
            title: "SLANG has no braces",
            hint: "write `IF ... THEN ... ENDIF` or `WHILE ... WEND`",
        },
        Slip {
            tokens: "and|or",
            example: "PRINT TRUE and FALSE;",
            title: "SLANG writes this operator with signs",
            hint: "write `&&` or `||`",
        },
        Slip {
            tokens: "+=|-=|*=|/=|++|--",
            example: "NUMERIC n; n += 1;",
            title: "SLANG has no such short form",
            hint: "write `n = n + 1;`",
        },
    ];
}
