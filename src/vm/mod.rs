//! The interpreter. It walks the IR as the checker left it and shares no code with the passes or
//! the C runtime, so a difference between its results and a compiled program's shows a fault in one
//! of them.

mod arithmetic;
mod input;
mod memory;
mod operation;
mod text;
mod value;

use std::io::{self, BufRead, Write};

use crate::ir::*;
use crate::limits;
use crate::source::Span;
use value::Value;

/// Why a program stopped before its end.
#[derive(Debug)]
pub enum Stop {
    Error { span: Span, message: String },
    Output(io::Error),
}

/// Boxed, to keep the results that every step returns small.
type Outcome<T> = Result<T, Box<Stop>>;

/// What an operation gives: a value, or the words of a run-time error that still lacks its place.
type Attempt<T> = Result<T, String>;

const STACK_OVERFLOW: &str = "stack overflow";

/// Each call recurses in Rust too, so the stack grows in segments. The margin holds one function's
/// deepest expression.
const STACK_MARGIN: usize = 32 << 20;
const STACK_SEGMENT: usize = 128 << 20;
const MOST_STACK_SEGMENTS: usize = 24;

pub struct Console<'a> {
    pub input: &'a mut dyn BufRead,
    pub output: &'a mut dyn Write,
    pub arguments: Vec<Vec<u8>>,
}

/// Runs a program that imports no C functions.
pub fn run(program: &Program, console: Console) -> Result<(), Stop> {
    let globals = program
        .globals
        .iter()
        .map(|global| Value::zero(global.ty, &program.records))
        .collect();
    let mut machine = Machine {
        program,
        console,
        globals,
        stack: Vec::new(),
        frame: 0,
        depth: 0,
        stack_segments: 0,
        allocations: 0,
        has_read: false,
    };
    let ended = machine.call(program.entry, 0);
    let flushed = machine.console.output.flush();
    ended
        .map_err(|stop| *stop)
        .and(flushed.map_err(Stop::Output))
}

struct Machine<'a, 'c> {
    program: &'a Program,
    console: Console<'c>,
    globals: IndexVec<GlobalId, Value>,
    /// The locals of every call in progress, and above them the operands being gathered.
    stack: Vec<Value>,
    /// Where the current function's locals start.
    frame: usize,
    depth: usize,
    stack_segments: usize,
    allocations: usize,
    has_read: bool,
}

enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

#[inline(always)]
fn at<T>(span: Span, attempt: Attempt<T>) -> Outcome<T> {
    attempt.map_err(|message| Box::new(Stop::Error { span, message }))
}

impl Machine<'_, '_> {
    /// Calls a function whose arguments are on the stack from `frame` up.
    fn call(&mut self, id: FunctionId, frame: usize) -> Outcome<Value> {
        let function = &self.program.functions[id];
        let locals = &function.locals.raw[function.parameters..];
        at(
            function.span,
            self.stack
                .try_reserve(locals.len())
                .map_err(|_| STACK_OVERFLOW.into()),
        )?;
        self.stack.extend(
            locals
                .iter()
                .map(|local| Value::zero(local.ty, &self.program.records)),
        );
        let caller = std::mem::replace(&mut self.frame, frame);
        let flow = if stacker::remaining_stack().is_some_and(|left| left < STACK_MARGIN) {
            self.on_more_stack(function)?
        } else {
            self.block(&function.body)?
        };
        self.frame = caller;
        self.stack.truncate(frame);
        Ok(if let Flow::Return(value) = flow {
            value
        } else {
            Value::Null
        })
    }

    #[cold]
    fn on_more_stack(&mut self, function: &Function) -> Outcome<Flow> {
        if self.stack_segments == MOST_STACK_SEGMENTS || !memory::is_available(STACK_SEGMENT) {
            return at(function.span, Err(STACK_OVERFLOW.into()));
        }
        self.stack_segments += 1;
        let flow = stacker::grow(STACK_SEGMENT, || self.block(&function.body));
        self.stack_segments -= 1;
        flow
    }

    fn block(&mut self, block: &[Stmt]) -> Outcome<Flow> {
        for statement in block {
            let flow = match &statement.kind {
                StmtKind::Assign(place, value) => self.assign(place, value).map(|()| Flow::Next)?,
                StmtKind::Do(effect) => self.evaluate(effect).map(|_| Flow::Next)?,
                StmtKind::If(arms, otherwise) => self.choose(arms, otherwise)?,
                StmtKind::Loop(repeat) => self.repeat(repeat)?,
                StmtKind::Breakable(inner) => match self.block(inner)? {
                    Flow::Break => Flow::Next,
                    flow => flow,
                },
                StmtKind::Break => Flow::Break,
                StmtKind::Continue => Flow::Continue,
                StmtKind::Return(None) => Flow::Return(Value::Null),
                StmtKind::Return(Some(value)) => Flow::Return(self.evaluate(value)?),
            };
            if !matches!(flow, Flow::Next) {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    fn choose(&mut self, arms: &[Arm], otherwise: &[Stmt]) -> Outcome<Flow> {
        for arm in arms {
            if self.holds(&arm.condition)? {
                return self.block(&arm.body);
            }
        }
        self.block(otherwise)
    }

    fn repeat(&mut self, repeat: &Loop) -> Outcome<Flow> {
        let mut skips_test = !repeat.tests_first;
        while std::mem::take(&mut skips_test) || self.holds(&repeat.condition)? {
            match self.block(&repeat.body)? {
                Flow::Break => break,
                Flow::Next | Flow::Continue => self.block(&repeat.step)?,
                returned => return Ok(returned),
            };
        }
        Ok(Flow::Next)
    }

    #[inline(always)]
    fn variable(&mut self, var: Var) -> &mut Value {
        match var {
            Var::Local(local) => &mut self.stack[self.frame + local.index()],
            Var::Global(global) => &mut self.globals[global],
        }
    }

    #[inline(always)]
    fn place(&mut self, place: &Place) -> &mut Value {
        place
            .fields
            .iter()
            .fold(self.variable(place.var), |record, &field| {
                record.field_mut(field.index())
            })
    }

    fn assign(&mut self, place: &Place, value: &Expr) -> Outcome<()> {
        let value = self.replacement(value, &Value::Null, |machine| {
            *machine.place(place) = Value::Null
        })?;
        self.place(place).set(value);
        Ok(())
    }

    /// Evaluates what is about to replace another value. If it is a join, `forget` drops the old
    /// value once the operands are known, so that `s = s + t` finds `s` unshared and extends it in
    /// place. It must not if the join can still see the old value, which is when an operand is the
    /// very list, `container`, that holds it.
    #[inline(always)]
    fn replacement(
        &mut self,
        value: &Expr,
        container: &Value,
        forget: impl FnOnce(&mut Self),
    ) -> Outcome<Value> {
        match (value.op(), value.operands()) {
            (Some(Op::Arithmetic(kind @ Arithmetic::Add, check)), [left, right])
                if value.ty == Type::Dynamic =>
            {
                let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
                if !matches!(left, Value::Int(_))
                    && !container.is_same_list(&left)
                    && !container.is_same_list(&right)
                {
                    forget(self);
                }
                arithmetic::binary(kind, check, value, left, right)
            }
            // The checker gives a `Concat` only strings.
            (Some(Op::Concat), parts) => {
                let first = self.push_all(parts)?;
                forget(self);
                self.operate(Op::Concat, value, first)
            }
            _ => self.evaluate(value),
        }
    }

    /// Conditions are evaluated without making values of them.
    fn holds(&mut self, condition: &Expr) -> Outcome<bool> {
        match (condition.op(), condition.operands()) {
            (Some(Op::Compare(comparison)), [left, right]) => {
                let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
                arithmetic::compare(comparison, condition.span, left, right)
            }
            (Some(Op::And), [left, right]) => Ok(self.holds(left)? && self.holds(right)?),
            (Some(Op::Or), [left, right]) => Ok(self.holds(left)? || self.holds(right)?),
            _ => Ok(matches!(self.evaluate(condition)?, Value::Bool(true))),
        }
    }

    /// Evaluates operands onto the stack, and gives the position of the first.
    fn push_all(&mut self, operands: &[Expr]) -> Outcome<usize> {
        let first = self.stack.len();
        for operand in operands {
            let value = self.evaluate(operand)?;
            self.stack.push(value);
        }
        Ok(first)
    }

    /// Most operands are variables or constants, which are not worth a call.
    #[inline(always)]
    fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Const(constant) => Ok(Value::from(constant)),
            ExprKind::Var(var) => Ok(self.variable(*var).clone()),
            ExprKind::Apply(Op::Arithmetic(kind, check), operands) if operands.len() == 2 => {
                self.arithmetic(*kind, *check, expr)
            }
            ExprKind::Apply(op, operands) => self.apply(*op, operands, expr),
            ExprKind::After(block, value) => self.after(block, value),
        }
    }

    fn arithmetic(&mut self, kind: Arithmetic, check: Check, expr: &Expr) -> Outcome<Value> {
        let operands = expr.operands();
        let (left, right) = (self.evaluate(&operands[0])?, self.evaluate(&operands[1])?);
        arithmetic::binary(kind, check, expr, left, right)
    }

    fn after(&mut self, block: &[Stmt], value: &Expr) -> Outcome<Value> {
        self.block(block)?;
        self.evaluate(value)
    }

    fn apply(&mut self, op: Op, operands: &[Expr], expr: &Expr) -> Outcome<Value> {
        match (op, operands) {
            (Op::Compare(_) | Op::And | Op::Or, _) => self.holds(expr).map(Value::Bool),
            // Every value here has a tag already.
            (Op::Convert, [value]) if expr.ty == Type::Dynamic => self.evaluate(value),
            (Op::Index(_), [container, index]) => {
                let (value, index) = (self.evaluate(container)?, self.evaluate(index)?);
                at(expr.span, operation::index(&value, &index, container.ty))
            }
            (Op::Conditional, [condition, one, other]) => {
                let chosen = if self.holds(condition)? { one } else { other };
                self.evaluate(chosen)
            }
            (Op::Store(_), _) => self.store(expr),
            (
                Op::Call {
                    function,
                    recursive,
                },
                _,
            ) => {
                let frame = self.push_all(operands)?;
                self.depth += usize::from(recursive);
                if self.depth > limits::CALL_DEPTH {
                    return at(expr.span, Err(STACK_OVERFLOW.into()));
                }
                let result = self.call(function, frame);
                self.depth -= usize::from(recursive);
                result
            }
            _ => {
                let first = self.push_all(operands)?;
                self.operate(op, expr, first)
            }
        }
    }

    #[inline(never)]
    fn store(&mut self, store: &Expr) -> Outcome<Value> {
        let operands = store.operands();
        let (list, index) = (self.evaluate(&operands[0])?, self.evaluate(&operands[1])?);
        // A bad index is reported by the real store, after any error in the value.
        let value = self.replacement(&operands[2], &list, |_| {
            drop(operation::store(&list, &index, Value::Null))
        })?;
        at(store.span, operation::store(&list, &index, value))
    }
}
