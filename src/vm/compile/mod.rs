//! From the IR to bytecode, in one walk over each function.
//!
//! Operands are read straight from the registers of variables and constants, and a result goes
//! straight to where it is wanted, so `a = b * c + 1` is two instructions. `registers.rs` says how
//! temporaries are handed out, and who owns the reference in one.

mod assignment;
mod condition;
mod constants;
mod elements;
mod expression;
mod hazards;
mod join;
mod registers;
mod statement;

use super::bytecode::{
    self, Address, Bytecode, Changed, Instruction, Layout, Register, Watch, first_value,
};
use super::word::Kind;
use crate::ir::{
    self, Expr, ExprId, ExprKind, FunctionId, IndexVec, Op, Stmt, Type, Var, index_vec,
};
use crate::source::Span;
use constants::{Constants, Literals};
use hazards::Hazards;

/// The error is a fault in chalkc: an operation that the checker never makes.
type Compiled<T = ()> = Result<T, String>;

/// Compiles a program that imports no C functions. If it `is_watched`, it pauses at each statement
/// and after each change, to report an [event](super::debug::inspect::Event).
pub fn compile(mut program: ir::Program, is_watched: bool) -> Compiled<Bytecode> {
    give_globals_first_values(&mut program);
    for function in &mut program.functions {
        function.number_expressions();
    }
    let mut bytecode = Bytecode {
        code: Vec::new(),
        spans: Vec::new(),
        functions: IndexVec::new(),
        entry: program.entry,
        globals: program.globals.clone(),
        records: program.records.clone(),
        inner_types: program.inner_types.clone(),
        paths: program.paths.clone(),
        layouts: program.records.iter().map(layout).collect(),
        literals: Vec::new(),
        number: Kind::of(program.number_type),
        is_dynamic: program.is_dynamic,
        truth: program.truth,
        watches: Vec::new(),
    };
    let has_maps = program.find(|expr| expr.op() == Some(Op::NewMap)).is_some();
    let mut literals = Literals::default();
    for (id, function) in program.functions.iter_enumerated() {
        let constants = Constants::of(function, &mut literals);
        let first_temporary = Register::new(function.locals.len() + constants.all.len());
        let compiler = Compiler {
            program: &program,
            function,
            bytecode: &mut bytecode,
            literals: &mut literals,
            constants,
            hazards: hazards::of_each_expression(function),
            top: first_temporary,
            frame_size: first_temporary.index(),
            labels: Vec::new(),
            on_break: None,
            on_continue: None,
            span: function.span,
            has_maps,
            is_watched: is_watched && function.is_written,
        };
        compiler.compile_function(id)?;
    }
    bytecode.literals = literals.texts;
    Ok(bytecode)
}

/// A function may read a global before its declaration has run. Of the values that it then finds,
/// lists, maps and records have to be built.
fn give_globals_first_values(program: &mut ir::Program) {
    let mut assignments = Vec::new();
    for (id, global) in program.globals.iter_enumerated() {
        if matches!(global.ty, Type::List(_) | Type::Map(..) | Type::Record(_)) {
            let zero = Expr::zero(global.ty, &program.records, Span::default());
            assignments.push(Stmt::assign(Var::Global(id), zero));
        }
    }
    let top_level = &mut program.functions[program.entry].body;
    top_level.splice(0..0, assignments);
}

fn layout(record: &ir::Record) -> Layout {
    let fields = &record.fields;
    let (tagged, plain): (Vec<_>, Vec<_>) =
        fields.indices().partition(|&it| is_tagged(fields[it].ty));
    let mut slots = index_vec![0; record.fields.len()];
    for (slot, &field) in (0..).zip(tagged.iter().chain(&plain)) {
        slots[field] = slot;
    }
    Layout {
        slots,
        tagged: tagged.len() as u32,
    }
}

/// The variable that `a[i].b` starts from.
fn root(expr: &Expr) -> Option<Var> {
    match &expr.kind {
        ExprKind::Var(var) => Some(*var),
        ExprKind::After(_, value) => root(value),
        ExprKind::Apply(Op::Index(_) | Op::Field(_), operands) => root(&operands[0]),
        ExprKind::Const(_) | ExprKind::Apply(..) => None,
    }
}

fn is_tagged(ty: Type) -> bool {
    Kind::of(ty) == Kind::Tagged
}

fn unsupported<T>(expr: &Expr) -> Compiled<T> {
    let (op, ty) = (expr.op(), expr.ty);
    Err(format!("there is no bytecode for {op:?} with {ty:?}"))
}

/// A place to jump to, whose address may not be known yet. Until the end of the function, a jump
/// holds the label's number as its target. Then it is *backpatched*.
#[derive(Clone, Copy)]
struct Label(u32);

/// Compiles one function.
struct Compiler<'a> {
    program: &'a ir::Program,
    function: &'a ir::Function,
    bytecode: &'a mut Bytecode,
    literals: &'a mut Literals,
    constants: Constants,
    hazards: IndexVec<ExprId, Hazards>,
    /// The first temporary that is not in use.
    top: Register,
    frame_size: usize,
    /// The address of each label.
    labels: Vec<Address>,
    on_break: Option<Label>,
    on_continue: Option<Label>,
    /// The place in the source of the instructions that are being added.
    span: Span,
    /// The program makes a map somewhere.
    has_maps: bool,
    is_watched: bool,
}

impl Compiler<'_> {
    fn compile_function(mut self, id: FunctionId) -> Compiled {
        let (function, start) = (self.function, self.address());
        if id != self.program.entry {
            self.watch(Watch::Entered);
        }
        self.block(&function.body)?;
        if ir::exits(&function.body).completes {
            self.emit(Instruction::Return(None));
        }
        for instruction in &mut self.bytecode.code[start as usize..] {
            if let Some(target) = instruction.target_mut() {
                *target = self.labels[*target as usize];
            }
        }
        let variables: IndexVec<Register, ir::Variable> = function.locals.iter().cloned().collect();
        let first_values = variables.iter().skip(function.parameters).map(first_value);
        let constants = self.constants.all.iter().map(|&(word, _)| word);
        let owners = variables
            .indices()
            .filter(|&at| is_tagged(variables[at].ty));
        self.bytecode.functions.push(bytecode::Function {
            name: function.name.clone(),
            span: function.span,
            is_written: function.is_written,
            code: start..self.address(),
            parameters: function.parameters,
            frame_size: self.frame_size,
            template: first_values.chain(constants).collect(),
            owners: owners.collect(),
            variables,
            constants: self.constants.all,
        });
        Ok(())
    }

    fn address(&self) -> Address {
        self.bytecode.code.len() as Address
    }

    fn emit(&mut self, instruction: Instruction) {
        self.bytecode.code.push(instruction);
        self.bytecode.spans.push(self.span);
    }

    fn emit_at(&mut self, span: Span, instruction: Instruction) {
        self.span = span;
        self.emit(instruction);
    }

    fn new_label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as u32 - 1)
    }

    /// Makes the label stand for the next instruction.
    fn place_label(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.address();
    }

    fn jump(&mut self, label: Label) {
        self.emit(Instruction::Jump(label.0));
    }

    /// Reports that what stands here is about to run.
    fn announce(&mut self, span: Span) {
        self.span = span;
        self.watch(Watch::Statement);
    }

    /// Reports a change to the list that `written` has been evaluated to.
    fn watch_list(&mut self, list: Register, changed: Changed, written: &Expr) {
        self.watch(Watch::ListChanged {
            list,
            changed,
            root: root(written),
        });
    }

    /// What the compiler adds by itself has no place in the source, and goes unreported.
    fn watch(&mut self, watch: Watch) {
        if self.is_watched && !self.span.range().is_empty() {
            self.emit(Instruction::Watch(self.bytecode.watches.len() as u32));
            self.bytecode.watches.push(watch);
        }
    }
}
