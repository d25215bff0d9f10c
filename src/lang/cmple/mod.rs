//! Cmple, a C for beginners, with collections, records and input.

use pest::iterators::Pair;

use super::Language;
use crate::ast::{
    Case, Expr, ExprKind, Name, Numbers, Phrases, Rules, StmtKind, Type, TypeKind, Words,
};
use crate::source::Span;
use crate::syntax::{self, Builder, Built, Grammar, Nesting, Slip, TokenKind, grammar, unquote};

grammar!("lang/cmple/grammar.pest");

pub const LANGUAGE: Language = Language::new::<Rule>("cmple", "Cmple", &["cmp", "cmple"], rules);

fn rules(_classic: bool) -> Rules {
    Rules {
        numbers: Numbers::CheckedFloat,
        plus_converts: true,
        orders_strings: true,
        warns_of_unwritten: true,
        words: Words {
            number: "Number",
            boolean: "Tralse",
            string: "Sentence",
            list: "Collection",
            nothing: "None",
            ..Words::PLAIN
        },
        phrases: Phrases {
            title: "Cmple",
            and: "&&",
            or: "||",
            not: "!",
            block_comment: Some("~"),
            has_steps: true,
            has_updates: true,
            print: "write(value);",
            read: Some("read(variable);"),
            else_if: Some("otherwise"),
            counting: Some("for (Number i = 0; i < n; i++) { ... }"),
            jumps: Some(["stop", "resume"]),
            function: Some("Number name(Number n) { ... }"),
            list: Some("{1, 2, 3}"),
            rough_pi: Some("pi"),
            ..Phrases::PLAIN
        },
        ..Rules::PLAIN
    }
}

impl Grammar for Rule {
    type Memory = ();
    const HEADS: &[&str] = &[
        "if (true) {",
        "if (true)",
        "if (true) { }",
        "switch (1) {",
        "case 1:",
    ];
    const SLIPS: &[Slip] = &[
        Slip {
            tokens: "~",
            example: "~ a comment",
            title: "this comment is never closed",
            hint: "end it with another `~`",
        },
        Slip {
            tokens: "otherwise {",
            example: "if (true) { } otherwise { }",
            title: "`otherwise` needs a condition",
            hint: "for the last branch, write `else`",
        },
    ];

    fn keyword_kind(word: &str) -> TokenKind {
        match word {
            "then" => TokenKind::NoiseWord,
            "case" | "default" | "do" | "else" | "for" | "if" | "otherwise" | "resume"
            | "return" | "stop" | "switch" | "while" => TokenKind::Keyword,
            _ => TokenKind::ReservedWord,
        }
    }

    fn statement(builder: &mut Builder<Rule>, pair: Pair<Rule>) -> Built<StmtKind> {
        let span = builder.span(&pair);
        let mut parts = builder.parts(pair.clone());
        Ok(match pair.as_rule() {
            Rule::read => StmtKind::Read(builder.next_expression(&mut parts)?),
            Rule::record => StmtKind::Record {
                name: builder.name(&parts.required()?),
                fields: parts
                    .map(|field| builder.declaration(field))
                    .collect::<Built<_>>()?,
            },
            Rule::enumeration => StmtKind::Enumeration {
                name: builder.name(&parts.required()?),
                members: parts
                    .map(|pair| member(builder, pair))
                    .collect::<Built<_>>()?,
            },
            Rule::switch => StmtKind::Switch {
                subject: builder.next_expression(&mut parts)?,
                cases: builder.nested(Nesting::Blocks, span, |inner| {
                    parts.map(|pair| case(inner, pair)).collect()
                })?,
            },
            _ => builder.shared_statement(pair)?,
        })
    }

    fn operand(builder: &mut Builder<Rule>, pair: Pair<Rule>) -> Built<Expr> {
        match pair.as_rule() {
            Rule::constant => constant(pair.as_str(), builder.span(&pair)),
            _ => builder.shared_operand(pair),
        }
    }
}

fn member(builder: &Builder<Rule>, pair: Pair<Rule>) -> Built<Name> {
    let mut name = builder.name(&pair);
    if pair.as_rule() == Rule::string {
        name.text = unquote(&name.text, name.span, true)?;
    }
    Ok(name)
}

fn case(builder: &mut Builder<Rule>, pair: Pair<Rule>) -> Built<Case> {
    let span = builder.span(&pair);
    let mut parts = builder.parts(pair);
    let label = builder.optional_expression(&mut parts)?;
    let body = parts.map(|statement| builder.statement(statement));
    let body = body.collect::<Built<_>>()?;
    Ok(Case { label, body, span })
}

fn constant(word: &str, span: Span) -> Built<Expr> {
    let number = |digits: &str| Expr::new(ExprKind::Number(digits.to_owned()), span);
    Ok(match word {
        "pi" => number("3.14"),
        "euler" => number("2.71828"),
        "kelvin" => number("273"),
        "int32" => number("2147483647"),
        "Alphabet" => Expr::new(ExprKind::String(('A'..='Z').collect()), span),
        "odd" => {
            let values = ["1", "3", "5", "7", "9"].map(number).into();
            let kind = TypeKind::Number;
            let element = Some(Box::new(Type { kind, span }));
            Expr::new(ExprKind::Aggregate { values, element }, span)
        }
        _ => return Err(syntax::malformed(span)),
    })
}
