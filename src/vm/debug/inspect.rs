//! Looking into a paused machine: the calls in progress, their variables, and what has just changed.
//! Values are given as the program's language would write them, and long ones are cut short.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::ir::{FieldId, Place, Type, Var, Variable};
use crate::source::Span;
use crate::source::escapes::quote;
use crate::vm::bytecode::{Changed, Function, Register, Watch};
use crate::vm::elements::position;
use crate::vm::machine::Machine;
use crate::vm::maps::Map;
use crate::vm::text::Writer;
use crate::vm::word::{Kind, Word};

/// The most characters that are shown of one value.
const LONGEST: usize = 60;
const CUT: &str = "...";

/// How many elements of a variable are looked at, to find the name of a list that is inside another.
const SEARCHED: usize = 2000;

/// Under how many names a change to one list is reported.
const MOST_HOLDERS: usize = 4;

/// A variable, a field or an element, with its value.
#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    pub name: String,
    pub value: String,
}

/// What a watched program reports. It happens at [`Machine::place`].
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// A statement, or a part of a condition, is about to run.
    Statement,
    /// A loop is done with its body, and goes on to its step and its test.
    NextPass,
    Changed(Vec<Binding>),
    /// A call has begun, with these parameters.
    Entered(Vec<Binding>),
    /// A call is about to give this result.
    Returning(String),
}

/// A call in progress.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    machine: &'a Machine,
    function: &'a Function,
    registers: &'a [Word],
    /// Absent for the top level.
    pub name: Option<&'a str>,
    /// Where it has got to.
    pub place: Span,
}

/// A word with its type, and the way to it from a variable.
#[derive(Clone)]
struct Named {
    name: String,
    word: Word,
    ty: Type,
}

impl Named {
    fn of(variable: &Variable, word: Word) -> Named {
        Named {
            name: variable.name.clone(),
            word,
            ty: variable.ty,
        }
    }
}

/// Whether it is a list, a map or a record.
fn has_members(word: Word, ty: Type) -> bool {
    Kind::of(ty) == Kind::Tagged && word.has_items()
}

/// The variables that have a value and can be seen from a place. Of two with one name, the later
/// hides the earlier.
fn visible<'a>(
    variables: impl DoubleEndedIterator<Item = (&'a Variable, &'a Word)>,
    place: Span,
) -> Vec<Named> {
    let mut names = FxHashSet::default();
    let mut seen: Vec<Named> = variables
        .rev()
        .filter(|&(variable, &word)| {
            variable
                .scope
                .is_some_and(|scope| scope.range().contains(&place.start()))
                && (Kind::of(variable.ty) != Kind::Tagged || word != Word::UNSET)
                && names.insert(&variable.name)
        })
        .map(|(variable, &word)| Named::of(variable, word))
        .collect();
    seen.reverse();
    seen
}

impl<'a> Call<'a> {
    fn locals(self) -> impl DoubleEndedIterator<Item = (&'a Variable, &'a Word)> {
        self.function.variables.iter().zip(self.registers)
    }

    /// Whether this is the top level, waiting for the function in which the program starts. No line
    /// of the source makes that call.
    pub fn is_before(self, callee: Call) -> bool {
        self.place == callee.function.span
    }

    /// Its own variables. Those of the top level include the globals.
    pub fn variables(self) -> Vec<Binding> {
        let globals = self.machine.globals_with_values();
        let own = globals.filter(|_| self.name.is_none()).chain(self.locals());
        let variables = visible(own, self.place).into_iter();
        variables.map(|named| self.machine.binding(named)).collect()
    }
}

impl Machine {
    /// From the top level inwards.
    pub fn calls(&self) -> impl DoubleEndedIterator<Item = Call<'_>> {
        let frames = &self.stack.frames;
        let calls = frames.iter().enumerate().map(|(depth, frame)| {
            let function = &self.bytecode.functions[frame.function];
            Call {
                machine: self,
                function,
                registers: &self.stack.words[frame.base..],
                name: (depth > 0).then_some(&function.name),
                place: frames.get(depth + 1).map_or(self.place(), |callee| {
                    self.bytecode.spans[callee.return_address as usize - 1]
                }),
            }
        });
        calls.filter(|call| call.function.is_written)
    }

    /// How many calls are in progress, without the top level.
    pub fn depth(&self) -> usize {
        self.stack.frames.len().saturating_sub(1)
    }

    fn globals_with_values(&self) -> impl DoubleEndedIterator<Item = (&Variable, &Word)> {
        self.bytecode.globals.iter().zip(&self.globals)
    }

    pub fn event(&self, watch: u32) -> Event {
        let Some(call) = self.calls().next_back() else {
            return Event::Statement;
        };
        let read = |register: Register| call.registers[register.index()];
        match self.bytecode.watches[watch as usize] {
            Watch::Statement => Event::Statement,
            Watch::NextPass => Event::NextPass,
            Watch::Assigned(ref place) => {
                Event::Changed(vec![self.binding(self.named(place, call))])
            }
            Watch::ListChanged {
                list,
                changed,
                root,
            } => {
                let fields = match changed {
                    Changed::At(.., Some(path)) => &self.bytecode.paths[path].fields[..],
                    _ => &[],
                };
                let changed = match changed {
                    Changed::At(key, ..) if read(list).is_map() => {
                        let map = Map::of(read(list), &self.heap);
                        map.find(read(key), &self.heap).unwrap_or(None)
                    }
                    Changed::At(index, kind, _) => position(read(index), kind),
                    Changed::Last => self.heap.items(read(list)).len().checked_sub(1),
                    Changed::Any => None,
                };
                let holders = self.holders(read(list), root, call).into_iter();
                let changes = holders.map(|list| self.list_change(list, changed, fields));
                Event::Changed(changes.collect())
            }
            Watch::Entered => {
                let parameters = call.locals().take(call.function.parameters);
                let named = parameters.map(|(variable, &word)| Named::of(variable, word));
                Event::Entered(named.map(|named| self.binding(named)).collect())
            }
            Watch::Returning(result, ty) => Event::Returning(self.written(read(result), ty)),
        }
    }

    fn named(&self, place: &Place, call: Call) -> Named {
        let (variable, word) = match place.var {
            Var::Local(local) => (
                &call.function.variables.raw[local.index()],
                call.registers[local.index()],
            ),
            Var::Global(global) => (&self.bytecode.globals[global], self.globals[global]),
        };
        self.field(Named::of(variable, word), &place.fields)
    }

    fn field(&self, record: Named, path: &[FieldId]) -> Named {
        let inward = |outer, field: &FieldId| self.member(&outer, field.index());
        path.iter().fold(record, inward)
    }

    /// The elements of a list, the values of a map or the fields of a record, in the order in which
    /// they are written, each with its position.
    fn members(&self, word: Word, ty: Type) -> impl Iterator<Item = (usize, (Word, Type))> {
        let positions: Box<dyn Iterator<Item = usize>> = match has_members(word, ty) {
            true if word.is_map() => {
                Box::new(Map::of(word, &self.heap).positions_from(0, &self.heap))
            }
            true => Box::new(0..self.heap.items(word).len()),
            false => Box::new(0..0),
        };
        positions.map(move |position| (position, self.member_at(word, ty, position)))
    }

    fn member_at(&self, word: Word, ty: Type, position: usize) -> (Word, Type) {
        let (items, bytecode) = (self.heap.items(word), &self.bytecode);
        let element = ty
            .elements()
            .map_or(Type::Dynamic, |it| it.declared(&bytecode.inner_types));
        match ty {
            Type::Record(id) => (
                items[bytecode.layouts[id].slots.raw[position] as usize],
                bytecode.records[id].fields.raw[position].ty,
            ),
            _ if word.is_map() => (
                Map::of(word, &self.heap).value_at(position, &self.heap),
                element,
            ),
            _ => (items[position], element),
        }
    }

    fn key_written(&self, map: Word, position: usize) -> String {
        let map = Map::of(map, &self.heap);
        let ty = if map.key_kind == Kind::Float {
            Type::Float
        } else {
            Type::Dynamic
        };
        self.written(map.key_at(position, &self.heap), ty)
    }

    fn member(&self, whole: &Named, position: usize) -> Named {
        let (word, ty) = self.member_at(whole.word, whole.ty, position);
        let name = match whole.ty {
            Type::Record(id) => {
                let field = &self.bytecode.records[id].fields.raw[position];
                format!("{}.{}", whole.name, field.name)
            }
            _ if whole.word.is_map() => {
                format!("{}[{}]", whole.name, self.key_written(whole.word, position))
            }
            _ => format!("{}[{position}]", whole.name),
        };
        Named { name, word, ty }
    }

    /// A name for a list by way of each variable in sight that leads to it, starting with `root`.
    fn holders(&self, list: Word, root: Option<Var>, call: Call) -> Vec<Named> {
        let mut variables = visible(self.globals_with_values().chain(call.locals()), call.place);
        let first = root.map(|root| self.named(&root.into(), call).name);
        variables.sort_by_key(|variable| Some(&variable.name) != first.as_ref());
        variables
            .into_iter()
            .filter_map(|variable| self.search(variable, list))
            .take(MOST_HOLDERS)
            .collect()
    }

    /// Looks for a list in a variable, breadth first, and gives a name such as `grid[2]`.
    fn search(&self, variable: Named, list: Word) -> Option<Named> {
        let (mut queue, mut allowance) = (VecDeque::from([variable]), SEARCHED);
        while let Some(outer) = queue.pop_front() {
            if has_members(outer.word, outer.ty) && outer.word == list {
                return Some(outer);
            }
            let members = self.members(outer.word, outer.ty).take(allowance);
            for (position, (word, ty)) in members {
                allowance -= 1;
                if has_members(word, ty) && outer.name.len() < LONGEST {
                    queue.push_back(self.member(&outer, position));
                }
            }
        }
        None
    }

    /// The whole list or map if there is room for it, or else the element that has changed.
    fn list_change(&self, list: Named, changed: Option<usize>, fields: &[FieldId]) -> Binding {
        match changed {
            _ if !self.written(list.word, list.ty).ends_with(CUT) => self.binding(list),
            Some(position) => self.binding(self.field(self.member(&list, position), fields)),
            // A key has been removed, and the start of the map might look as it did.
            None if list.word.is_map() => Binding {
                name: format!("length({})", list.name),
                value: Map::of(list.word, &self.heap)
                    .length(&self.heap)
                    .to_string(),
            },
            None => self.binding(list),
        }
    }

    fn binding(&self, named: Named) -> Binding {
        Binding {
            value: self.written(named.word, named.ty),
            name: named.name,
        }
    }

    fn written(&self, word: Word, ty: Type) -> String {
        let mut text = String::new();
        self.write(word, ty, &mut Vec::new(), &mut text);
        if let Some((end, _)) = text.char_indices().nth(LONGEST) {
            text.replace_range(end.., CUT);
        }
        text
    }

    /// Stops once the text is surely too long. `outer` has the lists that the word is inside.
    fn write(&self, word: Word, ty: Type, outer: &mut Vec<Word>, text: &mut String) {
        const ENOUGH_BYTES: usize = 4 * LONGEST + 4;
        let kind = Kind::of(ty);
        if kind == Kind::Tagged && word.is_string() {
            let bytes = self.heap.bytes(word);
            let shown = &bytes[..bytes.len().min(ENOUGH_BYTES)];
            *text += &quote(&String::from_utf8_lossy(shown));
        } else if kind == Kind::Tagged && outer.contains(&word) {
            *text += if word.is_map() { "{...}" } else { "[...]" };
        } else if has_members(word, ty) {
            outer.push(word);
            let [open, close] = if ty == Type::Dynamic && !word.is_map() {
                ["[", "]"]
            } else {
                ["{", "}"]
            };
            *text += open;
            for (count, (position, (member, ty))) in self.members(word, ty).enumerate() {
                if text.len() > ENOUGH_BYTES {
                    return;
                }
                *text += if count > 0 { ", " } else { "" };
                if word.is_map() {
                    *text += &(self.key_written(word, position) + ": ");
                }
                self.write(member, ty, outer, text);
            }
            *text += close;
            outer.pop();
        } else {
            let mut writer = Writer::new(&self.heap, &self.bytecode, |piece| {
                *text += &String::from_utf8_lossy(piece);
                Ok(())
            });
            let _ = writer.value(word, kind);
        }
    }
}
