//! Functions with random bodies, their recursion, and calls.

use std::mem;

use crate::effects::Reach;
use crate::generator::Type::*;
use crate::generator::{Generator, Planted, Scope, Type};
use crate::language::Language::*;
use crate::variables::Role;

/// No further call is written once a function is estimated to run this many statements.
const MOST_WORK: usize = 600;

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub ty: Type,
}

#[derive(Clone, Default)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    /// The literal that it always returns, if it does.
    pub constant: Option<String>,
    pub is_helper: bool,
    pub reach: Reach,
    /// If so, its first parameter counts down to the end of the recursion.
    pub is_recursive: bool,
    pub work: usize,
}

impl Generator {
    pub fn parameter(&mut self, ty: Type) -> Parameter {
        let name = self.fresh_name("p");
        self.add_variable(&name, ty, Role::Local);
        Parameter { name, ty }
    }

    pub fn function_text(&self, function: &Function, body: &str) -> String {
        let mut parameters = Vec::new();
        for parameter in &function.parameters {
            parameters.push(self.typed(parameter.ty, &parameter.name));
        }
        let head = format!("{}({})", function.name, parameters.join(", "));
        match (self.language, function.result) {
            (X, _) => format!("fun {head} {{\n{body}}}\n"),
            (Slang, Some(ty)) => format!("FUNCTION {}\n{body}END\n", self.typed(ty, &head)),
            (_, Some(ty)) => format!("{} {{\n{body}}}\n", self.typed(ty, &head)),
            (_, None) => format!("None {head} {{\n{body}}}\n"),
        }
    }

    /// A function that may call those before it, and itself.
    pub fn function(&mut self) -> String {
        let is_procedure = self.language != Slang && self.one_in(5);
        let mut function = Function {
            name: self.fresh_name("f"),
            result: (!is_procedure).then(|| self.any_type()),
            is_recursive: self.one_in(2),
            ..Function::default()
        };
        let scope = Scope {
            variables: self.scope.variables.clone(),
            outer_variables: self.scope.variables.len(),
            may_return: true,
            result: function.result,
            ..Scope::default()
        };
        let top_level = mem::replace(&mut self.scope, scope);
        if function.is_recursive {
            let (name, ty) = (self.fresh_name("fuel"), Number);
            self.add_variable(&name, ty, Role::ReadOnly);
            function.parameters.push(Parameter { name, ty });
        }
        for _ in 0..self.below(3) {
            let ty = self.any_type();
            function.parameters.push(self.parameter(ty));
        }
        // A parameter keeps its type, as a variable of an outer block does.
        self.scope.outer_variables = self.scope.variables.len();

        let mut body = self.global_line() + &self.statement(1);
        if function.is_recursive {
            body += &self.recursion(&function);
        }
        body += &self.statement(0);
        // SLANG gives a default value at the end of a function.
        if !((is_procedure || self.language == Slang) && self.one_in(4)) {
            body += &self.return_statement();
        }
        function.work = self.scope.work * if function.is_recursive { 4 } else { 1 };
        self.scope = top_level;
        let text = self.function_text(&function, &body);
        self.functions.push(function);
        text
    }

    pub fn return_statement(&mut self) -> String {
        match self.scope.result {
            Some(ty) => format!("return {};\n", self.value(ty, 2)),
            None => "return;\n".into(),
        }
    }

    /// A statement that has a call of the function itself somewhere in it, and runs only while
    /// there is fuel.
    fn recursion(&mut self, function: &Function) -> String {
        let fuel = &function.parameters[0].name;
        let mut arguments = vec![format!("{fuel} - 1")];
        for parameter in &function.parameters[1..] {
            arguments.push(self.value(parameter.ty, 1));
        }
        let callee = if self.one_in(3) {
            self.relay(function)
        } else {
            function.name.clone()
        };
        let text = format!("{callee}({})", arguments.join(", "));
        let body = if let Some(ty) = function.result {
            self.scope.planted = Some(Planted { ty, text });
            let statement = match self.below(3) {
                0 => self.return_statement(),
                1 => self.assignment(ty).unwrap_or_default(),
                _ => self.print_value(ty),
            };
            match self.scope.planted.take() {
                Some(unused) => self.language.print(&unused.text) + &statement,
                None => statement,
            }
        } else {
            text + ";\n"
        };
        self.language.when(&format!("{fuel} > 0"), &body)
    }

    /// Writes a function that only calls this one, which makes a recursion mutual, and gives its
    /// name.
    fn relay(&mut self, function: &Function) -> String {
        let relay = Function {
            name: self.fresh_name("relay"),
            ..function.clone()
        };
        let mut names = Vec::new();
        for parameter in &function.parameters {
            names.push(parameter.name.as_str());
        }
        let keyword = function.result.map_or("", |_| "return ");
        let body = format!("{keyword}{}({});\n", function.name, names.join(", "));
        self.epilogue += &self.function_text(&relay, &body);
        relay.name
    }

    fn call(&mut self, function: &Function, depth: usize) -> String {
        self.scope.work += self.repeats() * function.work;
        let arguments = self.arguments(function, depth);
        format!("{}({})", function.name, arguments.join(", "))
    }

    pub fn arguments(&mut self, function: &Function, depth: usize) -> Vec<String> {
        let mut arguments = Vec::new();
        for (position, parameter) in function.parameters.iter().enumerate() {
            let argument = if position == 0 && function.is_recursive {
                self.below(3).to_string()
            } else if depth == 0 {
                // Even a `value` of depth 0 may be a call, so calls could nest for ever.
                let place = self.place(parameter.ty, 0);
                place.unwrap_or_else(|| self.literal(parameter.ty))
            } else {
                self.value(parameter.ty, depth)
            };
            arguments.push(argument);
        }
        arguments
    }

    /// The functions, other than helpers, that are cheap enough to call from here.
    fn affordable(&self) -> Vec<Function> {
        let mut functions = self.functions.clone();
        functions.retain(|function| {
            let work = self.scope.work + self.repeats() * function.work;
            !function.is_helper && !self.scope.is_helper && work <= MOST_WORK
        });
        functions
    }

    pub fn call_giving(&mut self, ty: Type, depth: usize) -> Option<String> {
        let mut fitting = self.affordable();
        fitting.retain(|function| function.result == Some(ty));
        let function = self.pick_if_any(&fitting)?;
        Some(self.call(&function, depth))
    }

    pub fn call_statement(&mut self) -> Option<String> {
        let function = self.pick_if_any(&self.affordable())?;
        Some(self.call(&function, 1) + ";\n")
    }

    /// Calls each function once and prints what it gives, so that none is dead code.
    pub fn call_each(&mut self) -> String {
        let mut text = String::new();
        for function in self.functions.clone() {
            if !function.is_helper {
                let call = self.call(&function, 1);
                text += &match function.result {
                    Some(_) => self.language.print(&call),
                    None => call + ";\n",
                };
            }
        }
        text
    }
}
