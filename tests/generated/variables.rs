//! Declares variables, and finds places to read and write: variables, their elements and their
//! fields.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;

#[derive(Clone, PartialEq)]
pub enum Role {
    Local,
    Global,
    /// Only the construct that declared it may write it.
    ReadOnly,
    /// A read-only number that is a valid index of the list with this name.
    IndexOf(String),
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub role: Role,
}

impl Variable {
    pub fn is_writable(&self) -> bool {
        matches!(self.role, Role::Local | Role::Global)
    }
}

/// A new variable, and the statement that gives it its first value.
pub struct Definition {
    pub name: String,
    pub text: String,
}

impl Generator {
    pub fn typed(&self, ty: Type, name: &str) -> String {
        let word = match (self.language, ty) {
            (X, _) => return name.into(),
            (Slang, Number) => "NUMERIC",
            (Slang, Boolean) => "BOOLEAN",
            (Slang, Text) => "STRING",
            (DeepC, Number) => "integer",
            (DeepC, Boolean) => "booleanValue",
            (DeepC, Text) => "string",
            (Albitor, Number) => "int",
            (Albitor, Boolean) => "bool",
            (Albitor, Text) => "str",
            (Cmple, Number) => "Number",
            (Cmple, Boolean) => "Tralse",
            (Cmple, Text) => "Sentence",
            (Cmple, Numbers) => "Collection [Number]",
            (Cmple, Booleans) => "Collection [Tralse]",
            (Cmple, Texts) => "Collection [Sentence]",
            (Cmple, Record(id)) => &self.records[id].name,
            _ => unreachable!("the language has no such type"),
        };
        format!("{word} {name}")
    }

    pub fn add_variable(&mut self, name: &str, ty: Type, role: Role) {
        let name = name.into();
        self.scope.variables.push(Variable { name, ty, role });
    }

    pub fn declaration(&mut self, ty: Type, name: &str, value: &str) -> String {
        let (typed, language) = (self.typed(ty, name), self.language);
        match language {
            Slang => format!("{typed};\n{}", language.assign(name, value)),
            DeepC => {
                let initial = self.literal(ty);
                self.prologue += &language.assign(&typed, &initial);
                language.assign(name, value)
            }
            Albitor if self.one_in(4) => language.assign(name, value),
            Albitor | Cmple | X => language.assign(&typed, value),
        }
    }

    /// A variable that the generator then forgets: only the caller uses it.
    pub fn private(&mut self, ty: Type, value: &str) -> Definition {
        // Some names resemble those of C, or of the generated functions.
        let stem = self.pick(&["v", "v", "v", "v", "v", "t", "log", "int_", "chalk_"]);
        let name = self.fresh_name(stem);
        let text = self.declaration(ty, &name, value);
        Definition { name, text }
    }

    pub fn define(&mut self, ty: Type, value: &str, role: Role) -> Definition {
        let definition = self.private(ty, value);
        self.add_variable(&definition.name, ty, role);
        definition
    }

    pub fn declare(&mut self, ty: Type) -> String {
        let has_default = self.language != X && ty.element().is_none();
        if has_default && self.one_in(if matches!(ty, Record(_)) { 2 } else { 8 }) {
            let name = self.fresh_name("v");
            self.add_variable(&name, ty, Role::Local);
            let text = self.typed(ty, &name) + ";\n";
            if self.language == DeepC {
                self.prologue += &text;
                return String::new();
            }
            return text;
        }
        let depth = self.below(3);
        let value = self.value(ty, depth);
        self.define(ty, &value, Role::Local).text
    }

    pub fn declare_global(&mut self, ty: Type) -> String {
        let text = self.declare(ty);
        self.scope.variables.last_mut().unwrap().role = Role::Global;
        text
    }

    /// Gives a name of this block a new variable, perhaps of another type.
    pub fn redeclare(&mut self) -> Option<String> {
        let positions: Vec<usize> =
            (self.scope.outer_variables..self.scope.variables.len()).collect();
        let position = self.pick_if_any(&positions)?;
        let Variable { name, role, .. } = self.scope.variables[position].clone();
        if role != Role::Local || matches!(self.language, DeepC | Cmple) {
            return None;
        }
        let ty = self.any_type();
        let typed = self.typed(ty, &name);
        let text = if self.language == Slang {
            typed + ";\n"
        } else {
            self.language.assign(&typed, &self.value(ty, 2))
        };
        self.scope.variables[position].ty = ty;
        Some(text)
    }

    /// A Cmple block that hides a variable behind a new one of the same name and type.
    pub fn shadow(&mut self) -> Option<String> {
        let Variable { name, ty, .. } = self.choose_variable(Variable::is_writable)?;
        let value = self.value(ty, 2);
        let declaration = self.declaration(ty, &name, &value);
        let (body, print) = (self.block(0), Cmple.print(&name));
        Some(format!("{{\n{declaration}{body}{print}}}\n{print}"))
    }

    /// Prints the variables in scope from this position on.
    pub fn print_variables(&self, first: usize) -> String {
        let mut text = String::new();
        for variable in &self.scope.variables[first..] {
            text += &self.language.print(&variable.name);
        }
        text
    }

    /// X's statement that lets a function use the globals in scope.
    pub fn global_line(&self) -> String {
        let mut names = Vec::new();
        for variable in &self.scope.variables {
            if variable.role == Role::Global {
                names.push(variable.name.as_str());
            }
        }
        if self.language == X && !names.is_empty() {
            format!("global {}\n", names.join(", "))
        } else {
            String::new()
        }
    }

    /// Picks a variable that fits, most often one that the statement uses already.
    pub fn choose_variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let mut fitting = self.scope.variables.clone();
        fitting.retain(fits);
        let mut in_use = fitting.clone();
        in_use.retain(|variable| self.scope.in_use.contains(&variable.name));
        let chosen = if in_use.is_empty() || self.one_in(3) {
            self.pick_if_any(&fitting)?
        } else {
            self.pick(&in_use)
        };
        self.scope.in_use.push(chosen.name.clone());
        Some(chosen)
    }

    pub fn variable(&mut self, ty: Type) -> Option<String> {
        Some(self.choose_variable(|variable| variable.ty == ty)?.name)
    }

    /// A variable, an element or a field that may be written.
    pub fn place(&mut self, ty: Type, depth: usize) -> Option<String> {
        let mut holders = Vec::new();
        for variable in &self.scope.variables {
            if variable.is_writable() && self.holds(variable.ty, ty) {
                holders.push(variable.name.clone());
            }
        }
        let holder = self.choose_variable(|variable| holders.contains(&variable.name))?;
        Some(self.part_of(holder.name, holder.ty, ty, depth))
    }

    /// Whether a value of the type `whole` is, or has inside it, one of the type `part`.
    pub fn holds(&self, whole: Type, part: Type) -> bool {
        if whole == part {
            true
        } else if let Record(id) = whole {
            let fields = &self.records[id].fields;
            fields.iter().any(|field| self.holds(field.ty, part))
        } else {
            whole.element().is_some_and(|inner| self.holds(inner, part))
        }
    }

    /// Adds indices and field names to `path` until it has the type `part`, which `whole` must
    /// hold.
    pub fn part_of(&mut self, path: String, whole: Type, part: Type, depth: usize) -> String {
        if whole == part {
            path
        } else if let Record(id) = whole {
            let mut fields = self.records[id].fields.clone();
            fields.retain(|field| self.holds(field.ty, part));
            let field = self.pick(&fields);
            self.part_of(format!("{path}.{}", field.name), field.ty, part, depth)
        } else {
            let element = format!("{path}[{}]", self.index(&path, depth));
            self.part_of(element, whole.element().unwrap(), part, depth)
        }
    }
}
