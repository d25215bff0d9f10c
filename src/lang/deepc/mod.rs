//! deepC, an imperative language with bare text in place of quoted strings.

mod bare_text;

use pest::iterators::Pair;
use rustc_hash::FxHashMap;

use super::{Language, idpc};
use crate::ast::{Declaration, Expr, ExprKind, Phrases, Rules, Scoping, StmtKind, TypeKind, Words};
use crate::syntax::{Associativity, Builder, Built, Grammar, Grouping, Parts, Slip, grammar};

grammar!("lang/deepc/grammar.pest");

pub const LANGUAGE: Language = Language {
    listing: Some(idpc::write::listing),
    ..Language::new::<Rule>("deepc", "deepC", &["dpc"], rules)
};

pub fn rules(classic: bool) -> Rules {
    Rules {
        wraps: classic,
        scoping: Scoping::FunctionOnce,
        steps_first: classic,
        prints_only_lines: true,
        words: Words {
            number: "integer",
            boolean: "booleanValue",
            ..Words::PLAIN
        },
        phrases: Phrases {
            title: "deepC",
            comment: "~",
            assign: ":=",
            has_steps: true,
            has_ternary: true,
            separates_statements: true,
            has_bare_text: true,
            print: "print(value)",
            choice: "if a < b then ... end_if",
            repetition: "while a < b do ... end_while",
            counting: Some("for (i := 0; i < n; i++) do ... end_for"),
            ..Phrases::PLAIN
        },
        ..Rules::PLAIN
    }
}

/// The names declared so far, on which the meaning of bare text depends, and whether each is a
/// string.
type Declared = FxHashMap<String, bool>;

const ONLY_WORDS: &str = "bare text can hold only words";
const QUOTE_IT: &str = "put text with punctuation in double quotes";

impl Grammar for Rule {
    type Memory = Declared;
    const CLASSIC: Grouping = Grouping {
        arithmetic: Associativity::Left,
        logic: Some(Associativity::Right),
    };
    const BLOCKS: &[(&str, &str)] = &[
        ("begin", "end"),
        ("if", "end_if"),
        ("while", "end_while"),
        ("for", "end_for"),
    ];
    const HEADS: &[&str] = &[
        "if true then",
        "if true",
        "while true do",
        "while true",
        "for i in range(0, 1) do",
        "else",
    ];
    const SLIPS: &[Slip] = &[
        Slip {
            tokens: "for ( integer",
            example: "begin for (integer i := 0;",
            title: "a `for` cannot declare its counter",
            hint: "declare it directly after `begin`",
        },
        Slip {
            tokens: ";|do|then|else ^integer|booleanValue|string NAME",
            example: "begin print(1); integer n end.",
            title: "this declaration comes after a statement",
            hint: "move it up: all declarations stand directly after `begin`",
        },
        Slip {
            tokens: "?|: print",
            example: "begin integer n; n > 1 ? print(n) : n++ end.",
            title: "a ternary cannot print",
            hint: "use `if ... then ... else ... end_if`",
        },
        Slip {
            tokens: "NAME ,|:|!|'",
            example: "begin print(Hello: world) end.",
            title: ONLY_WORDS,
            hint: QUOTE_IT,
        },
        Slip {
            tokens: "NAME ^NAME .|,|!|?|'",
            example: "begin string s; s := Good morning. end.",
            title: ONLY_WORDS,
            hint: QUOTE_IT,
        },
        Slip {
            tokens: "{",
            example: "begin while true { } end.",
            title: "deepC has no braces",
            hint: "write `then ... end_if` or `do ... end_while`",
        },
    ];

    fn statement(builder: &mut Builder<Rule>, pair: Pair<Rule>) -> Built<StmtKind> {
        let mut parts = builder.parts(pair.clone());
        match pair.as_rule() {
            Rule::declaration => declaration(builder, parts),
            Rule::assignment => {
                let name = builder.name(&parts.required()?);
                let is_string = builder.memory.get(&name.text) == Some(&true);
                let value = bare_text::value(builder, parts.required()?, is_string)?;
                Ok(StmtKind::assign(name.to_expr(), value))
            }
            Rule::print_line => Ok(StmtKind::Print {
                value: bare_text::value(builder, parts.required()?, true)?,
                line_end: true,
            }),
            Rule::conditional => {
                let ternary = pair
                    .into_inner()
                    .any(|part| part.as_rule() == Rule::question);
                builder.if_statement(parts, ternary)
            }
            Rule::arm => arm(builder, parts.required()?),
            Rule::range_loop => {
                let counter = builder.name(&parts.required()?);
                builder.memory.entry(counter.text).or_insert(false);
                builder.shared_statement(pair)
            }
            _ => builder.shared_statement(pair),
        }
    }
}

fn declaration(builder: &mut Builder<Rule>, mut parts: Parts<Rule>) -> Built<StmtKind> {
    let ty = builder.ty(parts.required()?)?;
    let name = builder.name(&parts.required()?);
    let is_string = matches!(ty.kind, TypeKind::String);
    let value = parts
        .next()
        .map(|value| bare_text::value(builder, value, is_string))
        .transpose()?;
    builder.memory.insert(name.text.clone(), is_string);
    Ok(StmtKind::Declare(Declaration {
        ty,
        variables: vec![(name, value)],
    }))
}

/// An arm of a ternary: a simple statement, a call, or a condition, which is only evaluated.
fn arm(builder: &mut Builder<Rule>, pair: Pair<Rule>) -> Built<StmtKind> {
    match <Rule as Grammar>::statement(builder, pair)? {
        StmtKind::Expression(Expr {
            kind: ExprKind::Boolean(_),
            ..
        }) => Ok(StmtKind::Block(Vec::new())),
        StmtKind::Expression(value)
            if !matches!(value.kind, ExprKind::Step(..) | ExprKind::Call(..)) =>
        {
            Ok(StmtKind::If {
                arms: vec![(value, Vec::new())],
                otherwise: Vec::new(),
                ternary: false,
            })
        }
        statement => Ok(statement),
    }
}
