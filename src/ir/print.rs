//! `emit ir`: the intermediate representation as pseudocode. `docs/internals/ir.md` explains the notation.

use std::fmt::Write;

use super::{
    Block, CallKind, Check, Comparison, Const, Direction, Element, Expr, ExprKind, Field, FieldId,
    Function, Linkage, Op, PathId, Program, Stmt, StmtKind, Type, Var,
};
use crate::source::listing::Listing;

pub fn listing(program: &Program) -> Listing {
    let mut printer = Printer {
        program,
        function: &program.functions[program.entry],
        out: Listing::default(),
        depth: 0,
    };
    for record in &program.records {
        let field = |field: &Field| format!("{}: {}", field.name, printer.ty(field.ty));
        let fields: Vec<String> = record.fields.iter().map(field).collect();
        printer.out.set_origin(record.span);
        let (name, fields) = (&record.name, fields.join(", "));
        printer.line(&format!("record {name} {{ {fields} }}"));
    }
    for global in program.globals.indices() {
        printer.out.set_origin(program.globals[global].span);
        let declaration = printer.declaration(Var::Global(global));
        printer.line(&format!("global {declaration}"));
    }
    if program.may_form_cycles {
        printer.out.set_origin(None);
        printer.line("may form cycles");
    }
    for function in &program.functions {
        printer.function = function;
        printer.function();
    }
    printer.out
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
    out: Listing,
    depth: usize,
}

impl Printer<'_> {
    fn start_line(&mut self) {
        self.out.text += &"    ".repeat(self.depth);
    }

    fn line(&mut self, line: &str) {
        self.start_line();
        self.out.text.extend([line, "\n"]);
    }

    fn ty(&self, ty: Type) -> String {
        match ty {
            Type::Void => "void".into(),
            Type::Bool => "bool".into(),
            Type::I32 => "i32".into(),
            Type::I64 => "i64".into(),
            Type::Float => "float".into(),
            Type::String => "string".into(),
            Type::Dynamic => "dynamic".into(),
            Type::List(element) => format!("list of {}", self.element(element)),
            Type::Map(key, value) => {
                format!("map from {} to {}", self.ty(key.ty()), self.element(value))
            }
            Type::Record(id) => self.program.records[id].name.clone(),
        }
    }

    fn element(&self, element: Element) -> String {
        match element {
            Element::Slots => "slots".into(),
            _ if self.program.element_type(element).is_map() => "map".into(),
            Element::List | Element::Inner(_) => "list".into(),
            _ => self.ty(element.ty()),
        }
    }

    /// Names may repeat, so each comes with its id.
    fn var(&self, var: Var) -> String {
        let name = &self.program.variable(self.function, var).name;
        match var {
            Var::Local(local) => format!("{name}%{}", local.index()),
            Var::Global(global) => format!("{name}@{}", global.index()),
        }
    }

    fn declaration(&self, var: Var) -> String {
        let variable = self.program.variable(self.function, var);
        let borrowed = if variable.borrowed { "borrowed " } else { "" };
        let mut text = format!("{}: {borrowed}{}", self.var(var), self.ty(variable.ty));
        if let Some(lender) = variable.lender {
            text.extend([" from ", &self.var(Var::Local(lender))]);
        }
        if let Some(value) = &variable.constant {
            text.extend([" = ", &constant(value)]);
        }
        text
    }

    fn function(&mut self) {
        let function = self.function;
        let declare = |local| self.declaration(Var::Local(local));
        let parameters: Vec<String> = function.parameter_ids().map(declare).collect();
        let parameters = parameters.join(", ");
        let kind = match function.linkage {
            Linkage::Private => "function",
            Linkage::Exported => "exported function",
            Linkage::Imported => "C function",
        };
        let (name, result) = (&function.name, self.ty(function.result));
        if !self.out.text.is_empty() {
            self.out.add_line("", None);
        }
        self.out.set_origin(Some(function.span));
        self.line(&format!("{kind} {name}({parameters}) -> {result}"));
        for local in function.locals.indices().skip(function.parameters) {
            self.out.set_origin(function.locals[local].span);
            let declaration = self.declaration(Var::Local(local));
            self.line(&format!("    local {declaration}"));
        }
        self.out.set_origin(Some(function.span));
        self.block(&function.body);
        self.line("end");
    }

    fn block(&mut self, block: &Block) {
        let outer = self.out.origin();
        self.depth += 1;
        for statement in block {
            self.out.set_origin(Some(statement.span));
            self.start_line();
            self.statement(statement);
            self.out.text.push('\n');
        }
        self.depth -= 1;
        self.out.set_origin(outer);
    }

    /// Ends the current line, writes a block below it, and starts the line after.
    fn body(&mut self, block: &Block) {
        self.out.text.push('\n');
        self.block(block);
        self.start_line();
    }

    fn section(&mut self, heading: &str, block: &Block) {
        if !block.is_empty() {
            self.out.text += heading;
            self.body(block);
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Assign(place, value) => {
                self.out.text += &self.var(place.var);
                let mut ty = self.program.variable(self.function, place.var).ty;
                for &field in &place.fields {
                    self.field(ty, field);
                    ty = ty.field(&[field], &self.program.records);
                }
                self.out.text += " = ";
                self.expr(value);
            }
            StmtKind::Do(effect) => self.expr(effect),
            StmtKind::If(arms, otherwise) => {
                for (index, arm) in arms.iter().enumerate() {
                    self.out.text += if index == 0 { "if " } else { "else if " };
                    self.out.set_origin(Some(arm.condition.span));
                    self.expr(&arm.condition);
                    self.body(&arm.body);
                }
                self.section("else", otherwise);
                self.out.text += "end";
            }
            StmtKind::Loop(the_loop) => {
                self.out.text += if the_loop.tests_first {
                    "while "
                } else {
                    "once, then while "
                };
                self.expr(&the_loop.condition);
                self.body(&the_loop.body);
                self.section("step", &the_loop.step);
                self.out.text += "end";
            }
            StmtKind::Breakable(block) => {
                self.out.text += "breakable";
                self.body(block);
                self.out.text += "end";
            }
            StmtKind::Break => self.out.text += "break",
            StmtKind::Continue => self.out.text += "continue",
            StmtKind::Return(None) => self.out.text += "return",
            StmtKind::Return(Some(value)) => {
                self.out.text += "return ";
                self.expr(value);
            }
        }
    }

    fn field(&mut self, record: Type, field: FieldId) {
        if let Type::Record(id) = record {
            let name = &self.program.records[id].fields[field].name;
            self.out.text.extend([".", name]);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Const(value) => self.out.text += &constant(value),
            ExprKind::Var(var) => self.out.text += &self.var(*var),
            ExprKind::After(block, value) => {
                self.out.text += "{ ";
                for statement in block {
                    self.statement(statement);
                    self.out.text += "; ";
                }
                self.expr(value);
                self.out.text += " }";
            }
            ExprKind::Apply(Op::Field(field), operands) => {
                self.expr(&operands[0]);
                self.field(operands[0].ty, *field);
            }
            ExprKind::Apply(op, operands) => {
                self.out.text += &self.operation(*op, expr.ty);
                if let Some(effect) = expr.effect {
                    let _ = write!(self.out.text, "#{}", effect.index() + 1);
                }
                self.out.text += "(";
                for (index, operand) in operands.iter().enumerate() {
                    self.out.text += if index > 0 { ", " } else { "" };
                    self.expr(operand);
                    if let (1, Op::Store(_, path) | Op::Vacate(path)) = (index, *op) {
                        self.path(operands[0].ty, path);
                    }
                }
                self.out.text += ")";
            }
        }
    }

    /// The `, .home.town` of a store that changes only a field.
    fn path(&mut self, container: Type, path: Option<PathId>) {
        let mut ty = container.elements().map_or(Type::Void, Element::ty);
        self.out.text += if path.is_some() { ", " } else { "" };
        for &field in self.program.fields_of(path) {
            self.field(ty, field);
            ty = ty.field(&[field], &self.program.records);
        }
    }

    fn operation(&self, op: Op, result: Type) -> String {
        let name = match op {
            Op::Arithmetic(kind, check) => return checked(kind.name(), check),
            Op::Library(builtin, check) => return checked(builtin.row().name, check),
            Op::Index(check) => return checked("index", check),
            Op::Store(check, _) => return checked("store", check),
            Op::Convert => return format!("to_{}", self.ty(result).replace(' ', "_")),
            Op::Expect(tag, _) => return format!("expect_{}", tag.name()),
            Op::HasTag(tag) => return format!("is_{}", tag.name()),
            Op::Call { function, kind } => {
                let is_recursive = kind == CallKind::Recursive;
                let verb = if is_recursive { "recurse" } else { "call" };
                return format!("{verb} {}", self.program.functions[function].name);
            }
            Op::Count(Direction::Up) => "count_up",
            Op::Count(Direction::Down) => "count_down",
            Op::Compare(Comparison::Equal) => "equal",
            Op::Compare(Comparison::NotEqual) => "not_equal",
            Op::Compare(Comparison::Less) => "less",
            Op::Compare(Comparison::LessEqual) => "less_equal",
            Op::Compare(Comparison::Greater) => "greater",
            Op::Compare(Comparison::GreaterEqual) => "greater_equal",
            Op::IsWhole => "is_whole",
            Op::Not => "not",
            Op::And => "and",
            Op::Or => "or",
            Op::Conditional => "conditional",
            Op::Truth => "truth",
            Op::ExpectWhole(_) => "expect_whole",
            Op::ExpectList => "expect_list",
            Op::RequireAssigned => "require_assigned",
            Op::Concat => "concat",
            Op::Prepend => "prepend",
            Op::ToText => "to_text",
            Op::ByteToString => "byte_to_string",
            Op::Length => "length",
            Op::Vacate(_) => "vacate",
            Op::Put => "put",
            Op::NewList => "new_list",
            Op::NewMap => "new_map",
            Op::ListFromTable => "list_from_table",
            Op::NewRecord => "new_record",
            Op::Field(_) => "field",
            Op::Print => "print",
            Op::Read => "read",
            Op::Arguments => "arguments",
            Op::Retain => "retain",
            Op::Move => "move",
            Op::Release => "release",
        };
        name.to_owned()
    }
}

fn checked(name: &str, check: Check) -> String {
    match check {
        Check::Checked => format!("checked_{name}"),
        Check::Wrapping => format!("wrapping_{name}"),
        Check::Unchecked => name.to_owned(),
    }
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
