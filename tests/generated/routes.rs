//! The ways in which a change can reach a list: by another name, from inside something else, or
//! in a callee.

use crate::generator::Type::*;
use crate::generator::{Generator, Type};
use crate::language::Language::*;

pub struct Route {
    pub setup: String,
    /// The list, where the setup stands.
    pub outside: String,
    /// The list, in a callee.
    inside: String,
    way: Way,
}

enum Way {
    /// The parameter, which is called `held`, as it is declared; and the argument.
    Parameter(String, String),
    /// What a function must say to use it.
    Global(String),
}

impl Generator {
    pub fn route(&mut self, list: &str, ty: Type) -> Route {
        let language = self.language;
        let (setup, holder, path, parameter) = match (language, self.below(6)) {
            (_, 0) => return self.route_by_global(list, ty),
            (_, 1) => {
                let alias = self.private(ty, list);
                (alias.text, alias.name, "", self.typed(ty, "held"))
            }
            (X, 2 | 3) => {
                let first = self.pick(&["\"tag\"", "[0, 1]", list]);
                let holder = self.private(Mixed, &format!("[{first}, {list}]"));
                (holder.text, holder.name, "[1]", "held".into())
            }
            (_, 2 | 3) => {
                let name = self.fresh_name("Box");
                self.prologue += &format!("Comp {name} {{ {}; }}\n", self.typed(ty, "items"));
                let setup = language.assign(&format!("{name}.items"), list);
                (setup, name.clone(), ".items", format!("{name} held"))
            }
            _ => (String::new(), list.into(), "", self.typed(ty, "held")),
        };
        Route {
            setup,
            outside: format!("{holder}{path}"),
            inside: format!("held{path}"),
            way: Way::Parameter(parameter, holder),
        }
    }

    fn route_by_global(&mut self, list: &str, ty: Type) -> Route {
        let (language, name) = (self.language, self.fresh_name("shared"));
        let declaration = self.declaration(ty, &name, &language.aggregate(&[]));
        self.prologue += &declaration;
        let opening = match language {
            X => format!("global {name}\n"),
            _ => String::new(),
        };
        Route {
            setup: opening.clone() + &language.assign(&name, list),
            outside: name.clone(),
            inside: name,
            way: Way::Global(opening),
        }
    }

    /// Writes a function that runs `statement` and gives `result`, in both of which `$l` is the
    /// list. Gives a call of it.
    pub fn callee(&mut self, route: &Route, statement: &str, ty: Type, result: &str) -> String {
        let (language, name) = (self.language, self.fresh_name("change"));
        let (opening, parameter, argument, onward) = match &route.way {
            Way::Parameter(parameter, argument) => {
                let (parameter, argument) = (format!(", {parameter}"), format!(", {argument}"));
                ("", parameter, argument, ", held")
            }
            Way::Global(opening) => (opening.as_str(), String::new(), String::new(), ""),
        };
        let mut body = String::from(opening);
        if self.one_in(3) {
            body += &language.when("fuel > 0", &format!("return {name}(fuel - 1{onward});\n"));
        }
        let work = format!("{statement}\nreturn {result};\n");
        body += &self.fill(work.trim_start(), &[('l', &route.inside)], 0);
        let head = format!("{name}({}{parameter})", self.typed(Number, "fuel"));
        let keyword = if language == X { "fun " } else { "" };
        self.epilogue += &format!("{keyword}{} {{\n{body}}}\n", self.typed(ty, &head));
        format!("{name}({}{argument})", self.below(3))
    }
}
