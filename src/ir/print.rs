//! `emit ir`: the intermediate representation as pseudocode.

use std::fmt::Write;

use super::*;

pub fn listing(program: &Program) -> String {
    let mut printer = Printer {
        program,
        function: &program.functions[program.entry],
        text: String::new(),
        depth: 0,
    };
    for record in &program.records {
        let fields = record
            .fields
            .iter()
            .map(|field| format!("{}: {}", field.name, printer.ty(field.ty)));
        printer.line(&format!(
            "record {} {{ {} }}",
            record.name,
            fields.collect::<Vec<String>>().join(", ")
        ));
    }
    for global in 0..program.globals.len() {
        printer.line(&format!(
            "global {}",
            printer.declaration(Var::Global(global))
        ));
    }
    for function in &program.functions {
        printer.function = function;
        printer.function();
    }
    printer.text.trim_start().to_owned()
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
    text: String,
    depth: usize,
}

impl Printer<'_> {
    fn line(&mut self, line: &str) {
        let _ = writeln!(self.text, "{}{line}", "    ".repeat(self.depth));
    }

    fn ty(&self, ty: Type) -> String {
        match ty {
            Type::Record(id) => self.program.records[id as usize].name.clone(),
            Type::List(element) => format!("list of {element:?}").to_lowercase(),
            _ => format!("{ty:?}").to_lowercase(),
        }
    }

    /// Names may repeat, so each comes with its slot.
    fn var(&self, var: Var) -> String {
        let name = &self.program.variable(self.function, var).name;
        match var {
            Var::Local(slot) => format!("{name}%{slot}"),
            Var::Global(slot) => format!("{name}@{slot}"),
        }
    }

    fn declaration(&self, var: Var) -> String {
        let variable = self.program.variable(self.function, var);
        let value = variable
            .constant
            .as_ref()
            .map_or(String::new(), |value| format!(" = {}", constant(value)));
        format!(
            "{}: {}{}{value}",
            self.var(var),
            if variable.borrowed { "borrowed " } else { "" },
            self.ty(variable.ty)
        )
    }

    fn function(&mut self) {
        let function = self.function;
        let declarations =
            (0..function.locals.len()).map(|slot| self.declaration(Var::Local(slot)));
        let declarations: Vec<String> = declarations.collect();
        let (parameters, locals) = declarations.split_at(function.parameters);
        let kind = if function.linkage == Linkage::Imported {
            "C function"
        } else {
            "function"
        };
        self.line(&format!(
            "\n{kind} {}({}) -> {}",
            function.name,
            parameters.join(", "),
            self.ty(function.result)
        ));
        locals
            .iter()
            .for_each(|local| self.line(&format!("    local {local}")));
        self.block(&function.body);
        self.line("end");
    }

    fn block(&mut self, block: &[Stmt]) {
        self.depth += 1;
        block.iter().for_each(|statement| self.statement(statement));
        self.depth -= 1;
    }

    fn section(&mut self, heading: &str, block: &[Stmt]) {
        if !block.is_empty() {
            self.line(heading);
            self.block(block);
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::If(arms, otherwise) => {
                for (index, (condition, arm)) in arms.iter().enumerate() {
                    self.line(&format!(
                        "{}if {}",
                        if index > 0 { "else " } else { "" },
                        self.expr(condition)
                    ));
                    self.block(arm);
                }
                self.section("else", otherwise);
            }
            StmtKind::Loop(repeat) => {
                let keyword = if repeat.tests_first {
                    "while"
                } else {
                    "once, then while"
                };
                self.line(&format!("{keyword} {}", self.expr(&repeat.condition)));
                self.block(&repeat.body);
                self.section("step", &repeat.step);
            }
            StmtKind::Breakable(block) => {
                self.line("breakable");
                self.block(block);
            }
            _ => return self.line(&self.simple(statement)),
        }
        self.line("end");
    }

    fn simple(&self, statement: &Stmt) -> String {
        match &statement.kind {
            StmtKind::Assign(place, value) => {
                let whole = self.program.variable(self.function, place.var).ty;
                let path = (0..place.fields.len()).map(|depth| {
                    self.field(
                        whole.field(&place.fields[..depth], &self.program.records),
                        place.fields[depth],
                    )
                });
                format!(
                    "{}{} = {}",
                    self.var(place.var),
                    path.collect::<String>(),
                    self.expr(value)
                )
            }
            StmtKind::Do(effect) => self.expr(effect),
            StmtKind::Return(Some(value)) => format!("return {}", self.expr(value)),
            StmtKind::Return(None) => "return".into(),
            StmtKind::Break => "break".into(),
            _ => "continue".into(),
        }
    }

    fn field(&self, record: Type, field: usize) -> String {
        let Type::Record(id) = record else {
            return String::new();
        };
        format!(".{}", self.program.records[id as usize].fields[field].name)
    }

    fn expr(&self, expr: &Expr) -> String {
        let mut text = String::new();
        self.write_expr(expr, &mut text);
        text
    }

    fn write_expr(&self, expr: &Expr, text: &mut String) {
        match &expr.kind {
            ExprKind::Const(value) => *text += &constant(value),
            ExprKind::Var(var) => *text += &self.var(*var),
            ExprKind::After(block, value) => {
                *text += "{ ";
                block
                    .iter()
                    .for_each(|statement| text.extend([&self.simple(statement), "; "]));
                self.write_expr(value, text);
                *text += " }";
            }
            ExprKind::Apply(Op::Field(field), operands) => {
                self.write_expr(&operands[0], text);
                *text += &self.field(operands[0].ty, *field as usize);
            }
            ExprKind::Apply(op, operands) => {
                text.extend([&self.operation(*op, expr.ty), "("]);
                for (index, operand) in operands.iter().enumerate() {
                    *text += if index > 0 { ", " } else { "" };
                    self.write_expr(operand, text);
                }
                *text += ")";
            }
        }
    }

    fn operation(&self, op: Op, result: Type) -> String {
        let checked = |name: &str, check: Check| match check {
            Check::Unchecked => name.to_owned(),
            _ => format!("{}_{name}", snake_case(&check)),
        };
        match op {
            Op::Arithmetic(kind, check) => checked(&snake_case(&kind), check),
            Op::Index(check) => checked("index", check),
            Op::Store(check) => checked("store", check),
            Op::Compare(comparison) => snake_case(&comparison),
            Op::Convert => format!("to_{}", self.ty(result).replace(' ', "_")),
            Op::ExpectString(_) => "expect_string".into(),
            Op::Call {
                function,
                recursive,
            } => {
                format!(
                    "{} {}",
                    if recursive { "recurse" } else { "call" },
                    self.program.functions[function].name
                )
            }
            _ => snake_case(&op),
        }
    }
}

/// The name of an enum's variant, in the style of a function's name.
pub fn snake_case(variant: &impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

fn constant(constant: &Const) -> String {
    match constant {
        Const::Null => "null".into(),
        Const::Bool(value) => value.to_string(),
        Const::Int(value) => value.to_string(),
        Const::Float(value) => format!("{value:?}"),
        Const::String(bytes) => format!("{:?}", String::from_utf8_lossy(bytes)),
    }
}
