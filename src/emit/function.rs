//! Functions and statements, as the templates `function.c` and `statement.c` take them.

use askama::Template;

use super::placement::{Home, Placement};
use super::statics::Statics;
use super::{Emitter, literal, names};
use crate::ir::{
    self, Arithmetic, Check, Const, Expr, FunctionId, Linkage, Loop, Op, Place, Stmt, StmtKind,
    Type,
};
use crate::source::Span;

/// Optimising a function takes a C compiler up to two milliseconds an operation, and worse in a very long one.
const TOO_LARGE_TO_OPTIMISE: usize = 5_000;

#[derive(Template)]
#[template(path = "function.c")]
pub struct Function {
    start: String,
    signature: String,
    body: Vec<Statement>,
    end: String,
}

#[derive(Template)]
#[template(path = "statement.c")]
struct Statement {
    start: String,
    margin: String,
    form: Form,
}

enum Form {
    Simple(String),
    If {
        condition: String,
        then: Vec<Statement>,
        others: Vec<Arm>,
        otherwise: Vec<Statement>,
    },
    While {
        condition: String,
        body: Vec<Statement>,
    },
    For {
        first: String,
        condition: String,
        step: String,
        body: Vec<Statement>,
    },
    DoWhile {
        test: Arm,
    },
    Breakable(Vec<Statement>),
}

/// A block with a condition that is written after a closing brace.
struct Arm {
    start: String,
    condition: String,
    body: Vec<Statement>,
}

/// Writes one function. `expression.rs` has the other half of its methods.
pub struct Writer<'a> {
    pub emitter: &'a Emitter<'a>,
    pub statics: &'a mut Statics,
    pub function: &'a ir::Function,
    pub locals: Vec<String>,
    /// How this function refers to the number of recursive calls that it may still make.
    pub depth: &'static str,
    /// One copy of a recursive function may have no recursive call left, and so never pass the number on.
    pub unused_depth: bool,
    namer: names::Locals,
    placement: Placement<'a>,
    indentation: usize,
    last_span: Span,
}

impl<'a> Emitter<'a> {
    pub(super) fn takes_depth(&self, id: FunctionId) -> bool {
        self.stack.counts_depth(id) && id != self.program.entry
    }

    pub(super) fn signature(&self, id: FunctionId) -> String {
        let function = &self.program.functions[id];
        let is_imported = function.linkage == Linkage::Imported;
        let parameters = names::parameters(function).map(|(parameter, name)| match is_imported {
            true => self.names.foreign_declaration(parameter.ty, &name),
            false => self.names.declaration(parameter.ty, &name),
        });
        let parameters =
            parameter_list(parameters.chain(self.takes_depth(id).then(|| "int32_t depth".into())));
        let head = self
            .names
            .declaration(function.result, &self.names.functions[id]);
        if is_imported {
            return format!(
                "{head}({parameters}) CHALK_C_NAME({})",
                literal::string(function.name.as_bytes())
            );
        }
        let storage = match self.stack.operations[id] {
            TOO_LARGE_TO_OPTIMISE.. if !self.options.platform.is_bare_metal() => {
                "CHALK_UNOPTIMISED static"
            }
            // The hint lets a C compiler unroll a recursion, as it would one that counted nothing.
            _ if self.stack.is_recursive[id] => "static inline",
            _ => "static",
        };
        format!("{storage} {head}({parameters})")
    }

    pub(super) fn function(&'a self, id: FunctionId, statics: &'a mut Statics) -> Function {
        let function = &self.program.functions[id];
        let placement = Placement::new(function);
        let mut namer = names::Locals::default();
        let is_at_top =
            |slot: usize| slot < function.parameters || matches!(placement.homes[slot], Home::Top);
        let name = |(slot, local)| {
            if is_at_top(slot) {
                namer.name(local)
            } else {
                String::new()
            }
        };
        let locals = function.locals.iter().enumerate().map(name).collect();
        let depth = if self.takes_depth(id) {
            "depth"
        } else {
            "chalk_depth_limit"
        };
        let mut writer = Writer {
            emitter: self,
            statics,
            function,
            locals,
            namer,
            unused_depth: self.takes_depth(id),
            depth,
            placement,
            indentation: 0,
            last_span: function.span,
        };
        let mut body = writer.block(&function.body);
        writer.indentation = 1;
        body.splice(0..0, writer.prologue());
        let (start, end) = (
            self.line_directive(function.span),
            self.line_directive(writer.last_span),
        );
        Function {
            start,
            signature: self.signature(id),
            body,
            end,
        }
    }
}

pub fn parameter_list(parameters: impl Iterator<Item = String>) -> String {
    parameters
        .reduce(|list, next| list + ", " + &next)
        .unwrap_or("void".into())
}

impl Writer<'_> {
    fn statement(&self, form: Form, span: Span) -> Statement {
        let margin = "    ".repeat(self.indentation);
        Statement {
            start: self.emitter.line_directive(span) + &margin,
            margin,
            form,
        }
    }

    /// Declares the locals that no assignment can, and marks the parameters that are not used.
    fn prologue(&self) -> Vec<Statement> {
        let lines = self
            .function
            .locals
            .iter()
            .zip(&self.locals)
            .enumerate()
            .filter_map(|(slot, (local, name))| {
                let zero = match local.ty {
                    Type::Bool => "false",
                    Type::String | Type::List(_) => "NULL",
                    Type::Dynamic | Type::Record(_) => "{0}",
                    _ => "0",
                };
                match (slot < self.function.parameters, self.placement.homes[slot]) {
                    (true, Home::Unused) => Some(format!("(void){name}")),
                    (false, Home::Top) => Some(format!(
                        "{} = {zero}",
                        self.emitter.names.declaration(local.ty, name)
                    )),
                    _ => None,
                }
            });
        let lines = lines.chain(self.unused_depth.then(|| "(void)depth".into()));
        lines
            .map(|line| self.statement(Form::Simple(line), self.function.span))
            .collect()
    }

    fn block(&mut self, block: &[Stmt]) -> Vec<Statement> {
        self.indentation += 1;
        let mut written = Vec::with_capacity(block.len());
        let mut statements = block.iter().peekable();
        while let Some(statement) = statements.next() {
            self.last_span = statement.span;
            let form = match (&statement.kind, statements.peek().map(|next| &next.kind)) {
                (StmtKind::Assign(..), Some(StmtKind::Loop(repeat)))
                    if self.starts_for(statement, repeat) =>
                {
                    statements.next();
                    let first = self.simple(statement).concat();
                    let form = self.repeat(repeat, first);
                    self.leave_scope(statement);
                    form
                }
                (StmtKind::Loop(repeat), _) => self.repeat(repeat, String::new()),
                (StmtKind::If(arms, otherwise), _) => Form::If {
                    condition: self.expression(&arms[0].0),
                    then: self.block(&arms[0].1),
                    others: arms[1..]
                        .iter()
                        .map(|(condition, body)| self.arm(condition, body))
                        .collect(),
                    otherwise: self.block(otherwise),
                },
                (StmtKind::Breakable(inner), _) => Form::Breakable(self.block(inner)),
                _ => {
                    let lines = self.simple(statement).into_iter();
                    written.extend(
                        lines.map(|line| self.statement(Form::Simple(line), statement.span)),
                    );
                    continue;
                }
            };
            written.push(self.statement(form, statement.span));
        }
        block
            .iter()
            .for_each(|statement| self.leave_scope(statement));
        self.indentation -= 1;
        written
    }

    /// Frees the name that a statement declared, if it did.
    fn leave_scope(&mut self, statement: &Stmt) {
        if let Some(slot) = self.placement.declared_by(statement) {
            self.namer
                .leave_scope(&std::mem::take(&mut self.locals[slot]));
        }
    }

    fn arm(&mut self, condition: &Expr, body: &[Stmt]) -> Arm {
        let directive = self.emitter.line_directive(condition.span);
        let start = if directive.is_empty() {
            " ".into()
        } else {
            format!("\n{directive}{}", "    ".repeat(self.indentation))
        };
        Arm {
            start,
            condition: self.expression(condition),
            body: self.block(body),
        }
    }

    fn starts_for(&self, statement: &Stmt, repeat: &Loop) -> bool {
        !repeat.step.is_empty()
            && self
                .placement
                .declared_by(statement)
                .is_some_and(|slot| self.placement.ends_with_next_loop(slot))
    }

    fn repeat(&mut self, repeat: &Loop, first: String) -> Form {
        if !repeat.tests_first {
            return Form::DoWhile {
                test: self.arm(&repeat.condition, &repeat.body),
            };
        }
        let condition = if repeat.condition.is_true() {
            String::new()
        } else {
            self.expression(&repeat.condition)
        };
        let step: Vec<String> = repeat
            .step
            .iter()
            .flat_map(|step| self.simple(step))
            .collect();
        let body = self.block(&repeat.body);
        if step.is_empty() && !condition.is_empty() {
            return Form::While { condition, body };
        }
        Form::For {
            first,
            condition,
            step: step.join(", "),
            body,
        }
    }

    /// The lines of C for a statement with no blocks in it, without their semicolons.
    fn simple(&mut self, statement: &Stmt) -> Vec<String> {
        vec![match &statement.kind {
            StmtKind::Assign(_, value)
                if let Some(slot) = self.placement.declared_by(statement) =>
            {
                self.locals[slot] = self.namer.name(&self.function.locals[slot]);
                format!(
                    "{} = {}",
                    self.emitter.names.declaration(value.ty, &self.locals[slot]),
                    self.expression(value)
                )
            }
            StmtKind::Assign(place, value) => self.assignment(place, value),
            StmtKind::Do(print) if print.op() == Some(Op::Print) => {
                return print
                    .operands()
                    .iter()
                    .map(|part| self.print(part))
                    .collect();
            }
            StmtKind::Do(effect)
                if effect.ty == Type::Void || matches!(effect.op(), Some(Op::Call { .. })) =>
            {
                self.expression(effect)
            }
            StmtKind::Do(value) => self.cast("void", value).text,
            StmtKind::Return(Some(value)) => format!("return {}", self.expression(value)),
            StmtKind::Return(None) => "return".into(),
            StmtKind::Break => "break".into(),
            _ => "continue".into(),
        }]
    }

    fn assignment(&mut self, place: &Place, value: &Expr) -> String {
        let target = self.place(place);
        if let (Some(Op::Arithmetic(kind, Check::Unchecked)), [left, right]) =
            (value.op(), value.operands())
            && left.place().as_ref() == Some(place)
            && !kind.divides()
        {
            let symbol = kind.symbol();
            return match right.constant() {
                Some(Const::Int(1)) if kind != Arithmetic::Multiply => {
                    format!("{target}{symbol}{symbol}")
                }
                _ => format!("{target} {symbol}= {}", self.expression(right)),
            };
        }
        // The ownership pass has already released a local's old value.
        if place.whole_local().is_some() {
            format!("{target} = {}", self.expression(value))
        } else {
            self.set(&target, value)
        }
    }

    /// Stores a value in a place, and releases what was there.
    pub(super) fn set(&mut self, target: &str, value: &Expr) -> String {
        let text = self.expression(value);
        match value.ty.is_counted(&self.emitter.program.records) {
            true => format!(
                "chalk_set_{}(&{target}, {text})",
                self.emitter.names.suffix(value.ty)
            ),
            false => format!("{target} = {text}"),
        }
    }

    fn print(&mut self, part: &Expr) -> String {
        match part.constant() {
            Some(Const::String(text)) if text.len() <= literal::LONGEST_STRING => {
                format!("CHALK_PRINT({})", literal::string(text))
            }
            _ => format!(
                "chalk_print_{}({})",
                self.emitter.names.suffix(part.ty),
                self.expression(part)
            ),
        }
    }
}
