//! Finds the bounds on each expression of the loop, and what it takes for a check to be needless.
//! Whatever it does not know is unbounded, which is always true.

use rustc_hash::FxHashMap;

use super::{Bounds, Changes, Conditions, Polynomial, Symbols};
use crate::analysis::ranges::{EXACT, Range};
use crate::effects::Reshape;
use crate::ir::{
    Arithmetic, Check, Comparison, Const, Direction, Expr, ExprKind, Function, LocalId, Op,
    Program, Type, Var,
};
use crate::limits;

/// Multiplying sums out doubles their length each time, so longer polynomials are given up.
const LONGEST: usize = 24;

/// The index in one symbol is written in others, as in `n = length(rows[n * n])`, so symbols too
/// could double at each line. One with more nodes than this is given up.
const LARGEST_SYMBOL: usize = 64;

/// The bounds, at some point in the loop, on locals that it assigns. Others of those are unknown.
#[derive(Clone, Default)]
pub struct State(FxHashMap<LocalId, Bounds>);

impl State {
    fn get(&self, local: LocalId) -> Bounds {
        self.0.get(&local).cloned().unwrap_or_default()
    }

    pub fn set(&mut self, local: LocalId, bounds: Bounds) {
        self.0.insert(local, bounds);
    }

    pub fn join(mut self, other: &State) -> State {
        for (&local, bounds) in &mut self.0 {
            *bounds = bounds.join(&other.get(local));
        }
        self
    }
}

/// It takes loops that have no statements inside their expressions.
pub struct LoopAnalysis<'a> {
    pub program: &'a Program,
    pub function: &'a Function,
    pub changes: Changes<'a>,
    /// The local that the statement before the loop gives a literal, if it does.
    pub start: Option<(LocalId, &'a Expr)>,
    pub symbols: Symbols,
}

/// The same number in another type.
fn without_conversions(expr: &Expr) -> &Expr {
    match (expr.op(), expr.operands()) {
        (Some(Op::Convert), [number]) if number.ty.is_number() && expr.ty.is_number() => {
            without_conversions(number)
        }
        _ => expr,
    }
}

impl LoopAnalysis<'_> {
    /// The state at the head of the loop, on any iteration.
    pub fn head(&mut self) -> State {
        let mut state = State::default();
        for local in self.changes.assigned_locals() {
            let ty = self.function.locals[local].ty;
            let variable = Expr::var(Var::Local(local), ty, self.function.span);
            state.set(local, self.counter(local, &variable).unwrap_or_default());
        }
        state
    }

    fn counter(&mut self, local: LocalId, variable: &Expr) -> Option<Bounds> {
        let mut first = self.before_the_loop(variable);
        let mut way = None;
        let values: Vec<_> = self.changes.values_of(Var::Local(local)).collect();
        for value in values {
            let moves = self.step(local, value?, &mut first.conditions)?;
            if way.replace(moves).is_some_and(|earlier| earlier != moves) {
                return None;
            }
        }
        Some(if way? == Direction::Up {
            first.or_more()
        } else {
            first.or_less()
        })
    }

    /// Which way `local = value` moves it. An amount such as the `p` of `j += p` must not be
    /// negative.
    fn step(
        &mut self,
        local: LocalId,
        value: &Expr,
        conditions: &mut Conditions,
    ) -> Option<Direction> {
        let value = without_conversions(value);
        let (op, operands) = (value.op()?, value.operands());
        if without_conversions(operands.first()?).local() != Some(local) {
            return None;
        }
        let way = match op {
            Op::Count(way) => return Some(way),
            Op::Arithmetic(Arithmetic::Add, Check::Checked | Check::Unchecked) => Direction::Up,
            Op::Arithmetic(Arithmetic::Subtract, Check::Checked | Check::Unchecked) => {
                Direction::Down
            }
            _ => return None,
        };
        let amount = self.bounds(&operands[1], &State::default());
        conditions.add_all(&amount.conditions);
        self.symbols.require(amount.exact()?.clone(), conditions)?;
        Some(way)
    }

    /// A variable or a field, as it is when the loop starts.
    fn before_the_loop(&mut self, place: &Expr) -> Bounds {
        if let Some((local, literal)) = self.start
            && place.local() == Some(local)
        {
            return self.bounds(literal, &State::default());
        }
        if let ExprKind::Var(Var::Global(global)) = place.kind
            && let Some(constant) = &self.program.globals[global].constant
        {
            return of_constant(constant);
        }
        if !place.ty.is_number() {
            return Bounds::default();
        }
        let mut conditions = Conditions::default();
        let mut range = Range::of_type(place.ty);
        if let ExprKind::Var(var) = place.kind
            && let Some((least, most)) = self.program.variable(self.function, var).bounds
        {
            range = Range::new(least.into(), most.into());
        }
        let symbol = self.symbols.name(place.clone(), range, &mut conditions);
        Bounds::exactly(symbol, conditions)
    }

    /// Of the value that an expression gives, if it does not fail.
    pub fn bounds(&mut self, expr: &Expr, state: &State) -> Bounds {
        let expr = without_conversions(expr);
        if !expr.ty.is_number() {
            return Bounds::default();
        }
        if let Some(constant) = expr.constant() {
            return of_constant(constant);
        }
        if let Some(place) = expr.place()
            && self.changes.is_invariant(place.var)
        {
            return self.before_the_loop(expr);
        }
        if let Some(local) = expr.local() {
            return state.get(local);
        }
        let bounds = self.operation(expr, state).unwrap_or_default();
        let largest = if expr.ty == Type::Float {
            EXACT
        } else {
            i64::MAX.into()
        };
        let is_usable =
            |end: &Polynomial| end.length() <= LONGEST && self.symbols.size(end) <= largest;
        if bounds.all().all(is_usable) {
            bounds
        } else {
            Bounds::default()
        }
    }

    fn operation(&mut self, expr: &Expr, state: &State) -> Option<Bounds> {
        match (expr.op()?, expr.operands()) {
            (Op::Arithmetic(kind, Check::Checked | Check::Unchecked), [left, right]) => {
                let (left, right) = (self.bounds(left, state), self.bounds(right, state));
                match kind {
                    Arithmetic::Add => Some(left.plus(&right)),
                    Arithmetic::Subtract => Some(left.minus(&right)),
                    Arithmetic::Multiply => Some(left.times(&right)),
                    _ => None,
                }
            }
            // It may stick where it is.
            (Op::Count(way), [counter]) => {
                let before = self.bounds(counter, state);
                let by = if way == Direction::Up { 1 } else { -1 };
                Some(before.join(&before.plus(&Bounds::constant(by))))
            }
            (Op::Length, [container]) => {
                let mut conditions = Conditions::default();
                let length =
                    Bounds::exactly(self.length(container, state, &mut conditions)?, conditions);
                let may_grow = container.ty != Type::String && self.changes.reshapes != Reshape::No;
                Some(if may_grow { length.or_more() } else { length })
            }
            _ => None,
        }
    }

    /// The length, just before the loop, of a string or a list that is the same one throughout, and
    /// gets no shorter.
    fn length(
        &mut self,
        container: &Expr,
        state: &State,
        conditions: &mut Conditions,
    ) -> Option<Polynomial> {
        if let Some(Const::String(text)) = container.constant() {
            return Some(Polynomial::constant(text.len() as i128));
        }
        if container.ty != Type::String && self.changes.reshapes == Reshape::Shrinks {
            return None;
        }
        let container = self.invariant(container, state, conditions)?;
        Some(self.length_symbol(container, conditions))
    }

    fn length_symbol(&mut self, invariant: Expr, conditions: &mut Conditions) -> Polynomial {
        let any_length = Range::new(0, limits::LENGTH as i128);
        let length = invariant.then(Op::Length, Type::I32);
        self.symbols.name(length, any_length, conditions)
    }

    /// An expression that gives the same container before the loop, and cannot fail there.
    fn invariant(
        &mut self,
        container: &Expr,
        state: &State,
        conditions: &mut Conditions,
    ) -> Option<Expr> {
        if container.ty == Type::Dynamic || container.ty.is_map() {
            return None;
        }
        if let Some(place) = container.place() {
            let is_invariant = self.changes.is_invariant(place.var);
            return is_invariant.then(|| container.clone());
        }
        if let (op @ Op::Field(_), [record]) = (container.op()?, container.operands()) {
            // Only a store of something counted could change a field that leads to a list.
            let record = self.invariant(record, state, conditions)?;
            return Some(record.then(op, container.ty));
        }
        let (Op::Index(_), [rows, index]) = (container.op()?, container.operands()) else {
            return None;
        };
        if self.changes.may_replace_rows {
            return None;
        }
        let index = self.bounds(index, state);
        let position = self.symbols.to_expr(index.exact()?, container.span);
        conditions.add_all(&index.conditions);
        let rows = self.invariant(rows, state, conditions)?;
        let length = self.length_symbol(rows.clone(), conditions);
        *conditions = self.is_position(&index, length, std::mem::take(conditions))?;
        let op = Op::Index(Check::Unchecked);
        let row = Expr::apply(op, [rows, position], container.ty, container.span);
        (row.node_count() <= LARGEST_SYMBOL).then_some(row)
    }

    /// What must hold before the loop for the index of an access to be in range.
    pub fn in_range(&mut self, access: &Expr, state: &State) -> Option<Conditions> {
        let index = self.bounds(&access.operands()[1], state);
        let mut conditions = index.conditions.clone();
        let length = self.length(&access.operands()[0], state, &mut conditions)?;
        self.is_position(&index, length, conditions)
    }

    fn is_position(
        &self,
        index: &Bounds,
        length: Polynomial,
        conditions: Conditions,
    ) -> Option<Conditions> {
        let (first, last) = (Polynomial::constant(0), length.plus_constant(-1));
        self.lies_between(index, &first, &last, conditions)
    }

    /// What must hold before the loop for arithmetic on integers not to overflow.
    pub fn fits(&mut self, arithmetic: &Expr, state: &State) -> Option<Conditions> {
        let result = self.bounds(arithmetic, state);
        let (least, most) = arithmetic.ty.bounds();
        let [least, most] = [least, most].map(|end| Polynomial::constant(end.into()));
        self.lies_between(&result, &least, &most, result.conditions.clone())
    }

    fn lies_between(
        &self,
        bounds: &Bounds,
        least: &Polynomial,
        most: &Polynomial,
        mut conditions: Conditions,
    ) -> Option<Conditions> {
        for low in bounds.low.candidates()? {
            self.symbols.require(low.minus(least), &mut conditions)?;
        }
        for high in bounds.high.candidates()? {
            self.symbols.require(most.minus(high), &mut conditions)?;
        }
        Some(conditions)
    }

    /// The state once a condition has had this outcome.
    pub fn refined(&mut self, mut state: State, condition: &Expr, outcome: bool) -> State {
        match (condition.op(), condition.operands()) {
            (Some(Op::Not), [inner]) => return self.refined(state, inner, !outcome),
            (Some(op @ (Op::And | Op::Or)), sides) if outcome == (op == Op::And) => {
                for side in sides {
                    state = self.refined(state, side, outcome);
                }
            }
            (Some(Op::Compare(comparison)), [left, right]) => {
                let holds = comparison.with_outcome(outcome);
                let (of_left, of_right) = (self.bounds(left, &state), self.bounds(right, &state));
                self.refine_side(&mut state, left, holds, of_right);
                self.refine_side(&mut state, right, holds.mirrored(), of_left);
            }
            _ => {}
        }
        state
    }

    fn refine_side(&mut self, state: &mut State, side: &Expr, holds: Comparison, other: Bounds) {
        let side = without_conversions(side);
        if let Some(local) = side.local() {
            // Any other float could be a fraction, or NaN.
            let bounds = state.get(local);
            if side.ty.is_integer() || bounds.is_known() {
                state.set(local, bounds.given(holds, &other));
            }
        } else if let Some(Op::Arithmetic(kind, Check::Checked | Check::Unchecked)) = side.op()
            && let [left, right] = side.operands()
            && side.ty.is_integer()
        {
            // `i + 1 < n` says that `i < n - 1`.
            let offset = self.bounds(right, state);
            if kind == Arithmetic::Add {
                self.refine_side(state, left, holds, other.minus(&offset));
            } else if kind == Arithmetic::Subtract {
                self.refine_side(state, left, holds, other.plus(&offset));
            }
        }
    }
}

fn of_constant(constant: &Const) -> Bounds {
    match *constant {
        Const::Int(value) => Bounds::constant(value.into()),
        Const::Float(value) if value.fract() == 0.0 && value.abs() <= EXACT as f64 => {
            Bounds::constant(value as i128)
        }
        Const::Float(_) | Const::Null | Const::Bool(_) | Const::String(_) => Bounds::default(),
    }
}
