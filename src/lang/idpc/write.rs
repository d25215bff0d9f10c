//! `emit idpc`: a checked deepC program as a listing.
//!
//! Nothing may be left out in silence, so the matches on statements and on operations name every
//! kind, and a new one does not compile until it has its place here.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{FOR, IF, LoopLabels, OPERATORS, RANGE, TERNARY, WHILE, is_word_char};
use crate::ast::{
    BinaryOp, Block, Declaration, Expr, ExprKind, Name, Program, Rules, StmtKind, TypeKind, UnaryOp,
};
use crate::source::escapes::quote;

pub fn listing(program: &Program, rules: &Rules) -> String {
    let mut writer = Writer {
        steps_first: rules.steps_first,
        ..Writer::default()
    };
    writer.line(&["BEGIN"]);
    writer.block(program);
    writer.line(&["END"]);
    writer.text
}

#[derive(Default)]
struct Writer<'a> {
    text: String,
    steps_first: bool,
    declared: FxHashSet<&'a str>,
    /// How many loops of each kind are open, which is the number in their labels.
    open_loops: FxHashMap<&'static str, usize>,
}

fn integer_literal(value: &Expr) -> Option<String> {
    match &value.kind {
        ExprKind::Number(digits) => Some(digits.clone()),
        ExprKind::Unary(UnaryOp::Negate, operand)
            if let ExprKind::Number(digits) = &operand.kind =>
        {
            Some(format!("-{digits}"))
        }
        _ => None,
    }
}

/// Whether text survives being written without quotes.
fn is_bare(text: &str) -> bool {
    text.split(' ')
        .all(|word| !word.is_empty() && word.chars().all(is_word_char))
}

/// The `ASSIGN…` instruction that can carry this value, and the value as it is written there.
fn literal(value: &Expr) -> Option<(&'static str, String)> {
    match &value.kind {
        ExprKind::Boolean(value) => Some(("ASSIGNBOOLEAN", value.to_string())),
        ExprKind::String(text) if is_bare(text) => Some(("ASSIGNSTRING", text.clone())),
        _ => Some(("ASSIGNINT", integer_literal(value)?)),
    }
}

impl<'a> Writer<'a> {
    fn line(&mut self, words: &[&str]) {
        self.text += &words.join(" ");
        self.text.push('\n');
    }

    fn lines(&mut self, lines: &[&[&str]]) {
        for line in lines {
            self.line(line);
        }
    }

    fn block(&mut self, block: &'a Block) {
        for statement in block {
            self.statement(&statement.kind);
        }
    }

    fn statement(&mut self, statement: &'a StmtKind) {
        match statement {
            StmtKind::Declare(declaration) => self.declaration(declaration),
            StmtKind::Assign { target, value, .. } if let ExprKind::Name(name) = &target.kind => {
                match literal(value).filter(|(instruction, _)| *instruction != "ASSIGNINT") {
                    Some((instruction, literal)) => self.line(&[instruction, name, &literal]),
                    None => self.expression(value),
                }
                self.line(&["STORE", name]);
            }
            StmtKind::Expression(expression)
                if let ExprKind::Step(step, target) = &expression.kind
                    && let ExprKind::Name(name) = &target.kind =>
            {
                match step.op {
                    BinaryOp::Add => self.line(&["INCREMENT", name]),
                    _ => self.line(&["DECREMENT", name]),
                }
            }
            StmtKind::Expression(call) if let ExprKind::Call(name, arguments) = call.root() => {
                let pieces = match &call.kind {
                    ExprKind::Pieces(pieces) => &pieces[..],
                    _ => &[],
                };
                for argument in arguments {
                    self.part(argument, pieces);
                }
                self.call("CALL_STATEMENT", name, arguments);
            }
            StmtKind::Print { value, .. } => match &value.kind {
                ExprKind::Name(name) => self.line(&["PRINT", name]),
                ExprKind::String(text) if is_bare(text) => self.line(&["PRINT_STRING", text]),
                _ => {
                    self.expression(value);
                    self.line(&["PRINT_VALUE"]);
                }
            },
            StmtKind::If {
                arms,
                otherwise,
                ternary,
            } => {
                for (condition, then) in arms {
                    self.conditional(condition, then, otherwise, *ternary);
                }
            }
            StmtKind::While { condition, body } => {
                let test = |writer: &mut Self| writer.expression(condition);
                self.repeat(&WHILE, |_| {}, test, body, |_| {});
            }
            StmtKind::For {
                start,
                condition,
                step,
                body,
            } => {
                let test = |writer: &mut Self| {
                    if let Some(condition) = condition {
                        writer.expression(condition);
                    }
                };
                let start = |writer: &mut Self| writer.block(start);
                self.repeat(&FOR, start, test, body, |writer| writer.block(step));
            }
            StmtKind::Range {
                counter,
                from,
                to,
                body,
            } => self.range(counter, from, to, body),
            StmtKind::Block(block) => self.block(block),
            StmtKind::Assign { .. }
            | StmtKind::Expression(_)
            | StmtKind::Function(_)
            | StmtKind::Record { .. }
            | StmtKind::Enumeration { .. }
            | StmtKind::Global(_)
            | StmtKind::Read(_)
            | StmtKind::Switch { .. }
            | StmtKind::DoWhile { .. }
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Return(_) => self.not_deepc(),
        }
    }

    /// Stands for what deepC's grammar never makes. The reader refuses it, so a listing could not
    /// run with a part missing.
    fn not_deepc(&mut self) {
        self.line(&["NOT_DEEPC"]);
    }

    fn call(&mut self, instruction: &str, name: &Name, arguments: &[Expr]) {
        self.line(&[instruction, &name.text, &arguments.len().to_string()]);
    }

    fn declaration(&mut self, declaration: &'a Declaration) {
        let instruction = match declaration.ty.kind {
            TypeKind::Boolean => "BOOLEAN",
            TypeKind::String => "STRING",
            _ => "INTEGER",
        };
        for (name, value) in &declaration.variables {
            self.declared.insert(&name.text);
            match value.as_ref().and_then(literal) {
                Some((instruction, literal)) => self.line(&[instruction, &name.text, &literal]),
                None => {
                    self.line(&[instruction, &name.text]);
                    if let Some(value) = value {
                        self.expression(value);
                    }
                }
            }
            if value.is_some() {
                self.line(&["STORE", &name.text]);
            }
        }
    }

    fn conditional(
        &mut self,
        condition: &Expr,
        then: &'a Block,
        otherwise: &'a Block,
        ternary: bool,
    ) {
        let labels = if ternary { &TERNARY } else { &IF };
        self.line(&[labels.begin]);
        self.expression(condition);
        self.line(labels.test);
        self.lines(labels.before_first);
        self.block(then);
        self.lines(&labels.between);
        self.block(otherwise);
        self.lines(&labels.end);
    }

    fn range(&mut self, counter: &'a Name, from: &Expr, to: &Expr, body: &'a Block) {
        let name = counter.text.as_str();
        let is_new = self.declared.insert(name);
        let start = |writer: &mut Self| match integer_literal(from) {
            Some(from) => writer.line(&["ASSIGNINT", name, &from]),
            None => {
                if is_new {
                    writer.line(&["INTEGER", name]);
                }
                writer.expression(from);
                writer.line(&["STORE", name]);
            }
        };
        let test = |writer: &mut Self| match integer_literal(to) {
            Some(to) => writer.line(&["COMPARE", name, &to]),
            None => {
                writer.line(&["LOAD", name]);
                writer.expression(to);
                writer.line(&["LESSTHAN"]);
            }
        };
        self.repeat(&RANGE, start, test, body, |writer| {
            writer.line(&["INCREMENT", name])
        });
    }

    fn repeat(
        &mut self,
        labels: &LoopLabels,
        start: impl FnOnce(&mut Self),
        test: impl FnOnce(&mut Self),
        body: &'a Block,
        step: impl FnOnce(&mut Self),
    ) {
        let depth = self.open_loops.get(labels.begin).map_or(1, |open| open + 1);
        self.open_loops.insert(labels.begin, depth);
        let number = depth.to_string();
        self.line(&[labels.begin, &number]);
        start(self);
        if labels.test != labels.begin {
            self.line(&[labels.test, &number]);
        }
        test(self);
        self.line(&["JUMP", labels.end, &number]);
        if self.steps_first {
            step(self);
            self.block(body);
        } else {
            self.block(body);
            step(self);
        }
        self.line(&["LOOP", labels.test, &number]);
        self.line(&[labels.end, &number]);
        self.open_loops.insert(labels.begin, depth - 1);
    }

    fn expression(&mut self, whole: &Expr) {
        self.part(whole, &[]);
    }

    /// Operands first, then their operator. It keeps a stack of its own, since pieces that are put
    /// together again make a very high tree.
    fn part(&mut self, part: &Expr, pieces: &[Expr]) {
        enum Task<'e> {
            /// With the pieces that it may refer to.
            Visit(&'e Expr, &'e [Expr]),
            Finish(&'e Expr),
        }
        let mut tasks = vec![Task::Visit(part, pieces)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Finish(expression) => self.operation(expression),
                Task::Visit(expression, pieces) => match &expression.kind {
                    ExprKind::Pieces(own) => {
                        tasks.extend(own.last().map(|root| Task::Visit(root, own)))
                    }
                    ExprKind::Piece(number) => tasks.push(Task::Visit(&pieces[*number], pieces)),
                    _ if let Some(literal) = integer_literal(expression) => {
                        self.line(&["PUSH", &literal])
                    }
                    _ => {
                        tasks.push(Task::Finish(expression));
                        let operands = expression.children().into_iter().rev();
                        tasks.extend(operands.map(|operand| Task::Visit(operand, pieces)));
                    }
                },
            }
        }
    }

    fn operation(&mut self, expression: &Expr) {
        match &expression.kind {
            ExprKind::Name(name) => self.line(&["LOAD", name]),
            ExprKind::Boolean(value) => self.line(&["PUSH_BOOLEAN", &value.to_string()]),
            ExprKind::String(text) => self.line(&["PUSH_STRING", &quote(text)]),
            ExprKind::Unary(UnaryOp::Not, _) => self.line(&["NEGATE"]),
            ExprKind::Unary(UnaryOp::Negate, _) => self.line(&["MINUS"]),
            ExprKind::Binary(operator, ..) => {
                match OPERATORS.iter().find(|(_, op)| *op == operator.op) {
                    Some((instruction, _)) => self.line(&[instruction]),
                    None => self.not_deepc(),
                }
            }
            ExprKind::Call(name, arguments) => self.call("CALL", name, arguments),
            // All that there is to these has been written already.
            ExprKind::Number(_)
            | ExprKind::Group(_)
            | ExprKind::Unary(UnaryOp::Plus, _)
            | ExprKind::Pieces(_)
            | ExprKind::Piece(_) => {}
            ExprKind::Null
            | ExprKind::Step(..)
            | ExprKind::Conditional(_)
            | ExprKind::Index { .. }
            | ExprKind::Field(..)
            | ExprKind::Aggregate { .. } => self.not_deepc(),
        }
    }
}
