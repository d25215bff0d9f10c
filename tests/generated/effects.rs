//! Expressions that do something besides giving a value, and expressions whose value is constant
//! all the same.
//!
//! Most are calls of a helper: a small function made up on the spot, which prints or changes a
//! variable that the statement around the call uses. An optimiser that drops, repeats or moves the
//! call changes the output.

use std::mem;

use crate::functions::Function;
use crate::generator::Type::*;
use crate::generator::{Generator, Scope, Type};
use crate::language::Language::*;
use crate::variables::{Role, Variable};

/// How a helper gets at the variable that it changes.
#[derive(Clone, Default, PartialEq)]
pub enum Reach {
    #[default]
    Nothing,
    Global(String),
    /// Through its first parameter, which has this type.
    Argument(Type),
}

impl Reach {
    fn to(target: Option<&Variable>) -> Reach {
        match target {
            Some(target) if target.role == Role::Global => Reach::Global(target.name.clone()),
            Some(target) => Reach::Argument(target.ty),
            None => Reach::Nothing,
        }
    }
}

impl Generator {
    pub fn effect(&mut self, ty: Type, depth: usize) -> Option<String> {
        if self.language == Cmple && ty == Number && self.one_in(4) {
            return self.increment(0);
        }
        if self.is_local_record(ty) {
            return None;
        }
        let inner = depth.saturating_sub(1);
        if self.one_in(2) && matches!(ty, Number | Boolean) {
            let constant = match ty {
                Number => self.pick(&["0", "1"]),
                _ => self.pick(&["true", "false"]),
            };
            return self.helper_giving(ty, constant, inner);
        }
        self.helper_call(ty, None, inner)
    }

    /// A call that has an effect and always gives `constant`.
    pub fn helper_giving(&mut self, ty: Type, constant: &str, depth: usize) -> Option<String> {
        self.helper_call(ty, Some(constant), depth)
    }

    fn helper_call(&mut self, ty: Type, constant: Option<&str>, depth: usize) -> Option<String> {
        if !self.has_functions || self.scope.is_helper {
            return None;
        }
        let mut fitting = self.functions.clone();
        fitting.retain(|function| {
            function.is_helper
                && function.result == Some(ty)
                && function.constant.as_deref() == constant
        });
        // An old helper will do if it reaches the target, or if no more may be written.
        let target = self.target();
        let reach = Reach::to(target.as_ref());
        let helper = match fitting.iter().find(|helper| helper.reach == reach) {
            Some(helper) => helper.clone(),
            None if self.helpers_left > 0 => self.new_helper(ty, constant, target.as_ref()),
            None => self.pick_if_any(&fitting)?,
        };
        let mut arguments = self.arguments(&helper, depth);
        if let Some(target) = target
            && helper.reach == Reach::Argument(target.ty)
        {
            arguments[0] = target.name;
        }
        Some(format!("{}({})", helper.name, arguments.join(", ")))
    }

    /// Without a constant to give, a helper gives one of its arguments, or the variable that it
    /// changed.
    fn new_helper(
        &mut self,
        ty: Type,
        constant: Option<&str>,
        target: Option<&Variable>,
    ) -> Function {
        self.helpers_left -= 1;
        let scope = Scope {
            is_helper: true,
            ..Scope::default()
        };
        let caller = mem::replace(&mut self.scope, scope);
        let name = self.fresh_name("effect");
        let mut parameters = Vec::new();
        let mut body = String::new();
        if let Some(target) = target {
            if target.role == Role::Global {
                self.scope.variables.push(target.clone());
            } else {
                parameters.push(self.parameter(target.ty));
            }
            body += &self.global_line();
            let reached = self.scope.variables[0].clone();
            body += &self.change(&reached);
        }
        // A helper that does not print shows whether its other effects are noticed by themselves.
        if target.is_none() || self.one_in(2) {
            body += &self.language.print(&format!("\"{name}\""));
        }
        let result = if let Some(constant) = constant {
            constant.into()
        } else if self.one_in(2)
            && let Some(place) = self.place(ty, 0)
        {
            place
        } else {
            let parameter = self.parameter(ty);
            parameters.push(parameter.clone());
            parameter.name
        };
        body += &format!("return {result};\n");
        self.scope = caller;

        let helper = Function {
            name,
            parameters,
            result: Some(ty),
            constant: constant.map(String::from),
            is_helper: true,
            reach: Reach::to(target),
            ..Function::default()
        };
        self.epilogue += &self.function_text(&helper, &body);
        self.functions.push(helper.clone());
        helper
    }

    /// A variable that a helper can change: a global, or a local whose lists it can be handed.
    fn target(&mut self) -> Option<Variable> {
        if self.one_in(8) {
            return None;
        }
        let mut reachable = Vec::new();
        for variable in &self.scope.variables {
            let lists = [Numbers, Booleans, Texts];
            let has_list = lists.iter().any(|&list| self.holds(variable.ty, list));
            if variable.role == Role::Global || (has_list && !self.is_local_record(variable.ty)) {
                reachable.push(variable.name.clone());
            }
        }
        self.choose_variable(|variable| reachable.contains(&variable.name))
    }

    /// A statement that changes the variable, or something inside it.
    fn change(&mut self, variable: &Variable) -> String {
        let mut parts = vec![Number, Text, Numbers, Numbers, Booleans, Texts, Grid];
        parts.retain(|&part| self.holds(variable.ty, part));
        if variable.role == Role::Global && (parts.is_empty() || self.one_in(4)) {
            // This frees the old value, which the caller may be in the middle of using.
            let value = self.literal(variable.ty);
            return self.language.assign(&variable.name, &value);
        }
        let part = self.pick(&parts);
        let place = self.part_of(variable.name.clone(), variable.ty, part, 0);
        match part {
            Number => self.language.assign(&place, &format!("{place} + 3")),
            Text => self.join_onto(&place, Text, 0),
            _ if self.uses_library && self.one_in(3) => self.reshape(&place, part, 0),
            _ if self.one_in(4) => self.append(&place, part, 0),
            _ if self.one_in(5) => self.join_onto(&place, part, 0),
            _ => self.grow(&place, part),
        }
    }

    /// An expression that always gives `number`, as the compiler may work out, and yet has to be
    /// evaluated.
    pub fn disguised(&mut self, number: usize, depth: usize) -> String {
        let (language, inner) = (self.language, depth.saturating_sub(1));
        if !self.one_in(3)
            && let Some(call) = self.helper_giving(Number, &number.to_string(), inner)
        {
            return call;
        }
        let zero = match (language, self.below(4)) {
            _ if self.scope.is_helper => return number.to_string(),
            (Cmple | X, 0 | 1) => return self.uniform_element(number, inner),
            (Albitor, 0) => return format!("({} ? {number} : {number})", self.value(Boolean, 1)),
            (X, 2) => format!("({} and 0)", self.value(Boolean, inner)),
            (DeepC | Albitor, 1) => format!("({} % 1)", self.value(Number, depth)),
            (DeepC | Albitor, 2) => format!("(0 / {})", self.divisor(inner)),
            // A float times zero is not always zero, so only a length is multiplied.
            (Cmple, _) => format!("(length({}) * 0)", self.value(Text, inner)),
            (Slang, _) => return number.to_string(),
            _ => format!("({} * 0)", self.value(Number, depth)),
        };
        match number {
            0 => zero,
            _ => format!("({zero} + {number})"),
        }
    }

    /// An element of a global list that holds nothing but `number`.
    fn uniform_element(&mut self, number: usize, depth: usize) -> String {
        let name = format!("all{number}s");
        let (list, index) = (vec![number.to_string(); 2], self.small_index(depth));
        let list = self.language.aggregate(&list);
        if self.language == X {
            return format!("{list}[{index}]");
        }
        if !self.prologue.contains(&name) {
            let declaration = self.declaration(Numbers, &name, &list);
            self.prologue += &declaration;
        }
        format!("{name}[{index}]")
    }

    /// A statement that evaluates something and makes no use of the value.
    pub fn unused_value(&mut self) -> Option<String> {
        let ty = self.any_type();
        Some(match (self.language, self.below(4)) {
            (_, 0) => self.language.when(&self.value(Boolean, 2), ""),
            (X, 1) => self.value(ty, 2) + ";\n",
            (DeepC, 1) => format!("{} ? true : false;\n", self.value(Boolean, 2)),
            (Slang | Cmple | X, 1 | 2) => self.call_statement()?,
            _ => {
                let value = self.value(ty, 2);
                self.private(ty, &value).text
            }
        })
    }
}
