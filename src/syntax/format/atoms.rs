//! A program as a row of *atoms*: its tokens, each with its place in the parse.
//!
//! An atom is not always a whole token. To a tokeniser `--` is one, but in SLANG's `a--1` the parser
//! finds two operators.

use pest::Token as Event;
use pest::iterators::{Pair, Pairs};
use rustc_hash::FxHashSet;

use crate::source::{Source, Span};
use crate::syntax::{Grammar, Role, Token, TokenKind, parse_as, tokens};

pub struct Atom<'a> {
    pub text: &'a str,
    pub span: Span,
    /// Of the innermost rule that covers it.
    pub role: Role,
    /// Of the innermost rule that is more than punctuation.
    pub within: Role,
    /// It is one rule with the atom before, as are the words of deepC's bare text.
    pub is_continuation: bool,
    /// The innermost one, as an index into [`Atoms::statements`].
    pub statement: usize,
    /// Those between the atom before and this one.
    pub comments: Vec<Span>,
}

impl Atom<'_> {
    fn is_sign(&self, signs: &[&str]) -> bool {
        !self.is_continuation && signs.contains(&self.text)
    }

    /// Whether it is a brace of a block, and not of a value.
    pub fn is_brace(&self, brace: &str) -> bool {
        self.is_sign(&[brace]) && self.within != Role::Aggregate
    }

    pub fn opens_bracket(&self) -> bool {
        self.is_sign(&["(", "[", "{"]) && !self.is_brace("{")
    }

    pub fn closes_bracket(&self) -> bool {
        self.is_sign(&[")", "]", "}"]) && !self.is_brace("}")
    }

    pub fn clings_to_left(&self) -> bool {
        self.closes_bracket() || self.is_sign(&[",", ";", "."])
    }

    /// Such as `then`, and unlike `true` or `and`.
    pub fn is_structural_word(&self) -> bool {
        self.role == Role::Punctuation && self.text.starts_with(char::is_alphabetic)
    }
}

/// Whatever belongs on a line of its own: a statement, a function, a field or a case.
pub struct Statement {
    pub parent: usize,
    pub depth: usize,
    /// The indices of its first atom and its last.
    pub extent: Option<(usize, usize)>,
    /// Those directly inside it.
    pub inner: Vec<usize>,
    /// It is in a block, which something closes, unlike the `x` of `if (a) x;`.
    pub is_in_block: bool,
}

/// The statement that holds all others.
pub const PROGRAM: usize = 0;

pub struct Atoms<'a> {
    pub text: &'a str,
    pub code: Vec<Atom<'a>>,
    pub last_comments: Vec<Span>,
    pub statements: Vec<Statement>,
}

/// A rule that has started and not ended.
#[derive(Clone, Copy)]
struct Open {
    role: Role,
    within: Role,
    statement: usize,
}

pub fn read<G: Grammar>(source: &Source) -> Option<Atoms<'_>> {
    let pairs = parse_as::<G>(Role::Program, &source.text).ok()?;
    let tokens = tokens::<G>(source);
    let case_blocks = case_blocks(pairs.clone());
    let mut atoms = Atoms {
        text: &source.text,
        code: Vec::new(),
        last_comments: Vec::new(),
        statements: vec![Statement::inside(PROGRAM, 0, true)],
    };
    let (mut open, mut rest) = (Vec::<Open>::new(), &tokens[..]);
    let (mut position, mut has_just_started) = (0, false);
    for event in pairs.tokens() {
        let (Event::Start { pos, .. } | Event::End { pos, .. }) = &event;
        let is_start = matches!(event, Event::Start { .. });
        if let Some(&rule) = open.last() {
            let is_leaf = has_just_started && !is_start;
            rest = atoms.add_stretch(Span::new(position, pos.pos()), rest, rule, is_leaf);
        }
        (position, has_just_started) = (pos.pos(), is_start);
        match event {
            Event::Start { rule, .. } => {
                let role = match rule.role() {
                    Role::Statement if case_blocks.contains(&position) => Role::Block,
                    role => role,
                };
                let started = atoms.start(role, open.last().copied());
                open.push(started);
            }
            Event::End { .. } => drop(open.pop()),
        }
    }
    Some(atoms)
}

/// Where the blocks start that are the whole of a case. They are laid out like the block of an `if`,
/// and not as statements one level further in.
fn case_blocks<G: Grammar>(pairs: Pairs<G>) -> FxHashSet<usize> {
    let cases = pairs
        .flatten()
        .filter(|pair| pair.as_rule().role() == Role::Case);
    let sole_block = |case: Pair<G>| {
        let mut body = case
            .into_inner()
            .filter(|part| part.as_rule().role() == Role::Statement);
        let first = body
            .next()
            .filter(|first| first.as_str().starts_with('{'))?;
        body.next().is_none().then(|| first.as_span().start())
    };
    cases.filter_map(sole_block).collect()
}

impl Statement {
    fn inside(parent: usize, depth: usize, is_in_block: bool) -> Statement {
        Statement {
            parent,
            depth,
            extent: None,
            inner: Vec::new(),
            is_in_block,
        }
    }
}

impl Atoms<'_> {
    fn start(&mut self, role: Role, outer: Option<Open>) -> Open {
        let Some(outer) = outer else {
            return Open {
                role,
                within: role,
                statement: PROGRAM,
            };
        };
        let is_statement = match (outer.role, role) {
            (_, Role::Statement | Role::Case) => true,
            // Such as an instruction of deepC's intermediate code.
            (Role::Program, Role::Own) => true,
            // A declaration that is a statement already, or that starts a `for`.
            (Role::Statement | Role::ForClause, _) => false,
            // A function of SLANG, or a field of a record.
            (_, role) => matches!(role, Role::Function | Role::Declaration),
        };
        let mut statement = outer.statement;
        if is_statement {
            let is_in_block = matches!(
                outer.role,
                Role::Program | Role::Block | Role::Body | Role::Own
            );
            let depth = self.statements[statement].depth + 1;
            self.statements
                .push(Statement::inside(statement, depth, is_in_block));
            statement = self.statements.len() - 1;
        }
        let within = if role == Role::Punctuation {
            outer.within
        } else {
            role
        };
        Open {
            role,
            within,
            statement,
        }
    }

    /// Adds what lies in a stretch of the text where no rule starts or ends. Gives the tokens that
    /// reach beyond it.
    fn add_stretch<'t>(
        &mut self,
        stretch: Span,
        tokens: &'t [Token],
        rule: Open,
        is_leaf: bool,
    ) -> &'t [Token] {
        let first = self.code.len();
        let is_started = |token: &&Token| token.span.start() < stretch.end();
        for token in tokens.iter().take_while(is_started) {
            let start = token.span.start().max(stretch.start());
            let span = Span::new(start, token.span.end().min(stretch.end()));
            if span.range().is_empty() {
                continue;
            } else if token.kind == TokenKind::Comment {
                self.last_comments.push(span);
            } else {
                self.add(span, rule, is_leaf && self.code.len() > first);
            }
        }
        let is_over = |token: &&Token| token.span.end() <= stretch.end();
        &tokens[tokens.iter().take_while(is_over).count()..]
    }

    fn add(&mut self, span: Span, rule: Open, is_continuation: bool) {
        let (index, text) = (self.code.len(), &self.text[span.range()]);
        // Some grammars put a `;` between statements, but to the eye it ends the one before.
        let statement = match text {
            ";" => self.code.last().map_or(PROGRAM, |before| before.statement),
            _ => rule.statement,
        };
        self.code.push(Atom {
            text,
            span,
            role: rule.role,
            within: rule.within,
            is_continuation,
            statement,
            comments: std::mem::take(&mut self.last_comments),
        });
        let mut holder = statement;
        while holder != PROGRAM {
            let Statement { extent, parent, .. } = self.statements[holder];
            if extent.is_none() {
                self.statements[parent].inner.push(holder);
            }
            self.statements[holder].extent =
                Some((extent.map_or(index, |(first, _)| first), index));
            holder = parent;
        }
    }

    pub fn starts_statement(&self, index: usize) -> bool {
        let extent = self.statements[self.code[index].statement].extent;
        extent.is_some_and(|(first, _)| first == index)
    }
}
