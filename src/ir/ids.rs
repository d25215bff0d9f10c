//! Positions in the tables of a program. Each table has an index type of its own, so that the
//! number of a local cannot be taken for that of a global.

use index_vec::define_index_type;

define_index_type! { pub struct FunctionId = u32; }
define_index_type! { pub struct LocalId = u32; }
define_index_type! { pub struct GlobalId = u32; }
define_index_type! { pub struct RecordId = u32; }
define_index_type! { pub struct FieldId = u32; }

define_index_type! {
    /// One of `Program::inner_types`.
    pub struct InnerId = u32;
}

define_index_type! {
    /// One of `Program::paths`.
    pub struct PathId = u32;
}

define_index_type! {
    /// An expression of one function, as last numbered by `Function::number_expressions`.
    pub struct ExprId = u32;
}

define_index_type! {
    /// An entry in a function's [ledger](super::ledger).
    pub struct EffectId = u32;
}

impl ExprId {
    /// What a new expression has. It lies outside every table, so it finds no other's facts.
    pub const UNNUMBERED: ExprId = ExprId::from_raw_unchecked(u32::MAX);
}
