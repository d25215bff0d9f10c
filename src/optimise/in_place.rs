//! Lets `s = s + t` and `s = t + s` grow `s` in place, so that a loop of them takes linear time.
//!
//! A join grows its operand only if it holds the last reference. A local hands its reference over
//! at its last use anyway. A global, a field or an element has to be emptied first:
//!
//! ```text
//! g = concat(g, f())          t1 = g;  t2 = f();  g = "";  g = concat(t1, t2)
//! ```
//!
//! The operands are evaluated as before, and in the same order. Only the join itself runs while the
//! place is empty, so it is enough that the join cannot see the place:
//!
//! - it reads no variable but its temporaries;
//! - it reads the elements of a list, so neither operand may be the list that has been emptied;
//! - it may fail, or run out of memory, and a library goes on after an error, so there nothing is
//!   emptied.

use crate::analysis::calls::CallEffects;
use crate::effects::Reshape;
use crate::ir::{
    Block, Expr, ExprKind, FieldPath, Function, IndexVec, Locals, Op, PathId, Place, Records, Stmt,
    StmtKind, Type, spill, walk,
};
use crate::library::Builtin;

pub fn arrange(
    function: &mut Function,
    records: &Records,
    paths: &IndexVec<PathId, FieldPath>,
    calls: &CallEffects,
    survives_errors: bool,
) {
    let mut arranger = Arranger {
        locals: &mut function.locals,
        records,
        paths,
        calls,
        survives_errors,
    };
    walk::blocks_mut(&mut function.body, &mut |block| {
        for mut statement in std::mem::take(block) {
            if let StmtKind::Assign(place, value) = &mut statement.kind {
                arranger.assignment(place, value, block);
            } else if let StmtKind::Do(store) = &mut statement.kind {
                arranger.store(store, block);
            }
            block.push(statement);
        }
    });
}

struct Arranger<'a> {
    locals: &'a mut Locals,
    records: &'a Records,
    paths: &'a IndexVec<PathId, FieldPath>,
    calls: &'a CallEffects,
    survives_errors: bool,
}

impl Arranger<'_> {
    fn assignment(&mut self, place: &Place, value: &mut Expr, out: &mut Block) {
        let (ty, span) = (value.ty, value.span);
        let Some(join) = join_in(value) else {
            return;
        };
        let grows_place = turn_to_grow(join, |part| part.place().as_ref() == Some(place));
        if grows_place && place.whole_local().is_none() && !self.survives_errors {
            self.spill_all(join.operands_mut(), out);
            let nothing = Expr::zero(ty, self.records, span);
            out.push(Stmt::assign(place.clone(), nothing));
        }
    }

    fn store(&mut self, store: &mut Expr, out: &mut Block) {
        let span = store.span;
        let may_add_key = store.op() == Some(Op::Put);
        let path = match store.op() {
            Some(Op::Store(_, path)) => path,
            Some(Op::Put) => None,
            _ => return,
        };
        let fields = path.map_or(&[][..], |path| &self.paths[path].fields);
        let [list, index, value] = store.operands_mut() else {
            return;
        };
        let element_type = value.ty;
        let Some(join) = join_in(value) else {
            return;
        };
        // What is joined has the type of its last operand, or else the join fails unread.
        let Some((last, earlier)) = join.operands().split_last() else {
            return;
        };
        let joined = last.unconverted().ty;
        let cannot_be_the_list =
            matches!(joined, Type::String | Type::List(_)) && joined != list.ty;
        if list.ty == Type::Dynamic
            || !cannot_be_the_list
            || list.may_change_state()
            || index.may_change_state()
        {
            return;
        }
        // If nothing changes between them, and no list or map gets shorter afterwards, reading the
        // element has proved the index for `Vacate`. After `get` the key may be missing, and then
        // it only comes in a moment before it would have.
        let reads_element = |part: &Expr| {
            let (element, fields_read) = part.without_fields();
            let is_get = element.op() == Some(Op::of(Builtin::Get));
            (matches!(element.op(), Some(Op::Index(_))) || (is_get && may_add_key))
                && fields_read == fields
                && list.same_as(&element.operands()[0])
                && index.same_as(&element.operands()[1])
        };
        let is_undisturbed =
            reads_element(earlier[0].unconverted()) || !earlier.iter().any(Expr::may_change_state);
        let shrinks = |part: &Expr| self.calls.reshapes(part) == Reshape::Shrinks;
        let may_shrink = join.any(|node| node.expr().is_some_and(shrinks));
        if is_undisturbed
            && !may_shrink
            && !self.survives_errors
            && turn_to_grow(join, reads_element)
        {
            self.spill_all(std::slice::from_mut(list), out);
            self.spill_all(std::slice::from_mut(index), out);
            self.spill_all(join.operands_mut(), out);
            let nothing = Expr::zero(element_type, self.records, span);
            let operands = [list.clone(), index.clone(), nothing];
            let vacate = Expr::apply(Op::Vacate(path), operands, Type::Void, span);
            out.push(Stmt::run(vacate));
        }
    }

    fn spill_all(&mut self, values: &mut [Expr], out: &mut Block) {
        for value in values.iter_mut().filter(|value| value.constant().is_none()) {
            *value = spill(value.take(), self.locals, out);
        }
    }
}

/// The join that a value is, perhaps under a tag.
fn join_in(value: &mut Expr) -> Option<&mut Expr> {
    if value.op() == Some(Op::Convert) {
        return join_in(&mut value.operands_mut()[0]);
    }
    (value.semantics().grows() == Some(0)).then_some(value)
}

/// Makes a join grow the target, if that stands at either end. Returns whether it does.
fn turn_to_grow(join: &mut Expr, is_target: impl Fn(&Expr) -> bool) -> bool {
    let (ty, span) = (join.ty, join.span);
    let ExprKind::Apply(op, parts) = &mut join.kind else {
        return false;
    };
    if is_target(parts[0].unconverted()) {
        return true;
    }
    let Some(last) = parts.pop_if(|last| ty == Type::String && is_target(last.unconverted()))
    else {
        return false;
    };
    let mut front = std::mem::take(parts);
    let front = if front.len() == 1 {
        front.remove(0)
    } else {
        Expr::apply(Op::Concat, front, ty, span)
    };
    *op = Op::Prepend;
    *parts = vec![front, last];
    true
}
