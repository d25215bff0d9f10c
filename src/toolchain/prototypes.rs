//! Making sure that the user's C gives each function the types by which the program calls it.
//!
//! A linker matches only names. If the program passes a `double` to `int twice(int)`, the result is
//! rubbish, and nothing says so. A compiler does compare the declarations within one file. So the file
//! that defines a function is compiled once more, with the right prototype after it:
//!
//! ```text
//! int twice(int n) { return 2 * n; }      the user's file
//! double twice(double);                   ours, which the compiler refuses
//! ```
//!
//! A function that no file defines must come from the C library, and is held to its usual headers.

use std::fs;
use std::path::Path;

use object::{BinaryFormat, Object, ObjectSymbol};

use super::steps::{as_argument, is_c, write_in};
use super::{Compiler, Error};
use crate::emit::Prototype;

const LIBRARY_HEADERS: &str = "\
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#if defined(__unix__) || defined(__APPLE__) || defined(_WIN32) || defined(__wasi__)
#include <strings.h>
#include <time.h>
#include <unistd.h>
#include <wctype.h>
#endif
#if defined(__unix__) || defined(__APPLE__)
#include <arpa/inet.h>
#include <signal.h>
#endif
";

/// The user's C may have types of its own by these names, or none.
const OUR_TYPES: &str =
    "#undef bool\n#define bool _Bool\n#undef size_t\n#define size_t __SIZE_TYPE__\n";

/// The functions that a file given with `--port` may define.
fn port_functions() -> Vec<Prototype> {
    let prototype = |line: &str| {
        let text = line.strip_prefix("CHALK_PORT ")?.strip_suffix(';')?;
        let name = text.split_once('(')?.0.rsplit([' ', '*']).next()?;
        Some(Prototype {
            name: name.into(),
            text: text.into(),
        })
    };
    let lines = include_str!("../../runtime_c/port.h").lines();
    lines.filter_map(prototype).collect()
}

/// The names that a compiled file defines for others. Nothing if its format cannot be read.
fn definitions(object: &Path) -> Option<Vec<String>> {
    let bytes = fs::read(object).ok()?;
    let file = object::File::parse(&*bytes).ok()?;
    let has_prefix = file.format() == BinaryFormat::MachO;
    let prefix = if has_prefix { "_" } else { "" };
    let symbols = file
        .symbols()
        .filter(|it| it.is_global() && !it.is_undefined());
    let names = symbols.filter_map(|symbol| symbol.name().ok()?.strip_prefix(prefix));
    Some(names.map(String::from).collect())
}

impl Compiler {
    /// Gives the imports that none of the user's files defines.
    pub(super) fn check_prototypes<'p>(
        &self,
        imports: &'p [Prototype],
        folder: &Path,
    ) -> Result<Vec<&'p Prototype>, Error> {
        let mut port = port_functions();
        port.retain(|ours| imports.iter().all(|import| import.name != ours.name));
        let mut undefined: Vec<&Prototype> = imports.iter().collect();
        for file in &self.linked {
            let is_c = is_c(file);
            // The build itself will say what is wrong with it.
            if is_c && !self.accepts(Some(file), &[], folder)? {
                return Ok(Vec::new());
            }
            let compiled = folder.join("check.o");
            let names = definitions(if is_c { &compiled } else { file });
            let may_define =
                |it: &&Prototype| names.as_ref().is_none_or(|all| all.contains(&it.name));
            undefined.retain(|import| !may_define(import));
            let wanted: Vec<&Prototype> = imports.iter().chain(&port).filter(may_define).collect();
            if is_c && let Some(Prototype { name, text }) = self.conflict(file, &wanted, folder)? {
                return Err(Error::Mismatch(format!(
                    "{}: `{name}` has other types than the program calls it with\nin C it must be: {text}",
                    file.display()
                )));
            }
        }
        if undefined.is_empty() {
            return Ok(undefined);
        }
        let library = write_in(folder, "library.h", LIBRARY_HEADERS)?;
        match self.conflict(&library, &undefined, folder)? {
            Some(Prototype { name, text }) => Err(Error::Mismatch(format!(
                "the C library's `{name}` has other types than the program calls it with, which are: {text}\n\
                 write a function in C that has those types and another name, and call that"
            ))),
            None => Ok(undefined),
        }
    }

    /// The first prototype that does not agree with what a file declares.
    fn conflict<'p>(
        &self,
        file: &Path,
        prototypes: &[&'p Prototype],
        folder: &Path,
    ) -> Result<Option<&'p Prototype>, Error> {
        if prototypes.is_empty() || self.accepts(Some(file), prototypes, folder)? {
            return Ok(None);
        }
        for &prototype in prototypes {
            // Each must be good alone. A name may be a keyword of C, and a chip may have no headers.
            if !self.accepts(Some(file), &[prototype], folder)?
                && self.accepts(None, &[prototype], folder)?
                && self.accepts(Some(file), &[], folder)?
            {
                return Ok(Some(prototype));
            }
        }
        Ok(None)
    }

    /// Whether a file, and then some prototypes, compile into `check.o`.
    fn accepts(
        &self,
        file: Option<&Path>,
        prototypes: &[&Prototype],
        folder: &Path,
    ) -> Result<bool, Error> {
        let mut text = String::from(OUR_TYPES);
        for prototype in prototypes {
            text += &format!("#undef {}\n{};\n", prototype.name, prototype.text);
        }
        let mut command = self.command(folder)?;
        if let Some(file) = file {
            command.arg("-include").arg(as_argument(file));
        }
        // An object for link-time optimisation does not show its names.
        command
            .args(["-w", "-fno-lto", "-c"])
            .arg(write_in(folder, "check.c", &text)?);
        command.arg("-o").arg(folder.join("check.o"));
        Ok(self.attempt(command, folder)?.0.success())
    }
}

/// A linker that fails, and names a function that no file defines, has missed that function.
pub(super) fn explain(error: Error, undefined: &[&Prototype]) -> Error {
    let Error::CompilerFailed { output, .. } = &error else {
        return error;
    };
    let words = || output.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let is_named =
        |name: &str| words().any(|word| word == name || word.strip_prefix('_') == Some(name));
    match undefined.iter().find(|import| is_named(&import.name)) {
        Some(Prototype { name, text }) => Error::Mismatch(format!(
            "`{name}` has no body, and none of the C files defines it\nin C it must be: {text}"
        )),
        None => error,
    }
}
