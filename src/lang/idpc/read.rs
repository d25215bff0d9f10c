//! Reads a listing back into a syntax tree. Values on the stack become expressions, and each
//! pattern of labels becomes the statement it was written for, so that no jump is left.

use std::collections::VecDeque;

use pest::iterators::Pair;
use rustc_hash::FxHashSet;

use super::{FOR, IF, LoopLabels, OPERATORS, RANGE, Rule, TERNARY, WHILE, is_word_char};
use crate::ast::pieces::{Pieces, Tree};
use crate::ast::{
    BinaryOp, Block, Declaration, Expr, ExprKind, Name, Operator, Program, Stmt, StmtKind, Type,
    TypeKind, UnaryOp,
};
use crate::diagnostic::{Diagnostic, count, near_miss};
use crate::limits;
use crate::source::{Source, Span};
use crate::syntax::{Builder, Built, DASHES, is_double_quoted, too_deep, too_long, unquote};

/// Instructions that end a run of statements.
const LABELS: &str = "BEGIN END JUMP LOOP EXIT_IF ELSE_BEGIN ELSE_END IFEND TERNARY_COND COND1 \
    COND2 TERNARY_EXIT WHILE_END FOR_EVALUATE FOREND PYTHON_EVALUATE FOR_PYTHON_END";
const OTHERS: &str = "INTEGER BOOLEAN STRING ASSIGNINT ASSIGNBOOLEAN ASSIGNSTRING STORE INCREMENT \
    DECREMENT PRINT PRINT_STRING PRINT_VALUE PUSH PUSH_BOOLEAN PUSH_STRING LOAD COMPARE NEGATE \
    MINUS CALL CALL_STATEMENT IFBEGIN TERNARY_ENTER WHILE_BEGIN FORBEGIN FOR_PYTHON_BEGIN";

struct Line {
    opcode: Name,
    arguments: Vec<Name>,
    span: Span,
}

/// An entry of the stack, with what the limits need to know of it.
struct Value {
    tree: Tree,
    /// The length of its longest chain of operators.
    operators: usize,
    /// How many calls it has inside one another.
    calls: usize,
}

struct Reader<'a> {
    source: &'a Source,
    lines: VecDeque<Line>,
    stack: Vec<Value>,
    pieces: Pieces,
    declared: FxHashSet<String>,
    depth: usize,
}

pub fn program(builder: &mut Builder<Rule>, pair: Pair<Rule>) -> Built<Program> {
    let lines = builder.parts(pair).map(|line| {
        let mut words = builder.parts(line);
        let opcode = builder.name(&words.required()?);
        let arguments: Vec<Name> = words.map(|word| builder.name(&word)).collect();
        let span = opcode.span.to(arguments.last().unwrap_or(&opcode).span);
        Ok(Line {
            opcode,
            arguments,
            span,
        })
    });
    let lines = lines.collect::<Built<_>>()?;
    let mut reader = Reader {
        source: builder.source,
        lines,
        stack: Vec::new(),
        pieces: Pieces::default(),
        declared: FxHashSet::default(),
        depth: 0,
    };
    reader.label(&["BEGIN"])?;
    let program = reader.block()?;
    reader.label(&["END"])?;
    match reader.lines.front() {
        Some(line) => Err(Diagnostic::error(line.span, "nothing may follow `END`")),
        None => Ok(program),
    }
}

impl Line {
    fn exactly<const N: usize>(&self) -> Built<&[Name; N]> {
        let title = || format!("`{}` takes {}", self.opcode.text, count(N, "operand"));
        self.arguments
            .as_slice()
            .try_into()
            .map_err(|_| Diagnostic::error(self.span, title()))
    }

    fn is_label(&self) -> bool {
        LABELS.split(' ').any(|label| label == self.opcode.text)
    }

    fn variable(&self) -> Built<Name> {
        variable(&self.exactly::<1>()?[0])
    }
}

impl Value {
    fn leaf(expr: Expr) -> Value {
        Value {
            tree: Tree::leaf(expr),
            operators: 0,
            calls: 0,
        }
    }
}

fn variable(word: &Name) -> Built<Name> {
    let is_name = word.text.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.text.chars().all(is_word_char);
    if !is_name {
        let title = format!("`{}` is not a name", word.text);
        return Err(Diagnostic::error(word.span, title));
    }
    Ok(word.clone())
}

fn integer(word: &Name) -> Built<Expr> {
    let digits = word.text.strip_prefix(DASHES).unwrap_or(&word.text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let title = format!("`{}` is not an integer", word.text);
        return Err(Diagnostic::error(word.span, title));
    }
    let number = Expr::new(ExprKind::Number(digits.to_owned()), word.span);
    Ok(if digits.len() < word.text.len() {
        Expr::unary(UnaryOp::Negate, word.span, number)
    } else {
        number
    })
}

/// `true` or `false`, which the original compiler may have left inside `not(…)`.
fn boolean(word: &Name) -> Built<Expr> {
    let (mut text, mut negated) = (word.text.as_str(), false);
    while let Some(inner) = text
        .strip_prefix("not(")
        .and_then(|rest| rest.strip_suffix(')'))
    {
        (text, negated) = (inner, !negated);
    }
    let title = || format!("`{}` is neither `true` nor `false`", word.text);
    let value: bool = text
        .parse()
        .map_err(|_| Diagnostic::error(word.span, title()))?;
    Ok(Expr::new(ExprKind::Boolean(value != negated), word.span))
}

fn bare_text(words: &[Name], span: Span) -> Expr {
    let words: Vec<&str> = words.iter().map(|word| word.text.as_str()).collect();
    Expr::new(ExprKind::String(words.join(" ")), span)
}

impl Reader<'_> {
    /// Takes the line that must come next. A label's number is ignored: labels pair up by nesting.
    fn label(&mut self, words: &[&str]) -> Built<Span> {
        let wanted = words.join(" ");
        let Some(line) = self.lines.pop_front() else {
            let end = Span::at(self.source.text.trim_end().len());
            let title = format!("the listing ends where `{wanted}` should stand");
            return Err(Diagnostic::error(end, title));
        };
        let mut found: Vec<&str> = std::iter::once(&line.opcode)
            .chain(&line.arguments)
            .map(|w| &*w.text)
            .collect();
        found.pop_if(|last| last.parse::<u32>().is_ok());
        if found == words {
            return Ok(line.span);
        }
        let found = self.source.slice(line.span);
        let title = format!("expected `{wanted}`, but found `{found}`");
        Err(Diagnostic::error(line.span, title)
            .hint("labels and jumps must follow the pattern of an if, a ternary or a loop"))
    }

    fn labels(&mut self, labels: &[&[&str]]) -> Built<()> {
        labels
            .iter()
            .try_for_each(|words| self.label(words).map(drop))
    }

    fn pop(&mut self, user: Span) -> Built<Value> {
        self.stack.pop().ok_or_else(|| {
            let instruction = self.source.slice(user);
            let title = format!("`{instruction}` needs a value that is not on the stack");
            Diagnostic::error(user, title).hint("`PUSH` or `LOAD` one first")
        })
    }

    /// The value that a statement uses.
    fn pop_whole(&mut self, user: Span) -> Built<Expr> {
        let root = self.pop(user)?.tree;
        Ok(self.pieces.finish(root).expr)
    }

    fn require_empty_stack(&self) -> Built<()> {
        let Some(value) = self.stack.last() else {
            return Ok(());
        };
        let error = Diagnostic::error(value.tree.expr.span, "this value is left on the stack");
        Err(error.hint(match value.tree.expr.kind {
            ExprKind::Call(..) => "`STORE` it, or write `CALL_STATEMENT` if it is not wanted",
            _ => "`STORE` it or remove it",
        }))
    }

    /// Runs the instructions that only work on the stack.
    fn values(&mut self) -> Built<()> {
        while let Some(line) = self.lines.pop_front() {
            if !self.value(&line)? {
                self.lines.push_front(line);
                break;
            }
        }
        Ok(())
    }

    fn value(&mut self, line: &Line) -> Built<bool> {
        let span = line.span;
        let value = match line.opcode.text.as_str() {
            "PUSH" => Value::leaf(integer(&line.exactly::<1>()?[0])?),
            "PUSH_BOOLEAN" => Value::leaf(boolean(&line.exactly::<1>()?[0])?),
            "PUSH_STRING" => {
                let [literal] = line.exactly()?;
                if !is_double_quoted(&literal.text) {
                    let title = "`PUSH_STRING` takes a string in double quotes";
                    return Err(Diagnostic::error(literal.span, title));
                }
                let kind = ExprKind::String(unquote(&literal.text, literal.span, true)?);
                Value::leaf(Expr { kind, span })
            }
            "LOAD" => Value::leaf(line.variable()?.to_expr()),
            "COMPARE" => {
                let [counter, bound] = line.exactly()?;
                let bound = variable(bound)
                    .map(|name| name.to_expr())
                    .or_else(|_| integer(bound))?;
                let op = BinaryOp::Less;
                let test = Expr::binary(Operator { op, span }, variable(counter)?.to_expr(), bound);
                Value {
                    operators: 1,
                    ..Value::leaf(test)
                }
            }
            "CALL" => self.call(line)?,
            // The original compiler wrote these in front of an `ASSIGNBOOLEAN` that holds the whole
            // value.
            "TRUE" | "FALSE" | "NEGATE"
                if self.stack.is_empty() && self.leads_to_assigned_boolean() =>
            {
                return Ok(true);
            }
            opcode @ ("NEGATE" | "MINUS") => {
                line.exactly::<0>()?;
                let operand = self.pop(span)?;
                // In brackets, so that `MINUS` is never taken for the sign of a literal.
                let group = self.pieces.node([operand.tree], |[operand]| Expr {
                    span: operand.span,
                    kind: ExprKind::Group(Box::new(operand)),
                });
                let op = if opcode == "MINUS" {
                    UnaryOp::Negate
                } else {
                    UnaryOp::Not
                };
                let signed = self.pieces.node([group], |[group]| Expr {
                    kind: ExprKind::Unary(op, Box::new(group)),
                    span,
                });
                Value {
                    tree: signed,
                    operators: operand.operators + 2,
                    calls: operand.calls,
                }
            }
            opcode => {
                let Some(&(_, op)) = OPERATORS.iter().find(|entry| entry.0 == opcode) else {
                    return Ok(false);
                };
                line.exactly::<0>()?;
                let (right, left) = (self.pop(span)?, self.pop(span)?);
                let operator = Operator { op, span };
                Value {
                    tree: self.pieces.node([left.tree, right.tree], |[left, right]| {
                        Expr::binary(operator, left, right)
                    }),
                    operators: left.operators.max(right.operators) + 1,
                    calls: left.calls.max(right.calls),
                }
            }
        };
        if value.operators > limits::OPERATORS {
            return Err(too_long(span));
        }
        self.stack.push(value);
        Ok(true)
    }

    /// `CALL name count`, or `CALL_STATEMENT`. The last argument is on top of the stack.
    fn call(&mut self, line: &Line) -> Built<Value> {
        let (opcode, span) = (&line.opcode.text, line.span);
        let example =
            format!("give a function and its number of arguments, as in `{opcode} max 2`");
        let [name, wanted] = line.exactly().map_err(|error| error.hint(&example))?;
        let name = variable(name)?;
        let wanted: usize = wanted.text.parse().map_err(|_| {
            let title = format!("`{}` is not a number of arguments", wanted.text);
            Diagnostic::error(wanted.span, title).hint(&example)
        })?;
        let Some(first) = self.stack.len().checked_sub(wanted) else {
            let (wanted, held) = (count(wanted, "value"), self.stack.len());
            let title = format!("this call needs {wanted}, but the stack holds {held}");
            return Err(Diagnostic::error(span, title).hint("`PUSH` or `LOAD` each argument first"));
        };
        let (mut arguments, mut operators, mut calls) = (Vec::new(), 0, 1);
        for argument in self.stack.drain(first..) {
            arguments.push(argument.tree);
            operators = operators.max(argument.operators);
            calls = calls.max(argument.calls + 1);
        }
        if calls > limits::NESTING {
            return Err(too_deep(span));
        }
        let build = |arguments| Expr::new(ExprKind::Call(name, arguments), span);
        Ok(Value {
            tree: self.pieces.wide_node(arguments, build),
            operators,
            calls,
        })
    }

    fn leads_to_assigned_boolean(&self) -> bool {
        let next = self.lines.front().map_or("", |line| &line.opcode.text);
        ["ASSIGNBOOLEAN", "NEGATE", "TRUE", "FALSE"].contains(&next)
    }

    fn block(&mut self) -> Built<Block> {
        let mut block = Block::new();
        loop {
            self.values()?;
            let Some(line) = self.lines.pop_front_if(|line| !line.is_label()) else {
                self.require_empty_stack()?;
                return Ok(block);
            };
            block.push(Stmt {
                kind: self.statement(&line)?,
                span: line.span,
            });
            self.require_empty_stack()?;
        }
    }

    fn inner_block(&mut self, opener: Span) -> Built<Block> {
        if self.depth == limits::NESTING {
            return Err(too_deep(opener));
        }
        self.depth += 1;
        let block = self.block();
        self.depth -= 1;
        block
    }

    fn statement(&mut self, line: &Line) -> Built<StmtKind> {
        let span = line.span;
        let print = |value: Expr| StmtKind::Print {
            value,
            line_end: true,
        };
        let step = |op: BinaryOp, name: Name| {
            StmtKind::Expression(Expr::step(Operator { op, span }, name.to_expr()))
        };
        Ok(match line.opcode.text.as_str() {
            "INTEGER" => self.declare(line, TypeKind::Number, line.variable()?, None),
            "BOOLEAN" => self.declare(line, TypeKind::Boolean, line.variable()?, None),
            "STRING" => self.declare(line, TypeKind::String, line.variable()?, None),
            "ASSIGNINT" => {
                self.assign(line, TypeKind::Number, integer(&line.exactly::<2>()?[1])?)?
            }
            "ASSIGNBOOLEAN" => {
                self.assign(line, TypeKind::Boolean, boolean(&line.exactly::<2>()?[1])?)?
            }
            "ASSIGNSTRING" => {
                let words = line.arguments.get(1..).unwrap_or(&[]);
                self.assign(line, TypeKind::String, bare_text(words, span))?
            }
            "STORE" => StmtKind::assign(line.variable()?.to_expr(), self.pop_whole(span)?),
            "INCREMENT" => step(BinaryOp::Add, line.variable()?),
            "DECREMENT" => step(BinaryOp::Subtract, line.variable()?),
            "PRINT" => print(line.variable()?.to_expr()),
            "PRINT_STRING" => print(bare_text(&line.arguments, span)),
            "PRINT_VALUE" => print(line.exactly::<0>().and_then(|_| self.pop_whole(span))?),
            "CALL_STATEMENT" => {
                let call = self.call(line)?;
                StmtKind::Expression(self.pieces.finish(call.tree).expr)
            }
            "IFBEGIN" => self.conditional(false, span)?,
            "TERNARY_ENTER" => self.conditional(true, span)?,
            "WHILE_BEGIN" => self.repeat(&WHILE, span)?,
            "FORBEGIN" => self.repeat(&FOR, span)?,
            "FOR_PYTHON_BEGIN" => self.repeat(&RANGE, span)?,
            opcode => {
                let known = LABELS
                    .split(' ')
                    .chain(OTHERS.split(' '))
                    .chain(OPERATORS.iter().map(|entry| entry.0));
                let title = format!("`{opcode}` is not an instruction");
                let error = Diagnostic::error(line.opcode.span, title);
                return Err(error.suggest(near_miss(opcode, known)));
            }
        })
    }

    fn declare(
        &mut self,
        line: &Line,
        kind: TypeKind,
        name: Name,
        value: Option<Expr>,
    ) -> StmtKind {
        self.declared.insert(name.text.clone());
        StmtKind::Declare(Declaration {
            ty: Type {
                kind,
                span: line.opcode.span,
            },
            variables: vec![(name, value)],
        })
    }

    fn assign(&mut self, line: &Line, kind: TypeKind, value: Expr) -> Built<StmtKind> {
        let missing =
            || Diagnostic::error(line.span, format!("`{}` needs a name", line.opcode.text));
        let name = variable(line.arguments.first().ok_or_else(missing)?)?;
        self.lines.pop_front_if(|next| next.opcode.text == "STORE");
        Ok(if self.declared.contains(&name.text) {
            StmtKind::assign(name.to_expr(), value)
        } else {
            self.declare(line, kind, name, Some(value))
        })
    }

    fn condition(&mut self, test: &[&str]) -> Built<Expr> {
        self.require_empty_stack()?;
        self.values()?;
        let test = self.label(test)?;
        let condition = self.pop_whole(test)?;
        self.require_empty_stack()?;
        Ok(condition)
    }

    fn conditional(&mut self, ternary: bool, opener: Span) -> Built<StmtKind> {
        let labels = if ternary { &TERNARY } else { &IF };
        let condition = self.condition(labels.test)?;
        self.labels(labels.before_first)?;
        let arms = vec![(condition, self.inner_block(opener)?)];
        self.labels(&labels.between)?;
        let otherwise = self.inner_block(opener)?;
        self.labels(&labels.end)?;
        Ok(StmtKind::If {
            arms,
            otherwise,
            ternary,
        })
    }

    fn repeat(&mut self, labels: &LoopLabels, opener: Span) -> Built<StmtKind> {
        let mut start = None;
        if labels.test != labels.begin {
            start = Some(self.inner_block(opener)?);
            self.label(&[labels.test])?;
        }
        let condition = self.condition(&["JUMP", labels.end])?;
        let body = self.inner_block(opener)?;
        self.labels(&[&["LOOP", labels.test], &[labels.end]])?;
        Ok(match start {
            Some(start) => StmtKind::For {
                start,
                condition: Some(condition),
                step: Block::new(),
                body,
            },
            None => StmtKind::While { condition, body },
        })
    }
}
