//! What the front ends share. A grammar that names its rules as `roles.rs` does gets its syntax
//! tree, its tokens, its syntax errors and its formatter from here; it writes Rust only for
//! constructs of its own.

pub mod foreign;
mod format;
mod literal;
mod operands;
mod operators;
mod roles;
mod statement;
mod syntax_error;
mod tokens;

use pest::error::Error;
use pest::iterators::{Pair, Pairs};

pub use format::format;
pub use literal::{DASHES, is_double_quoted, unquote};
pub use operators::{Associativity, Grouping};
pub use roles::{Role, Roles};
#[cfg(test)]
pub use syntax_error::assert_each_slip_fires;
pub use syntax_error::{Slip, explain};
pub use tokens::{Token, TokenKind, keywords, token_table, tokens};

use crate::ast::{Expr, Name, Program, StmtKind};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Source, Span};

pub type Built<T> = Result<T, Diagnostic>;

pub struct Parsed {
    pub program: Program,
    pub warnings: Vec<Diagnostic>,
}

/// Why a text has no syntax tree.
pub enum Refusal {
    /// The grammar does not match it. [`explain`] finds out why, which takes much longer.
    Mismatch,
    Errors(Vec<Diagnostic>),
}

/// The part of a front end that `grammar!` writes.
pub trait Generated: pest::RuleType + 'static {
    fn roles() -> &'static Roles<Self>;
    fn role(self) -> Role;
    fn parse(self, text: &str) -> Result<Pairs<'_, Self>, Error<Self>>;
}

/// Declares the enum `Rule` for a grammar file, given by its path from `src`, and a test of its
/// slips.
macro_rules! grammar {
    ($file:literal) => {
        #[derive(pest_derive::Parser)]
        #[grammar = "syntax/common.pest"]
        #[grammar = $file]
        struct Parser;

        impl $crate::syntax::Generated for Rule {
            fn roles() -> &'static $crate::syntax::Roles<Rule> {
                static ROLES: std::sync::LazyLock<$crate::syntax::Roles<Rule>> =
                    std::sync::LazyLock::new(|| {
                        $crate::syntax::Roles::new(Rule::all_rules(), |r| r as usize)
                    });
                &ROLES
            }

            fn role(self) -> $crate::syntax::Role {
                Self::roles().at(self as usize)
            }

            fn parse(
                self,
                text: &str,
            ) -> Result<pest::iterators::Pairs<'_, Rule>, pest::error::Error<Rule>> {
                <Parser as pest::Parser<Rule>>::parse(self, text)
            }
        }

        #[test]
        fn each_slip_fires() {
            $crate::syntax::assert_each_slip_fires::<Rule>(&(LANGUAGE.rules)(false));
        }
    };
}
pub(crate) use grammar;

/// The part of a front end that is written by hand, implemented on its `Rule`.
pub trait Grammar: Generated {
    /// What the front end remembers while it builds the tree.
    type Memory: Default;

    /// How operators group under `--classic`.
    const CLASSIC: Grouping = Grouping::USUAL;
    /// The words that open a block, with the words that close them. Brackets are known already.
    const BLOCKS: &[(&str, &str)] = &[];
    /// Blameless first lines of each kind of block, to stand in for a faulty one.
    const HEADS: &[&str] = &["if (true) {", "if (true)", "if (true) { }"];
    /// The mistakes that are peculiar to this language.
    const SLIPS: &[Slip] = &[];
    const HAS_ESCAPES: bool = true;

    fn keyword_kind(_word: &str) -> TokenKind {
        TokenKind::Keyword
    }

    /// Builds a statement. A language overrides this to catch rules of its own.
    fn statement(builder: &mut Builder<Self>, pair: Pair<Self>) -> Built<StmtKind> {
        builder.shared_statement(pair)
    }

    /// Builds an operand. A language overrides this to catch rules of its own.
    fn operand(builder: &mut Builder<Self>, pair: Pair<Self>) -> Built<Expr> {
        builder.shared_operand(pair)
    }
}

/// The kinds of nesting, each limited on its own.
#[derive(Clone, Copy)]
pub enum Nesting {
    Blocks,
    Groups,
    Arguments,
}

/// Turns pest's pairs into the syntax tree.
pub struct Builder<'a, G: Grammar> {
    pub source: &'a Source,
    pub classic: bool,
    pub memory: G::Memory,
    pub warnings: Vec<Diagnostic>,
    /// Of the statements that could not be built.
    errors: Vec<Diagnostic>,
    /// Where in the source the text that the pairs came from starts.
    offset: usize,
    depths: [usize; 3],
    open_operators: usize,
    /// The height of the highest expression inside the operand that is being built.
    highest: usize,
}

/// Matches the start of a text against a rule that every grammar has.
fn parse_as<G: Grammar>(role: Role, text: &str) -> Result<Pairs<'_, G>, Error<G>> {
    G::roles().rule(role).parse(text)
}

pub fn parse<G: Grammar>(source: &Source, classic: bool) -> Result<Parsed, Refusal> {
    build::<G>(source, classic, |builder, whole| builder.statements(whole))
}

/// Parses `source` with the rule `program` and hands the result to `build_program`.
pub fn build<G: Grammar>(
    source: &Source,
    classic: bool,
    build_program: impl FnOnce(&mut Builder<G>, Pair<G>) -> Built<Program>,
) -> Result<Parsed, Refusal> {
    let mut pairs = parse_as::<G>(Role::Program, &source.text).map_err(|_| Refusal::Mismatch)?;
    let mut builder = Builder {
        source,
        classic,
        memory: G::Memory::default(),
        warnings: Vec::from_iter(tokens::pasted_text_warning::<G>(source)),
        errors: Vec::new(),
        offset: 0,
        depths: [0; 3],
        open_operators: 0,
        highest: 0,
    };
    let whole = pairs.next().ok_or_else(|| malformed(Span::default()));
    match whole.and_then(|whole| build_program(&mut builder, whole)) {
        Ok(program) if builder.errors.is_empty() => Ok(Parsed {
            program,
            warnings: builder.warnings,
        }),
        built => {
            builder.errors.extend(built.err());
            Err(Refusal::Errors(builder.errors))
        }
    }
}

/// A grammar and its builder disagree: a fault in chalkc, not in the program.
pub fn malformed(span: Span) -> Diagnostic {
    Diagnostic::error(span, "chalkc parsed this but cannot make sense of it")
        .hint("please report this as a bug")
}

pub fn too_deep(span: Span) -> Diagnostic {
    let title = format!("this is nested more than {} levels deep", limits::NESTING);
    Diagnostic::error(span, title).hint("move the inner part into a variable or a function")
}

pub fn type_too_deep(span: Span) -> Diagnostic {
    let title = format!(
        "this type is nested more than {} levels deep",
        limits::NESTING
    );
    Diagnostic::error(span, title)
        .hint("use fewer collections, maps and records inside one another")
}

pub fn too_long(span: Span) -> Diagnostic {
    let most = limits::OPERATORS;
    let title = format!("this expression has more than {most} operators");
    Diagnostic::error(span, title).hint("compute it in several statements")
}

/// The children of a pair that carry meaning, which leaves out punctuation and keywords.
#[derive(Clone)]
pub struct Parts<'i, G> {
    pairs: Pairs<'i, G>,
    parent: Span,
}

impl<'i, G: Grammar> Iterator for Parts<'i, G> {
    type Item = Pair<'i, G>;

    fn next(&mut self) -> Option<Pair<'i, G>> {
        self.pairs
            .find(|pair| pair.as_rule().role() != Role::Punctuation)
    }
}

impl<'i, G: Grammar> Parts<'i, G> {
    /// The next part, which the grammar guarantees.
    pub fn required(&mut self) -> Built<Pair<'i, G>> {
        self.next().ok_or_else(|| malformed(self.parent))
    }

    /// The next part, if it has this role.
    pub fn optional(&mut self, role: Role) -> Option<Pair<'i, G>> {
        let mut ahead = self.clone();
        let pair = ahead.next().filter(|pair| pair.as_rule().role() == role)?;
        *self = ahead;
        Some(pair)
    }
}

impl<G: Grammar> Builder<'_, G> {
    pub fn span(&self, pair: &Pair<G>) -> Span {
        let span = pair.as_span();
        Span::new(self.offset + span.start(), self.offset + span.end())
    }

    pub fn parts<'i>(&self, pair: Pair<'i, G>) -> Parts<'i, G> {
        Parts {
            parent: self.span(&pair),
            pairs: pair.into_inner(),
        }
    }

    pub fn name(&self, pair: &Pair<G>) -> Name {
        Name::new(pair.as_str(), self.span(pair))
    }

    pub fn nested<T>(
        &mut self,
        kind: Nesting,
        span: Span,
        build: impl FnOnce(&mut Self) -> Built<T>,
    ) -> Built<T> {
        if self.depths[kind as usize] == limits::NESTING {
            return Err(too_deep(span));
        }
        self.depths[kind as usize] += 1;
        let built = build(self);
        self.depths[kind as usize] -= 1;
        built
    }

    /// Reads a part of the source again, as an expression, if the whole of it is one.
    pub fn reparse(&mut self, span: Span) -> Option<Built<Expr>> {
        let text = self.source.slice(span);
        let pair = match parse_as::<G>(Role::Expression, text) {
            Err(error) if syntax_error::is_too_deep(&error) => return Some(Err(too_deep(span))),
            matched => matched.ok()?.next()?,
        };
        if pair.as_span().end() < text.len() {
            return None;
        }
        let outer = std::mem::replace(&mut self.offset, span.start());
        let expression = self.expression(pair);
        self.offset = outer;
        Some(expression)
    }
}
