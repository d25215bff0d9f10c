//! Type inference for dynamically typed programs. Whatever holds values of one type only becomes a plain integer,
//! string or typed list; a function is copied for each way in which it is called; the rest stays tagged.

mod domain;
mod survey;

use smallvec::SmallVec;
pub use survey::{Survey, survey};

use super::retype::Retype;
use super::solver::{Findings, Instance, Solution, solve};
use crate::ir::*;
use domain::{NULL, Shape, Shapes};

fn is_dynamic(program: &Program) -> bool {
    program
        .functions
        .iter()
        .any(|function| function.result == Type::Dynamic)
}

pub fn specialise(program: &mut Program) {
    if is_dynamic(program)
        && let Some(solution) = solve(program, Shapes::default())
    {
        rebuild(program, &solution);
    }
    // C can call only a function that has one version, on plain types.
    let mut versions: rustc_hash::FxHashMap<_, usize> = rustc_hash::FxHashMap::default();
    program
        .functions
        .iter()
        .for_each(|function| *versions.entry(function.span).or_default() += 1);
    for function in program
        .functions
        .iter_mut()
        .filter(|function| function.linkage == Linkage::Exported)
    {
        if versions[&function.span] > 1 || !function.has_plain_signature() {
            function.linkage = Linkage::Private;
        }
    }
}

fn rebuild(program: &mut Program, solution: &Solution<Shapes>) {
    let shapes = &solution.domain;
    for (global, cell) in program.globals.iter_mut().zip(&solution.globals) {
        global.ty = variable_type(global, cell.fact, shapes);
    }
    let mut live: Vec<usize> = (0..solution.instances.len())
        .filter(|&id| solution.instances[id].is_live)
        .collect();
    live.sort_by_key(|&id| solution.instances[id].function);
    let mut new_ids = vec![0; solution.instances.len()];
    live.iter()
        .enumerate()
        .for_each(|(new_id, &id)| new_ids[id] = new_id);
    let instances = || live.iter().map(|&id| &solution.instances[id]);

    let mut functions: Vec<Function> = instances()
        .map(|instance| head(program, instance, shapes))
        .collect();
    for (id, instance) in instances().enumerate() {
        // The last copy of a function can have the original's body.
        let is_last = live
            .get(id + 1)
            .is_none_or(|&next| solution.instances[next].function != instance.function);
        let original = &mut program.functions[instance.function].body;
        let mut body = if is_last {
            std::mem::take(original)
        } else {
            original.clone()
        };
        let (globals, found) = (&program.globals, &instance.findings);
        Specialiser {
            shapes,
            globals,
            functions: &functions,
            id,
            found,
            new_ids: &new_ids,
        }
        .block(&mut body);
        functions[id].body = body;
    }
    program.entry = instances()
        .position(|instance| instance.function == program.entry)
        .unwrap_or_default();
    program.functions = functions;
}

fn variable_type(variable: &Variable, shape: Shape, shapes: &Shapes) -> Type {
    if variable.ty == Type::Dynamic {
        shapes.representation(shape)
    } else {
        variable.ty
    }
}

/// A version of a function with its new types, and no body yet.
fn head(program: &Program, instance: &Instance<Shape>, shapes: &Shapes) -> Function {
    let original = &program.functions[instance.function];
    let result = instance.result.fact;
    let result = if result.tags & !NULL == 0 {
        Type::Void
    } else {
        shapes.representation(result)
    };
    let locals = original.locals.iter().zip(&instance.findings.locals);
    Function {
        parameters: original.parameters,
        locals: locals
            .map(|(local, &shape)| Variable::new(&local.name, variable_type(local, shape, shapes)))
            .collect(),
        linkage: original.linkage,
        ..Function::new(&original.name, original.span, result)
    }
}

struct Specialiser<'a> {
    shapes: &'a Shapes,
    globals: &'a [Variable],
    functions: &'a [Function],
    id: FunctionId,
    found: &'a Findings<Shape>,
    new_ids: &'a [FunctionId],
}

/// Stands in for a value that is never computed, because evaluating `operands` fails or is never reached.
fn unreached(operands: Vec<Expr>, ty: Type, span: crate::source::Span) -> Expr {
    Expr::after(
        operands.into_iter().map(Stmt::run).collect(),
        Expr::zero(ty, &[], span),
    )
}

impl Specialiser<'_> {
    fn shape(&self, expr: &Expr) -> Shape {
        self.found.facts[expr.id as usize]
    }

    fn element_type(&self, list: &Expr) -> Type {
        let ty = self
            .shapes
            .representation(self.shapes.elements(self.shape(list)));
        match list.ty {
            Type::List(element) if ty.element() != Some(element) => element.ty(),
            _ => ty,
        }
    }

    fn call(&self, mut call: Expr, recursive: bool) -> Expr {
        let span = call.span;
        let arguments: Vec<Expr> = call.operands_mut().iter_mut().map(Expr::take).collect();
        let Some(&callee) = self.found.callees.get(&call.id) else {
            return unreached(arguments, Type::I32, span);
        };
        let function = self.new_ids[callee];
        let callee = &self.functions[function];
        let call = Expr::apply(
            Op::Call {
                function,
                recursive,
            },
            arguments,
            callee.result,
            span,
        );
        let call = self.with_operands(
            call,
            callee.parameters().iter().map(|parameter| parameter.ty),
        );
        if call.ty == Type::Void {
            Expr::after(vec![Stmt::run(call)], Expr::null(span))
        } else {
            call
        }
    }

    /// The typed form of an operation, if the types of its operands allow one, or else the dynamic form.
    fn typed(&self, mut expr: Expr, op: Op, before: &[Type]) -> Expr {
        use Type::{I32, List, String};
        let types: SmallVec<[Type; 4]> = expr.operands().iter().map(|operand| operand.ty).collect();
        let span = expr.span;
        let mut take = |operand: usize| expr.operands_mut()[operand].take();
        match (op, types.as_slice()) {
            (Op::Convert, [Type::Bool]) | (Op::Compare(_), [I32, I32] | [String, String]) => expr,
            (Op::ToText, [I32]) | (Op::Length, [String | List(_)]) => expr,
            (Op::Convert, _) | (Op::ExpectString(_) | Op::ToText, [String]) => take(0),
            (Op::Arithmetic(..), [I32] | [I32, I32]) => Expr { ty: I32, ..expr },
            (Op::Arithmetic(Arithmetic::Add, _), &[left @ (String | List(_)), right])
                if left == right =>
            {
                Expr::apply(Op::Concat, [take(0), take(1)], left, span)
            }
            (Op::Truth, [I32]) => match take(0) {
                test if test.unconverted().ty == Type::Bool => test.unconverted().clone(),
                number => Expr::compare(
                    Comparison::NotEqual,
                    number,
                    Expr::number(0, I32, span),
                    span,
                ),
            },
            (Op::Index(_), [String, I32]) => Expr { ty: I32, ..expr }.then(Op::Letter, String),
            (Op::Index(_), [List(_), I32]) => Expr {
                ty: self.element_type(&expr.operands()[0]),
                ..expr
            },
            (Op::Store(_), [List(_), I32, _]) | (Op::Append, [List(_), _]) => {
                let element = self.element_type(&expr.operands()[0]);
                self.with_operands(
                    expr,
                    types[..types.len() - 1].iter().copied().chain([element]),
                )
            }
            (Op::NewList | Op::Arguments, _) if self.shape(&expr).tags != 0 => {
                expr.ty = self.shapes.representation(self.shape(&expr));
                let element = self.element_type(&expr);
                self.with_operands(expr, std::iter::repeat(element))
            }
            (Op::Call { recursive, .. }, _) => self.call(expr, recursive),
            _ => self.with_operands(expr, before.iter().copied()),
        }
    }
}

impl Retype for Specialiser<'_> {
    fn operation(&self, expr: Expr, before: &[Type]) -> Expr {
        let shape = self.shape(&expr);
        let expr = match expr.op() {
            Some(op) => self.typed(expr, op, before),
            None => expr,
        };
        let is_known = expr.ty == Type::Dynamic && shape.tags != 0;
        if is_known {
            self.convert(expr, self.shapes.representation(shape))
        } else {
            expr
        }
    }

    fn convert(&self, mut value: Expr, ty: Type) -> Expr {
        let span = value.span;
        match value.op() {
            _ if value.ty == ty => value,
            Some(Op::Convert) if value.operands()[0].ty == ty => value.operands_mut()[0].take(),
            _ if value.ty == Type::Dynamic || ty == Type::Dynamic => value.converted(ty),
            _ => unreached(vec![value], ty, span),
        }
    }

    fn place_type(&self, place: &Place) -> Type {
        match place.var {
            Var::Local(slot) => self.functions[self.id].locals[slot].ty,
            Var::Global(slot) => self.globals[slot].ty,
        }
    }

    fn result_type(&self) -> Type {
        self.functions[self.id].result
    }
}
