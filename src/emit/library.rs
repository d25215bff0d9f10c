//! `--lib`: functions that foreign C can call, in place of `main`, and the header that declares them.

use askama::Template;

use super::function::parameter_list;
use super::names::{self, Namer};
use super::{Emitter, literal};
use crate::ir::{FunctionId, Linkage, Type};

struct Export {
    signature: String,
    body: Vec<String>,
}

#[derive(Template)]
#[template(path = "library.c")]
struct Wrappers<'a> {
    setup: Option<&'a str>,
    keeps_result: bool,
    hook: &'a str,
    exports: &'a [Export],
}

#[derive(Template)]
#[template(path = "library.h")]
struct Header<'a> {
    title: String,
    guard: String,
    hook: &'a str,
    exports: &'a [Export],
    is_bare_metal: bool,
}

impl Emitter<'_> {
    /// Gives the end of the C file, and the header.
    pub(super) fn library(&self, wanted_prefix: &str) -> (String, String) {
        let (prefix, mut namer) = (names::library_prefix(wanted_prefix), Namer::default());
        let functions = &self.program.functions;
        let hook = namer.name(&prefix, "on_error");
        let mut exports = vec![self.export(self.program.entry, &namer.name(&prefix, "main"))];
        let exported =
            || (0..functions.len()).filter(|&id| functions[id].linkage == Linkage::Exported);
        exports.extend(
            exported().map(|id| self.export(id, &namer.name(&prefix, &functions[id].name))),
        );
        let wrappers = Wrappers {
            setup: self
                .program
                .setup
                .map(|setup| self.names.functions[setup].as_str()),
            keeps_result: exported().any(|id| functions[id].result == Type::String),
            hook: &hook,
            exports: &exports,
        };
        let header = Header {
            title: literal::comment(&self.source.name),
            guard: format!("CHALKC_{prefix}H"),
            hook: &hook,
            exports: &exports,
            is_bare_metal: self.options.platform.is_bare_metal(),
        };
        (wrappers.to_string(), header.to_string())
    }

    fn export(&self, id: FunctionId, name: &str) -> Export {
        let function = &self.program.functions[id];
        let at = self.at(function.span);
        let (mut parameters, mut arguments, mut body, mut releases) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (parameter, name) in names::parameters(function) {
            parameters.push(self.names.foreign_declaration(parameter.ty, &name));
            if parameter.ty != Type::String {
                arguments.push(name);
                continue;
            }
            let copy = format!("t{}", body.len() + 1);
            body.push(format!(
                "chalk_string *{copy} = chalk_string_from_c({name}, {at})"
            ));
            releases.extend(
                parameter
                    .borrowed
                    .then(|| format!("chalk_release_string({copy})")),
            );
            arguments.push(copy);
        }
        arguments.extend(self.takes_depth(id).then(|| "chalk_depth_limit".to_owned()));
        let call = format!("{}({})", self.names.functions[id], arguments.join(", "));
        let (calling, returning) = match function.result {
            Type::Void => (call, None),
            Type::String => (
                format!("chalk_set_string(&chalk_last_result, {call})"),
                Some(format!("chalk_string_for_c(chalk_last_result, {at})")),
            ),
            ty => (
                format!("{} = {call}", self.names.declaration(ty, "result")),
                Some("result".into()),
            ),
        };
        body.extend(
            [calling]
                .into_iter()
                .chain(releases)
                .chain(returning.map(|result| format!("return {result}"))),
        );
        let head = self.names.foreign_declaration(function.result, name);
        Export {
            signature: format!("{head}({})", parameter_list(parameters.into_iter())),
            body,
        }
    }
}
