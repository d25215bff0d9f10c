//! The machine's loop: fetch an instruction, carry it out, and go round again. A call only changes
//! which frame is current, so a program's recursion takes nothing of Rust's stack.

use std::io::Write;
use std::mem::replace;

use super::arithmetic::{divide_floats, dynamic, int32, int64};
use super::bytecode::{Address, Binary, Instruction::*, Old, Unary};
use super::fault::Attempt;
use super::heap::{Heap, tagged_for};
use super::machine::Machine;
use super::stack::Frame;
use super::word::{Kind, Word};
use super::{elements, library, maps, routines};
use crate::ir::Arithmetic::{
    Add, Divide, FloorDivide, FloorRemainder, Multiply, Remainder, Subtract,
};

/// Why the loop was left, short of a fault.
pub enum Stop {
    OutOfSteps,
    Watch(u32),
    Finished,
}

/// Without the hint, Rust would compute the next address without a branch. The processor could then
/// not guess it, and would wait for every comparison.
#[inline(always)]
fn jump_if(is_taken: bool, target: Address, next: &mut usize) {
    if is_taken {
        *next = target as usize;
    } else {
        std::hint::cold_path();
    }
}

#[inline(always)]
fn dispose(overwritten: Word, old: Old, heap: &mut Heap) {
    if old == Old::Release {
        heap.release(overwritten);
    }
}

impl Machine {
    pub(super) fn execute(&mut self, steps: u64, output: &mut dyn Write) -> Attempt<Stop> {
        // As a local variable, the address can stay in one of the processor's registers.
        let mut next = self.next as usize;
        let stop = self.execute_from(&mut next, steps, output);
        let is_done_with_last = matches!(stop, Ok(Stop::OutOfSteps | Stop::Watch(_)));
        self.next = (next - usize::from(!is_done_with_last)) as Address;
        stop
    }

    #[inline(always)]
    fn execute_from(
        &mut self,
        next: &mut usize,
        steps: u64,
        output: &mut dyn Write,
    ) -> Attempt<Stop> {
        let Machine {
            bytecode,
            stack,
            globals,
            heap,
            outside,
            ..
        } = self;
        let code = bytecode.code.as_slice();
        let mut r = stack.registers(stack.frames[stack.frames.len() - 1]);
        for _ in 0..steps {
            let instruction = &code[*next];
            *next += 1;
            match *instruction {
                Load(to, word, _) => r[to] = word,
                Move(Unary { to, from }) => r[to] = r[from],
                Share(Unary { to, from }) => r[to] = heap.retain(r[from]),
                Replace(Unary { to, from }) => {
                    let new = r[from];
                    heap.release(replace(&mut r[to], new));
                }
                Release(register) => heap.release(r[register]),
                LoadGlobal(to, global) => r[to] = globals[global],
                StoreGlobal(global, from, old) => {
                    dispose(replace(&mut globals[global], r[from]), old, heap)
                }

                Add32(o, check) => r[o.to] = int32(Add, check, r[o.left], r[o.right])?,
                Subtract32(o, check) => r[o.to] = int32(Subtract, check, r[o.left], r[o.right])?,
                Multiply32(o, check) => r[o.to] = int32(Multiply, check, r[o.left], r[o.right])?,
                Divide32(o, check) => r[o.to] = int32(Divide, check, r[o.left], r[o.right])?,
                Remainder32(o, check) => r[o.to] = int32(Remainder, check, r[o.left], r[o.right])?,

                Add64(o, check) => r[o.to] = int64(Add, check, r[o.left], r[o.right])?,
                Subtract64(o, check) => r[o.to] = int64(Subtract, check, r[o.left], r[o.right])?,
                Multiply64(o, check) => r[o.to] = int64(Multiply, check, r[o.left], r[o.right])?,
                FloorDivide64(o, check) => {
                    r[o.to] = int64(FloorDivide, check, r[o.left], r[o.right])?
                }
                FloorRemainder64(o, check) => {
                    r[o.to] = int64(FloorRemainder, check, r[o.left], r[o.right])?
                }

                AddFloat(o) => r[o.to] = Word::from(r[o.left].float() + r[o.right].float()),
                SubtractFloat(o) => r[o.to] = Word::from(r[o.left].float() - r[o.right].float()),
                MultiplyFloat(o) => r[o.to] = Word::from(r[o.left].float() * r[o.right].float()),
                DivideFloat(o, check) => {
                    r[o.to] = divide_floats(Divide, check, r[o.left], r[o.right])?
                }
                RemainderFloat(o, check) => {
                    r[o.to] = divide_floats(Remainder, check, r[o.left], r[o.right])?
                }
                Int32ToFloat(Unary { to, from }) => r[to] = Word::from(f64::from(r[from].int32())),

                AddDynamic(Binary { to, left, right }, check) => {
                    r[to] = if r[left].is_int() && r[right].is_int() {
                        int32(Add, check, r[left], r[right])?
                    } else {
                        heap.join(r[left], r[right])?
                    }
                }
                SubtractDynamic(o, check) => {
                    r[o.to] = dynamic(Subtract, check, r[o.left], r[o.right])?
                }
                MultiplyDynamic(o, check) => {
                    r[o.to] = dynamic(Multiply, check, r[o.left], r[o.right])?
                }
                DivideDynamic(o, check) => r[o.to] = dynamic(Divide, check, r[o.left], r[o.right])?,
                RemainderDynamic(o, check) => {
                    r[o.to] = dynamic(Remainder, check, r[o.left], r[o.right])?
                }
                Extend(Unary { to, from }) => r[to] = heap.extend(r[to], r[from])?,
                ExtendDynamic(Unary { to, from }, check) => {
                    r[to] = if r[to].is_int() && r[from].is_int() {
                        int32(Add, check, r[to], r[from])?
                    } else {
                        heap.extend(r[to], r[from])?
                    }
                }

                Jump(target) => *next = target as usize,
                JumpIf(value, truth, target) => jump_if(r[value].is_true() == truth, target, next),
                JumpIfTag(value, tag, truth, target) => {
                    jump_if((r[value].tag() == tag) == truth, target, next)
                }
                Jump32(o, outcomes) => {
                    let holds = outcomes.hold(r[o.left].int32(), r[o.right].int32());
                    jump_if(holds, o.target, next);
                }
                Jump64(o, outcomes) => {
                    let holds = outcomes.hold(r[o.left].int64(), r[o.right].int64());
                    jump_if(holds, o.target, next);
                }
                JumpFloat(o, outcomes) => {
                    let holds = outcomes.hold(r[o.left].float(), r[o.right].float());
                    jump_if(holds, o.target, next);
                }
                JumpString(o, outcomes) => {
                    let holds = outcomes.hold_for_strings(r[o.left], r[o.right], heap);
                    jump_if(holds, o.target, next);
                }
                JumpDynamic(o, outcomes) => {
                    let holds = outcomes.hold_for_dynamic(r[o.left], r[o.right], heap)?;
                    jump_if(holds, o.target, next);
                }

                NewList {
                    to,
                    first,
                    length,
                    kind,
                } => {
                    r[to] = heap.new_list(&r[first..].raw[..length as usize], tagged_for(kind))?;
                }
                NewMap(to, key, value) => r[to] = maps::new_map(key, value, heap)?,
                NewRecord { to, first, record } => {
                    let layout = &bytecode.layouts[record];
                    r[to] = heap.new_list(&r[first..].raw[..layout.slots.len()], layout.tagged)?;
                }
                Element(o) => {
                    r[o.value] = elements::element(r[o.container], r[o.index], Kind::Float, heap)?
                }
                Letter(o) => {
                    r[o.value] = elements::letter(r[o.container], r[o.index], Kind::Float, heap)?
                }
                ElementDynamic(o) => {
                    r[o.value] = elements::dynamic_element(r[o.container], r[o.index], heap)?
                }
                SetElement(o, old) => {
                    let (list, index) = (r[o.container], r[o.index]);
                    let item = elements::exchange(list, index, Kind::Float, r[o.value], heap)?;
                    dispose(item, old, heap);
                }
                Lookup(o) => r[o.value] = elements::lookup(r[o.container], r[o.index], heap)?,
                SetValue(o, old) => {
                    let (map, key) = (r[o.container], r[o.index]);
                    dispose(
                        elements::exchange_value(map, key, r[o.value], heap)?,
                        old,
                        heap,
                    );
                }
                Put(o, old) => {
                    let (map, key) = (r[o.container], r[o.index]);
                    dispose(elements::put(map, key, r[o.value], heap)?, old, heap);
                }
                SetElementDynamic(o) => {
                    let (list, index) = (r[o.container], r[o.index]);
                    let item = elements::exchange(list, index, Kind::Tagged, r[o.value], heap)?;
                    heap.release(item);
                }
                Vacate(o, kind) => {
                    let joined = [r[o.value], r[o.value + 1]];
                    elements::vacate(r[o.container], r[o.index], kind, joined, heap);
                }
                Append(Unary { to, from }) => elements::append(r[to], r[from], heap)?,
                Length(Unary { to, from }) => r[to] = elements::length(r[from], heap)?,
                Field(o) => r[o.value] = heap.items(r[o.record])[o.slot as usize],
                SetField(o, old) => {
                    let field = &mut heap.items_mut(r[o.record])[o.slot as usize];
                    dispose(replace(field, r[o.value]), old, heap);
                }
                Unshare(record) => r[record] = heap.unshare(r[record])?,

                Call {
                    to,
                    first,
                    function,
                    recursive,
                } => {
                    let caller = stack.frames[stack.frames.len() - 1];
                    let frame = Frame {
                        function,
                        base: caller.base + first.index(),
                        return_address: *next as Address,
                        result: to,
                        depth: caller.depth + u32::from(recursive),
                    };
                    let callee = &bytecode.functions[function];
                    stack.enter(frame, callee, &heap.budget)?;
                    r = stack.registers(frame);
                    *next = callee.code.start as usize;
                }
                Return(value) => {
                    let result = value.map_or(Word::NULL, |value| r[value]);
                    let [.., caller, frame] = stack.frames[..] else {
                        return Ok(Stop::Finished);
                    };
                    r = stack.registers(frame);
                    for &variable in &bytecode.functions[frame.function].owners {
                        heap.release(r[variable]);
                    }
                    stack.frames.pop();
                    r = stack.registers(caller);
                    r[frame.result] = result;
                    *next = frame.return_address as usize;
                }

                Routine(o, which) => r[o.to] = routines::apply(which, r[o.from], bytecode, heap)?,
                Library(o, builtin, check, element) => {
                    let call = library::Call {
                        builtin,
                        check,
                        element,
                        arguments: &r[o.from..].raw,
                        bytecode,
                        heap,
                        outside,
                    };
                    r[o.to] = call.run()?;
                }
                Print(value, kind) => routines::print(r[value], kind, bytecode, heap, output)?,
                Read(to, kind, at_end) => r[to] = outside.input.read(kind, at_end, heap)?,
                Arguments(to) => r[to] = routines::list_of_strings(&outside.arguments, heap)?,
                Watch(watch) => return Ok(Stop::Watch(watch)),
            }
        }
        Ok(Stop::OutOfSteps)
    }
}
