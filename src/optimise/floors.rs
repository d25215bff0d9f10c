//! Makes `floor(a / b)` one operation. It is whole even though `a / b` is not, which the range
//! analysis could not see in the two apart. Where it stays a float, [ranges](super::ranges) takes
//! it apart again.

use crate::ir::{Arithmetic, Check, Op, Program, Type, walk};
use crate::library::Builtin;

pub fn run(program: &mut Program) {
    if !program.may_have_floats() {
        return;
    }
    let division = Op::Arithmetic(Arithmetic::Divide, Check::Checked);
    let fused = Op::Arithmetic(Arithmetic::FloorDivide, Check::Checked);
    for function in &mut program.functions {
        walk::expressions_mut(&mut function.body, &mut |expr| {
            if expr.op() == Some(Op::of(Builtin::Floor))
                && expr.operands()[0].op() == Some(division)
            {
                *expr = expr.operands_mut()[0].take().with_op(fused, Type::Float);
            }
        });
    }
}
