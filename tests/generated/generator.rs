//! What the generator remembers while it writes a program, and its dice.
//!
//! Each of the other modules adds methods that return a piece of source text. They all keep these
//! rules, so that every program ends soon, needs little memory and seldom fails by accident:
//!
//! - An expression can stand as an operand anywhere: it brings its own brackets.
//! - Only a loop writes its counter, and a call is written only while the estimated `work` allows
//!   it.
//! - At most one operand of a join may be long, so that nothing doubles again and again.
//! - A list has two elements at least, so the indices 0 and 1 are always in range. Only the
//!   lists of a scene get shorter.

use crate::functions::Function;
use crate::language::Language;
use crate::records::Record;
use crate::shapes::Shape;
use crate::variables::Variable;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Number,
    Boolean,
    Text,
    Numbers,
    Booleans,
    Texts,
    /// In X, a list of lists of numbers.
    Grid,
    /// In X, a value of any type.
    Mixed,
    /// In Cmple, a position in `Generator::records`.
    Record(usize),
}

impl Type {
    pub fn element(self) -> Option<Type> {
        match self {
            Type::Numbers => Some(Type::Number),
            Type::Booleans => Some(Type::Boolean),
            Type::Texts => Some(Type::Text),
            Type::Grid => Some(Type::Numbers),
            Type::Number | Type::Boolean | Type::Text | Type::Mixed | Type::Record(_) => None,
        }
    }
}

/// An expression that waits for the next place where its type fits.
pub struct Planted {
    pub ty: Type,
    pub text: String,
}

/// What belongs to the function being written.
#[derive(Default)]
pub struct Scope {
    pub variables: Vec<Variable>,
    /// How many of the variables were declared outside the innermost block.
    pub outer_variables: usize,
    /// The names in the statement being written. Choices favour them, so that its parts get in each
    /// other's way.
    pub in_use: Vec<String>,
    pub planted: Option<Planted>,
    pub may_return: bool,
    pub result: Option<Type>,
    /// A helper calls nothing, so that any code may call it.
    pub is_helper: bool,
    /// The most passes that each of the loops around this place makes.
    pub loops: Vec<usize>,
    /// Whether the innermost loop still advances when a pass is cut short.
    pub may_continue: bool,
    /// An estimate of how many statements one call runs.
    pub work: usize,
}

pub struct Generator {
    pub language: Language,
    pub random: fastrand::Rng,
    pub scope: Scope,
    /// The types that this program uses. Few types make for many aliases, and for precise analyses.
    pub types: Vec<Type>,
    pub has_functions: bool,
    pub uses_library: bool,
    /// Whether integer overflow wraps round.
    pub wraps: bool,
    /// Whether a sanitizer will watch the program. Nothing else notices a leak.
    pub is_sanitized: bool,
    pub functions: Vec<Function>,
    pub records: Vec<Record>,
    /// Text for the top of the program, such as deepC's declarations.
    pub prologue: String,
    /// Text for the end of the program: the functions that were made up on the way.
    pub epilogue: String,
    /// How many helpers, and how many large constructs, may still be written.
    pub helpers_left: usize,
    pub large_left: usize,
    /// In how many of a thousand choices the generator writes something that may well fail.
    pub daring: usize,
    /// For a shape of map, a call that makes one.
    pub map_makers: Vec<(Shape, String)>,
    names: usize,
}

impl Generator {
    pub fn new(language: Language, seed: u64) -> Generator {
        Generator {
            language,
            random: fastrand::Rng::with_seed(seed).fork(),
            scope: Scope::default(),
            types: Vec::new(),
            has_functions: false,
            uses_library: false,
            wraps: false,
            is_sanitized: false,
            functions: Vec::new(),
            records: Vec::new(),
            prologue: String::new(),
            epilogue: String::new(),
            helpers_left: 0,
            large_left: 0,
            daring: 0,
            map_makers: Vec::new(),
            names: 0,
        }
    }

    /// Draws a `u32`, so that a seed gives the same program on every machine.
    pub fn below(&mut self, end: usize) -> usize {
        self.random.u32(..end as u32) as usize
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn dares(&mut self) -> bool {
        self.below(1000) < self.daring
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn pick_if_any<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| self.pick(choices))
    }

    pub fn any_type(&mut self) -> Type {
        let position = self.below(self.types.len());
        self.types[position]
    }

    pub fn list_type(&mut self) -> Option<Type> {
        let mut lists = self.types.clone();
        lists.retain(|ty| ty.element().is_some());
        self.pick_if_any(&lists)
    }

    pub fn fresh_name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// How often the place being written may run in one call of its function.
    pub fn repeats(&self) -> usize {
        self.scope.loops.iter().product()
    }
}
