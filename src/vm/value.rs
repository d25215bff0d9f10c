//! The interpreter's values. Every one carries its tag, so a dynamic value needs nothing extra.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::{Attempt, STACK_OVERFLOW};
use crate::ir::{Const, Records, Tag, Type};
use crate::limits;

// A tag as wide as the payload keeps a value two plain words, which are cheap to move.
#[derive(Clone, Default)]
#[repr(u64)]
pub enum Value {
    #[default]
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    String(Rc<Vec<u8>>),
    List(Rc<List>),
    /// Shared until one of its holders writes to it, which makes it behave as a copy.
    Record(Rc<Vec<Value>>),
}

#[derive(Default)]
pub struct List {
    pub items: RefCell<Vec<Value>>,
    /// Set while the list is being turned into text, to notice a list inside itself.
    pub is_being_shown: Cell<bool>,
}

/// The derived drop would recurse, and overflow the stack on a long chain of lists.
impl Drop for List {
    fn drop(&mut self) {
        let mut pending = std::mem::take(self.items.get_mut());
        while let Some(item) = pending.pop() {
            if let Value::List(list) = item
                && let Some(mut list) = Rc::into_inner(list)
            {
                pending.append(list.items.get_mut());
            }
        }
    }
}

impl From<&Const> for Value {
    #[inline(always)]
    fn from(constant: &Const) -> Value {
        match constant {
            Const::Null => Value::Null,
            Const::Bool(value) => Value::Bool(*value),
            Const::Int(value) => Value::Int(*value),
            Const::Float(value) => Value::Float(*value),
            Const::String(bytes) => Value::String(bytes.clone()),
        }
    }
}

impl Value {
    pub fn string(bytes: impl Into<Vec<u8>>) -> Value {
        Value::String(Rc::new(bytes.into()))
    }

    pub fn list(items: Vec<Value>) -> Value {
        Value::List(Rc::new(List {
            items: RefCell::new(items),
            is_being_shown: Cell::new(false),
        }))
    }

    pub fn zero(ty: Type, records: &Records) -> Value {
        match ty {
            Type::Void | Type::Dynamic => Value::Null,
            Type::Bool => Value::Bool(false),
            Type::I32 | Type::I64 => Value::Int(0),
            Type::Float => Value::Float(0.0),
            Type::String => Value::string(""),
            Type::List(_) => Value::list(Vec::new()),
            Type::Record(id) => Value::Record(Rc::new(
                records[id]
                    .fields
                    .iter()
                    .map(|field| Value::zero(field.ty, records))
                    .collect(),
            )),
        }
    }

    /// Like assignment, without a call to drop an old value that is only a number.
    #[inline(always)]
    pub fn set(&mut self, value: Value) {
        match (self, value) {
            (Value::Int(old), Value::Int(new)) => *old = new,
            (Value::Float(old), Value::Float(new)) => *old = new,
            (place, value) => *place = value,
        }
    }

    pub fn field_mut(&mut self, field: usize) -> &mut Value {
        match self {
            Value::Record(fields) => &mut Rc::make_mut(fields)[field],
            other => other,
        }
    }

    pub fn is_same_list(&self, other: &Value) -> bool {
        matches!((self, other), (Value::List(one), Value::List(other)) if Rc::ptr_eq(one, other))
    }

    /// Of a dynamic value, which is never a boolean, a float or a record.
    pub fn tag(&self) -> Tag {
        match self {
            Value::Int(_) => Tag::Int,
            Value::String(_) => Tag::String,
            Value::List(_) => Tag::List,
            Value::Null | Value::Bool(_) | Value::Float(_) | Value::Record(_) => Tag::Null,
        }
    }

    /// The type of a dynamic value, as an error message names it.
    pub fn kind(&self) -> &'static str {
        match self.tag() {
            Tag::Int => "an int",
            Tag::String => "a string",
            Tag::List => "a list",
            Tag::Null => "null",
        }
    }

    /// Compares by content. `depth` counts the lists that these two are inside.
    pub fn equals(&self, other: &Value, depth: usize) -> Attempt<bool> {
        Ok(match (self, other) {
            (Value::Null, Value::Null) => true,
            (Value::Bool(one), Value::Bool(other)) => one == other,
            (Value::Int(one), Value::Int(other)) => one == other,
            (Value::Float(one), Value::Float(other)) => one == other,
            (Value::String(one), Value::String(other)) => one == other,
            (Value::List(one), Value::List(other)) if Rc::ptr_eq(one, other) => true,
            (Value::List(one), Value::List(other)) => {
                let (these, those) = (one.items.borrow(), other.items.borrow());
                if these.len() != those.len() {
                    return Ok(false);
                }
                if depth == limits::LIST_DEPTH {
                    return Err(STACK_OVERFLOW.into());
                }
                for (this, that) in these.iter().zip(those.iter()) {
                    if !this.equals(that, depth + 1)? {
                        return Ok(false);
                    }
                }
                true
            }
            _ => false,
        })
    }
}
