//! The intermediate representation (IR): typed, structured, and with every name resolved to an id.
//!
//! Bytecode is made from it as the checker leaves it. For C it goes through three
//! [forms](crate::verify::Form), each with fewer freedoms than the last. `docs/internals/ir.md` shows the notation
//! and the forms.

mod exits;
mod expr;
mod ids;
pub mod ledger;
mod op;
pub mod print;
mod semantics;
mod stmt;
mod types;
pub mod walk;

pub use exits::{exits, statement_exits};
pub use expr::{Const, Expr, ExprKind};
pub use ids::{
    EffectId, ExprId, FieldId, FunctionId, GlobalId, InnerId, LocalId, PathId, RecordId,
};
pub use index_vec::{IndexVec, index_vec};
pub use op::{Arithmetic, CallKind, Check, Comparison, Direction, Op, Tag};
pub use semantics::{Evaluation, Holding, Provenance};
pub use stmt::{Arm, Block, Loop, Place, Stmt, StmtKind, Var};
pub use types::{Element, Field, FieldPath, Key, Record, Records, Type};

use crate::source::Span;
use ledger::Ledger;

#[derive(Clone, Debug)]
pub struct Program {
    pub records: Records,
    /// The lists and maps that are declared as elements of others. No type stands twice.
    pub inner_types: IndexVec<InnerId, Type>,
    /// For the stores that change only a field of an element.
    pub paths: IndexVec<PathId, FieldPath>,
    pub globals: IndexVec<GlobalId, Variable>,
    pub functions: IndexVec<FunctionId, Function>,
    /// The top-level statements.
    pub entry: FunctionId,
    /// Gives globals their first values, before anything else runs. Lowering adds it if needed.
    pub setup: Option<FunctionId>,
    /// C may call any exported function at any time, even before the entry.
    pub is_library: bool,
    /// The functions of a library that C cannot call. Lowering finds them.
    pub left_out: Vec<LeftOut>,
    /// The source has no declared types, so every variable starts out as [`Type::Dynamic`].
    pub is_dynamic: bool,
    /// Its lists and maps may come to contain one another. Lowering finds out.
    pub may_form_cycles: bool,
    /// The language's own kind of number.
    pub number_type: Type,
    /// How false and true print.
    pub truth: [&'static str; 2],
}

#[derive(Clone, Debug)]
pub struct LeftOut {
    pub name: String,
    pub span: Span,
    pub reason: String,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub span: Span,
    /// It stands in the source, and is not one that chalkc has added.
    pub is_written: bool,
    /// How many of the first locals are parameters.
    pub parameters: usize,
    pub locals: Locals,
    pub result: Type,
    pub body: Block,
    pub linkage: Linkage,
    /// If it has been specialised: each parameter's name, and what it holds, such as "list of int".
    pub made_for: Vec<(String, String)>,
    /// The effects that the body had when it was checked, and so must keep.
    pub ledger: Ledger,
}

pub type Locals = IndexVec<LocalId, Variable>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    Private,
    /// Callable from C.
    Exported,
    /// Written in C; its body here is empty.
    Imported,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// Empty for a temporary.
    pub name: String,
    pub ty: Type,
    /// Where it is declared. Absent if chalkc has added it.
    pub span: Option<Span>,
    /// Where in the source it can be seen. Absent if chalkc has added it.
    pub scope: Option<Span>,
    /// For a global: the one value it ever has.
    pub constant: Option<Const>,
    /// For an integer: bounds on every value that it ever has, if they have been found.
    pub bounds: Option<(i64, i64)>,
    /// For an integer: it stands for a string of one byte.
    pub is_letter: bool,
    /// For a local: something else keeps its value alive, so it holds no reference of its own.
    pub borrowed: bool,
    /// For a borrowed local: the local that has to keep its own reference meanwhile, if any.
    pub lender: Option<LocalId>,
}

impl Variable {
    pub fn new(name: &str, ty: Type) -> Variable {
        Variable {
            name: name.to_owned(),
            ty,
            span: None,
            scope: None,
            constant: None,
            bounds: None,
            is_letter: false,
            borrowed: false,
            lender: None,
        }
    }

    pub fn is_temporary(&self) -> bool {
        self.name.is_empty()
    }

    /// Whether it holds a reference of its own, which somebody has to release.
    pub fn owns_reference(&self, records: &Records) -> bool {
        !self.borrowed && self.ty.is_counted(records)
    }
}

pub fn temporary(locals: &mut Locals, ty: Type) -> Var {
    Var::Local(locals.push(Variable::new("", ty)))
}

/// Evaluates `value` into a new temporary at the end of `out`, and gives what reads it back.
pub fn spill(value: Expr, locals: &mut Locals, out: &mut Block) -> Expr {
    let var = temporary(locals, value.ty);
    let read = Expr::var(var, value.ty, value.span);
    out.push(Stmt::assign(var, value));
    read
}

impl Function {
    pub fn new(name: &str, span: Span, result: Type) -> Function {
        Function {
            name: name.to_owned(),
            span,
            is_written: false,
            parameters: 0,
            locals: Locals::new(),
            result,
            body: Block::new(),
            linkage: Linkage::Private,
            made_for: Vec::new(),
            ledger: Ledger::default(),
        }
    }

    pub fn parameters(&self) -> &[Variable] {
        &self.locals.raw[..self.parameters]
    }

    pub fn parameter_ids(&self) -> impl Iterator<Item = LocalId> {
        (0..self.parameters).map(LocalId::new)
    }

    pub fn parameter_types(&self) -> impl Iterator<Item = Type> {
        self.parameters().iter().map(|parameter| parameter.ty)
    }

    pub fn is_parameter(&self, local: LocalId) -> bool {
        local.index() < self.parameters
    }

    /// What keeps C from calling it, or it C, in words. They share only primitive values.
    pub fn obstacle_to_c(&self) -> Option<String> {
        let in_words = |ty: Type| match ty {
            Type::List(_) => Some("a list"),
            Type::Map(..) => Some("a map"),
            Type::Record(_) => Some("a record"),
            Type::Dynamic => Some("null, or of several types"),
            Type::Void | Type::Bool | Type::I32 | Type::I64 | Type::Float | Type::String => None,
        };
        let mut parameters = self.parameters().iter();
        parameters
            .find_map(|it| Some(format!("`{}` is {}", it.name, in_words(it.ty)?)))
            .or_else(|| Some(format!("its result is {}", in_words(self.result)?)))
            .map(|part| format!("{part}, and C can share only numbers, booleans and strings"))
    }

    /// Gives every expression a different `id`, from 0. Returns how many there are.
    pub fn number_expressions(&mut self) -> usize {
        let mut count = 0;
        walk::expressions_mut(&mut self.body, &mut |expr| {
            expr.id = ExprId::new(count);
            count += 1;
        });
        count
    }
}

impl Program {
    /// Where the first expression that passes the test stands.
    pub fn find(&self, test: impl Fn(&Expr) -> bool) -> Option<Span> {
        let mut first: Option<Span> = None;
        for function in &self.functions {
            walk::expressions(&function.body, &mut |expr| {
                if test(expr) && first.is_none_or(|first| expr.span < first) {
                    first = Some(expr.span);
                }
            });
        }
        first
    }

    /// Takes a function's body and ledger out while `rewrite` changes them, so that it can look at
    /// the rest of the program meanwhile.
    pub fn rewrite_body(
        &mut self,
        id: FunctionId,
        rewrite: impl FnOnce(&Program, &mut Block, &mut Ledger),
    ) {
        let mut body = std::mem::take(&mut self.functions[id].body);
        let mut ledger = std::mem::take(&mut self.functions[id].ledger);
        rewrite(self, &mut body, &mut ledger);
        (self.functions[id].body, self.functions[id].ledger) = (body, ledger);
    }

    pub fn variable<'a>(&'a self, function: &'a Function, var: Var) -> &'a Variable {
        match var {
            Var::Local(local) => &function.locals[local],
            Var::Global(global) => &self.globals[global],
        }
    }

    pub fn place_type(&self, function: &Function, place: &Place) -> Type {
        let whole = self.variable(function, place.var).ty;
        whole.field(&place.fields, &self.records)
    }

    /// The type of an element, as the program declares it.
    pub fn element_type(&self, element: Element) -> Type {
        element.declared(&self.inner_types)
    }

    /// The fields that lead from an element to the part of it that a store changes.
    pub fn fields_of(&self, path: Option<PathId>) -> &[FieldId] {
        path.map_or(&[], |path| &self.paths[path].fields)
    }

    /// No dynamic value is a float. Asking first saves a walk over the whole program.
    pub fn may_have_floats(&self) -> bool {
        !self.is_dynamic
    }

    /// Whether it is the entry or the set-up, which no function of the program calls.
    pub fn is_top_level(&self, function: FunctionId) -> bool {
        function == self.entry || Some(function) == self.setup
    }

    /// Whether C that the program calls can call it back, the top level included.
    pub fn may_be_called_back(&self) -> bool {
        let is_in_c = |function: &Function| function.linkage == Linkage::Imported;
        self.is_library && self.functions.iter().any(is_in_c)
    }
}
