//! Each test takes a sound program, breaks one contract as a faulty pass might, and expects the
//! verifier to say which.

use super::{Form, verify};
use crate::ir::{
    Arithmetic, Block, Check, Element, Expr, ExprKind, Function, LocalId, Loop, Op, Stmt, StmtKind,
    Type, Var, walk,
};
use crate::optimise::Level;
use crate::pipeline::{checked_for_test, passes};

const FUNCTIONS: &str = "Number g; Sentence text;\n\
    Number f() { g++; text = \"\"; return 1; }\n\
    Number size(Sentence s) { f(); return length(s); }\n";

/// `sabotage` is given the function `test`, whose body is `statements`.
#[track_caller]
fn caught(form: Form, statements: &str, words: &str, sabotage: impl FnOnce(&mut Function)) {
    let source =
        format!("{FUNCTIONS}None test(Number n, Collection [Number] a) {{ {statements} }}");
    let mut program = checked_for_test("p.cmp", &source);
    let last = match form {
        Form::Nested => "parameters",
        Form::Sequenced => "sequence",
        Form::Counted => "ownership",
    };
    passes::run(&mut program, Level::Plain, false, Some(last)).unwrap();
    assert_eq!(verify(&program, form), Ok(()));
    let mut functions = program.functions.iter_mut();
    sabotage(functions.find(|it| it.name == "test").unwrap());
    let breach = verify(&program, form).unwrap_err();
    assert!(breach.contains(words), "{breach}");
}

/// Changes each expression with this operation.
fn each(function: &mut Function, op: Op, mut change: impl FnMut(&mut Expr)) {
    walk::expressions_mut(&mut function.body, &mut |expr| {
        if expr.op() == Some(op) {
            change(expr);
        }
    });
}

fn by_operand(position: usize) -> impl FnMut(&mut Expr) {
    move |expr| *expr = expr.operands_mut()[position].take()
}

/// Puts the value that the first statement spills back where it is read.
fn unspill(function: &mut Function) {
    let StmtKind::Assign(place, value) = function.body.remove(0).kind else {
        panic!("nothing is spilled")
    };
    walk::expressions_mut(&mut function.body, &mut |expr| {
        if expr.place().as_ref() == Some(&place) {
            *expr = value.clone();
        }
    });
}

fn first_loop(function: &mut Function) -> &mut Loop {
    let StmtKind::Loop(the_loop) = &mut function.body[0].kind else {
        panic!("no loop")
    };
    the_loop
}

fn remove_releases(block: &mut Block) {
    let is_release = |it: &Expr| it.op() == Some(Op::Release);
    block.retain(|statement| !matches!(&statement.kind, StmtKind::Do(it) if is_release(it)));
}

const ADD: Op = Op::Arithmetic(Arithmetic::Add, Check::Unchecked);
const INDEX: Op = Op::Index(Check::Checked);

#[test]
fn a_dropped_effect() {
    for statements in ["n = n + f();", "n = n + a[0];", "if (n > 0) n = n + 1 / n;"] {
        caught(Form::Nested, statements, "has been dropped", |test| {
            each(test, ADD, by_operand(0))
        });
    }
}

#[test]
fn a_repeated_effect() {
    caught(Form::Nested, "n = f() + 1;", "has been repeated", |test| {
        each(test, ADD, |sum| {
            sum.operands_mut()[1] = sum.operands()[0].clone()
        });
    });
}

#[test]
fn reordered_effects() {
    let words = "has been reordered";
    caught(Form::Nested, "n = f() + a[0];", words, |test| {
        each(test, ADD, |sum| sum.operands_mut().swap(0, 1))
    });
    caught(Form::Nested, "if (n > 0) f(); write(1);", words, |test| {
        test.body.swap(0, 1)
    });
    caught(
        Form::Nested,
        "while (n > 0) { f(); stop; } write(1);",
        words,
        |test| test.body.swap(0, 1),
    );
}

#[test]
fn an_effect_taken_out_of_its_loop_or_condition() {
    caught(
        Form::Nested,
        "while (n > 0) f();",
        "out of a loop",
        |test| {
            let hoisted = first_loop(test).body.remove(0);
            test.body.insert(0, hoisted);
        },
    );
    let words = "from under its condition";
    caught(Form::Nested, "write(n > 0 && f() > 0);", words, |test| {
        each(test, Op::And, by_operand(1))
    });
}

#[test]
fn a_check_lost_or_invented() {
    caught(Form::Nested, "n = a[0];", "without a proof", |test| {
        each(test, INDEX, |index| {
            *index = index
                .take()
                .with_op(Op::Index(Check::Unchecked), Type::Float)
        });
    });
    caught(
        Form::Nested,
        "n = n + n;",
        "the source does not have",
        |test| {
            let division = Op::Arithmetic(Arithmetic::Divide, Check::Checked);
            each(test, ADD, |sum| {
                *sum = sum.take().with_op(division, Type::Float)
            });
        },
    );
}

#[test]
fn wrong_types() {
    caught(Form::Nested, "n = n + 1;", "cannot have the type", |test| {
        each(test, ADD, |sum| sum.ty = Type::I32)
    });
    caught(Form::Nested, "n = n + 1;", "wrong type", |test| {
        each(test, ADD, |sum| *sum = Expr::boolean(true, sum.span))
    });
    caught(Form::Nested, "a = {n};", "cannot have the type", |test| {
        each(test, Op::NewList, |list| {
            *list = list
                .take()
                .with_op(Op::ListFromTable, Type::List(Element::Float))
        });
    });
}

#[test]
fn statements_out_of_place() {
    let jump = |test: &Function| Stmt::new(StmtKind::Break, test.span);
    caught(Form::Nested, "", "outside any loop", |test| {
        test.body.push(jump(test))
    });
    caught(Form::Nested, "", "without a result", |test| {
        test.result = Type::Bool
    });
    caught(Form::Nested, "while (n > 0) { }", "step branches", |test| {
        let jump = jump(test);
        first_loop(test).step.push(jump);
    });
    caught(
        Form::Sequenced,
        "do { n--; } while (n > 0);",
        "`do` has none",
        |test| {
            let the_loop = first_loop(test);
            the_loop.step = std::mem::take(&mut the_loop.body);
        },
    );
    let inside = |statement: Stmt| {
        move |sum: &mut Expr| *sum = Expr::after(vec![statement.clone()], sum.take())
    };
    caught(
        Form::Nested,
        "n = n + 1;",
        "inside an expression branches",
        |test| each(test, ADD, inside(jump(test))),
    );
    caught(Form::Sequenced, "n = n + 1;", "left inside", |test| {
        let statement = Stmt::run(Expr::null(test.span));
        each(test, ADD, inside(statement));
    });
}

#[test]
fn a_shared_temporary() {
    caught(
        Form::Nested,
        "n = n++ + 1;",
        "temporary is overwritten",
        |test| {
            each(test, ADD, |sum| {
                if matches!(sum.operands()[0].kind, ExprKind::After(..)) {
                    sum.operands_mut()[1] = sum.operands()[0].clone();
                }
            });
        },
    );
}

#[test]
fn operands_whose_order_matters() {
    for statements in ["n = g + f();", "n = a[0] + a[1];", "a[f()] = g;"] {
        caught(
            Form::Sequenced,
            statements,
            "order of two operands",
            unspill,
        );
    }
}

#[test]
fn an_operation_that_overtakes_its_operand() {
    caught(Form::Sequenced, "a[0] = f();", "overtake", unspill);
    caught(Form::Sequenced, "a[f()] = 7;", "overtake", |test| {
        each(test, Op::Store(Check::Checked, None), |store| {
            *store = store
                .take()
                .with_op(Op::Store(Check::Unchecked, None), Type::Void)
        });
    });
}

#[test]
fn a_value_that_nothing_holds() {
    caught(
        Form::Sequenced,
        "n = length(\"\" + n + \"\" ) ;",
        "no name to be released by",
        |test| {
            let kept = test.body.remove(0);
            unspill(test);
            test.body.insert(0, kept);
        },
    );
    caught(
        Form::Sequenced,
        "size(text);",
        "free its own argument",
        unspill,
    );
    caught(Form::Sequenced, "a = {1};", "thrown away", |test| {
        let StmtKind::Assign(_, list) = test.body.remove(0).kind else {
            panic!("no assignment")
        };
        test.body.push(Stmt::run(list));
    });
}

#[test]
fn counting_before_its_time() {
    caught(Form::Sequenced, "n = length(a);", "too early", |test| {
        let list = Expr::var(
            Var::Local(LocalId::new(1)),
            Type::List(Element::Float),
            test.span,
        );
        test.body
            .push(Stmt::run(list.then(Op::Release, Type::Void)));
    });
}

#[test]
fn a_leak() {
    let remove = |test: &mut Function| walk::blocks_mut(&mut test.body, &mut remove_releases);
    caught(
        Form::Counted,
        "Sentence s; read(s);",
        "is overwritten",
        remove,
    );
    caught(
        Form::Counted,
        "Sentence s = \"\" + n; write(s);",
        "never released",
        remove,
    );
    caught(
        Form::Counted,
        "Sentence s = text; if (n > 0) text = s;",
        "paths that meet",
        remove,
    );
}

#[test]
fn a_reference_used_after_it_is_given_up() {
    let statements = "Sentence s = text; write(s);";
    caught(Form::Counted, statements, "after its release", |test| {
        test.body.swap(1, 2)
    });
    caught(Form::Counted, statements, "not held", |test| {
        test.body.push(test.body[2].clone())
    });
    caught(
        Form::Counted,
        statements,
        "without being retained",
        |test| each(test, Op::Retain, by_operand(0)),
    );
    caught(
        Form::Counted,
        "Sentence s = text; text = s + s;",
        "after its release",
        |test| {
            each(test, Op::Retain, |retain| {
                if retain.operands()[0].local().is_some() {
                    *retain = retain.take().with_op(Op::Move, Type::String);
                }
            });
        },
    );
}
