//! `emit bytecode`: each function's instructions, under the source lines that they come from.
//!
//! A register goes by the name of its variable or the value of its constant. Temporaries are `%0`,
//! `%1` and so on.

use rustc_hash::FxHashMap;

use super::bytecode::{
    Access, AtEnd, Binary, Bytecode, FieldAccess, Function, Instruction, Old, Register, Routine,
    Test, Unary,
};
use super::compare::Outcomes;
use super::number_text::float_text;
use super::word::{FIRST_OWN_LITERAL, Kind, Word};
use crate::diagnostic::count;
use crate::ir::{Check, IndexVec, Tag};
use crate::source::escapes::quote;
use crate::source::listing::Listing;
use crate::source::{Source, Span};

/// The most characters that are shown of a source line.
const LONGEST_LINE: usize = 100;

pub fn listing(bytecode: &Bytecode, source: &Source) -> Listing {
    let mut listing = Listing::default();
    for function in &bytecode.functions {
        if !listing.text.is_empty() {
            listing.add_line("", None);
        }
        let names = register_names(bytecode, function);
        Lister { bytecode, names }.function(function, source, &mut listing);
    }
    listing
}

/// A name that is taken already gets a number: `i`, `i'2`.
fn register_names(bytecode: &Bytecode, function: &Function) -> IndexVec<Register, String> {
    let temporaries = function.frame_size - function.variables.len() - function.constants.len();
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    let mut names = IndexVec::new();
    for variable in &function.variables {
        let name = if variable.is_temporary() {
            "kept"
        } else {
            &variable.name
        };
        let number = uses.entry(name).or_default();
        *number += 1;
        names.push(match number {
            1 => name.to_owned(),
            _ => format!("{name}'{number}"),
        });
    }
    for &(word, kind) in &function.constants {
        names.push(constant(bytecode, word, kind));
    }
    names.extend((0..temporaries).map(|number| format!("%{number}")));
    names
}

fn constant(bytecode: &Bytecode, word: Word, kind: Kind) -> String {
    let string = |bytes: &[u8]| quote(&String::from_utf8_lossy(bytes));
    match kind {
        Kind::Bool => bytecode.truth[usize::from(word.is_true())].into(),
        Kind::Int32 => word.int32().to_string(),
        Kind::Int64 => word.int64().to_string(),
        Kind::Float => float_text(word.float()),
        Kind::Tagged => match word {
            Word::NULL => "null".into(),
            Word::UNSET => "unset".into(),
            Word::EMPTY_STRING => string(b""),
            _ if let Some(byte) = word.as_letter() => string(&[byte]),
            _ => string(&bytecode.literals[(word.handle() - FIRST_OWN_LITERAL) as usize]),
        },
    }
}

fn typed(name: &str, kind: Kind) -> String {
    let suffix = match kind {
        Kind::Bool => ".bool",
        Kind::Int32 => ".32",
        Kind::Int64 => ".64",
        Kind::Float => ".float",
        Kind::Tagged => "",
    };
    format!("{name}{suffix}")
}

fn routine_name(routine: Routine) -> String {
    match routine {
        Routine::Negate(Kind::Tagged, _) => "negate.any".into(),
        Routine::Negate(kind, _) => typed("negate", kind),
        Routine::Int32To64 => "widen.32".into(),
        Routine::Int64ToFloat => "to_float.64".into(),
        Routine::ToText(kind) => typed("text", kind),
        Routine::ListToText(kind) => typed("list_text", kind),
        Routine::ExpectWhole(_) => "expect_whole".into(),
        Routine::Expect(tag, _) => format!("expect_{}", tag.name()),
        Routine::Unassigned => "unassigned".into(),
    }
}

/// A write that releases what it overwrites is a `replace`.
fn write(what: &str, old: Old, to: &str, from: &str) -> String {
    match old {
        Old::Ignore => line(&format!("store.{what}"), &[to, from]),
        Old::Release => line(&format!("replace.{what}"), &[to, from]),
    }
}

fn line(name: &str, operands: &[&str]) -> String {
    format!("{name:16} {}", operands.join(", "))
        .trim_end()
        .to_owned()
}

fn wrapping(line: String, check: Check) -> String {
    match check {
        Check::Wrapping => line + "  (wraps)",
        Check::Checked | Check::Unchecked => line,
    }
}

fn conditional_jump(name: &str, target: u32, truth: bool, condition: &str) -> String {
    let word = if truth { "if" } else { "unless" };
    line(name, &[&format!("to {target} {word} {condition}")])
}

struct Lister<'a> {
    bytecode: &'a Bytecode,
    names: IndexVec<Register, String>,
}

impl Lister<'_> {
    fn function(&self, function: &Function, source: &Source, listing: &mut Listing) {
        let heading = format!(
            "function {}({}), with {}",
            function.name,
            self.row(Register::new(0), function.parameters),
            count(function.frame_size, "register")
        );
        listing.add_line(&heading, Some(function.span));
        let mut last_line = 0;
        for address in function.code.start as usize..function.code.end as usize {
            let span = self.bytecode.spans[address];
            if span == Span::default() && address == 0 {
                listing.add_line("  before the first line", None);
            }
            let number = source.line_number(span);
            if span != Span::default() && std::mem::replace(&mut last_line, number) != number {
                let written = source.slice(source.line(number)).trim();
                let heading = format!("  line {number}: {written:.LONGEST_LINE$}");
                listing.add_line(&heading, Some(span));
            }
            let instruction = self.instruction(self.bytecode.code[address]);
            listing.add_line(&format!("{address:8}  {instruction}"), Some(span));
        }
    }

    fn row(&self, first: Register, length: usize) -> String {
        self.names[first..].raw[..length].join(", ")
    }

    fn unary(&self, name: &str, Unary { to, from }: Unary) -> String {
        line(name, &[&self.names[to], &self.names[from]])
    }

    fn binary(&self, name: &str, Binary { to, left, right }: Binary, check: Check) -> String {
        let operands = [to, left, right].map(|register| &*self.names[register]);
        wrapping(line(name, &operands), check)
    }

    fn comparison(&self, name: &str, test: Test, outcomes: Outcomes) -> String {
        let (symbol, truth) = outcomes.written();
        let (left, right) = (&self.names[test.left], &self.names[test.right]);
        let condition = format!("{left} {symbol} {right}");
        conditional_jump(name, test.target, truth, &condition)
    }

    fn tag_test(&self, value: Register, tag: Tag) -> String {
        format!("{} is {}", self.names[value], tag.name())
    }

    fn element(&self, access: Access) -> String {
        let (container, index) = (&self.names[access.container], &self.names[access.index]);
        format!("{container}[{index}]")
    }

    fn field(&self, access: FieldAccess) -> String {
        format!("{}.{}", self.names[access.record], access.slot)
    }

    fn instruction(&self, instruction: Instruction) -> String {
        use Instruction::*;
        let Lister { bytecode, names } = self;
        match instruction {
            Load(to, word, kind) => line("load", &[&names[to], &constant(bytecode, word, kind)]),
            Move(o) => self.unary("move", o),
            Share(o) => self.unary("share", o),
            Replace(o) => self.unary("replace", o),
            Release(register) => line("release", &[&names[register]]),
            LoadGlobal(to, global) => {
                line("load.global", &[&names[to], &bytecode.globals[global].name])
            }
            StoreGlobal(global, from, old) => {
                write("global", old, &bytecode.globals[global].name, &names[from])
            }

            Add32(o, check) => self.binary("add.32", o, check),
            Subtract32(o, check) => self.binary("subtract.32", o, check),
            Multiply32(o, check) => self.binary("multiply.32", o, check),
            Divide32(o, check) => self.binary("divide.32", o, check),
            Remainder32(o, check) => self.binary("remainder.32", o, check),
            Add64(o, check) => self.binary("add.64", o, check),
            Subtract64(o, check) => self.binary("subtract.64", o, check),
            Multiply64(o, check) => self.binary("multiply.64", o, check),
            FloorDivide64(o, check) => self.binary("divide.64", o, check),
            FloorRemainder64(o, check) => self.binary("remainder.64", o, check),
            AddFloat(o) => self.binary("add.float", o, Check::Unchecked),
            SubtractFloat(o) => self.binary("subtract.float", o, Check::Unchecked),
            MultiplyFloat(o) => self.binary("multiply.float", o, Check::Unchecked),
            DivideFloat(o, check) => self.binary("divide.float", o, check),
            RemainderFloat(o, check) => self.binary("remainder.float", o, check),
            AddDynamic(o, check) => self.binary("add.any", o, check),
            SubtractDynamic(o, check) => self.binary("subtract.any", o, check),
            MultiplyDynamic(o, check) => self.binary("multiply.any", o, check),
            DivideDynamic(o, check) => self.binary("divide.any", o, check),
            RemainderDynamic(o, check) => self.binary("remainder.any", o, check),
            Int32ToFloat(o) => self.unary("to_float.32", o),
            Extend(o) => self.unary("extend", o),
            ExtendDynamic(o, check) => wrapping(self.unary("extend.any", o), check),

            Jump(target) => line("jump", &[&format!("to {target}")]),
            JumpIf(value, truth, target) => conditional_jump("jump", target, truth, &names[value]),
            JumpIfTag(value, tag, truth, target) => {
                conditional_jump("jump", target, truth, &self.tag_test(value, tag))
            }
            Jump32(test, outcomes) => self.comparison("jump.32", test, outcomes),
            Jump64(test, outcomes) => self.comparison("jump.64", test, outcomes),
            JumpFloat(test, outcomes) => self.comparison("jump.float", test, outcomes),
            JumpString(test, outcomes) => self.comparison("jump.string", test, outcomes),
            JumpDynamic(test, outcomes) => self.comparison("jump.any", test, outcomes),

            NewList {
                to, first, length, ..
            } => {
                let items = self.row(first, length as usize);
                line("list", &[&names[to], &format!("[{items}]")])
            }
            NewRecord { to, first, record } => {
                let slots = self.row(first, bytecode.layouts[record].slots.len());
                let name = &bytecode.records[record].name;
                line("record", &[&names[to], &format!("{name} {{{slots}}}")])
            }
            Element(o) => line("element", &[&names[o.value], &self.element(o)]),
            Letter(o) => line("letter", &[&names[o.value], &self.element(o)]),
            ElementDynamic(o) => line("element.any", &[&names[o.value], &self.element(o)]),
            SetElement(o, old) => write("element", old, &self.element(o), &names[o.value]),
            NewMap(to, ..) => line("map", &[&names[to]]),
            Lookup(o) => line("lookup", &[&names[o.value], &self.element(o)]),
            SetValue(o, old) => write("value", old, &self.element(o), &names[o.value]),
            Put(o, old) => write("key", old, &self.element(o), &names[o.value]),
            SetElementDynamic(o) => line("replace.any", &[&self.element(o), &names[o.value]]),
            Vacate(o, _) => line("vacate", &[&self.element(o), &self.row(o.value, 2)]),
            Append(o) => self.unary("append", o),
            Length(o) => self.unary("length", o),
            Field(o) => line("field", &[&names[o.value], &self.field(o)]),
            SetField(o, old) => write("field", old, &self.field(o), &names[o.value]),
            Unshare(record) => line("unshare", &[&names[record]]),

            Call {
                to,
                first,
                function,
                ..
            } => {
                let callee = &bytecode.functions[function];
                let call = format!("{}({})", callee.name, self.row(first, callee.parameters));
                line("call", &[&names[to], &call])
            }
            Return(None) => line("return", &[]),
            Return(Some(value)) => line("return", &[&names[value]]),
            Routine(o, routine) => self.unary(&routine_name(routine), o),
            Library(Unary { to, from }, builtin, ..) => {
                let row = builtin.row();
                line(row.name, &[&names[to], &self.row(from, row.takes.len())])
            }
            Print(value, kind) => line(&typed("print", kind), &[&names[value]]),
            Read(to, _, AtEnd::GiveNull) => line("read.any", &[&names[to]]),
            Read(to, kind, AtEnd::Fail) => line(&typed("read", kind), &[&names[to]]),
            Arguments(to) => line("arguments", &[&names[to]]),
            Watch(_) => line("watch", &[]),
        }
    }
}
