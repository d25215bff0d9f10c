//! Which files make up the runtime of a program, and the conditions that chalkc decides in them.

use std::borrow::Cow;

use askama::Template;

use crate::emit::stack::StackSizes;
use crate::emit::{Options, literal};
use crate::limits;
use crate::target::Platform;

#[derive(Template)]
#[template(path = "settings.h")]
pub struct Settings {
    source: String,
    false_text: String,
    true_text: String,
    call_depth: usize,
    list_depth: usize,
    stack: StackSizes,
    frames: usize,
}

#[derive(Template)]
#[template(path = "integer.h")]
struct Integer {
    bits: u32,
}

#[derive(Template)]
#[template(path = "integer_text.h")]
struct IntegerText {
    bits: u32,
}

impl Settings {
    pub fn new(source_name: &str, truth: [&str; 2], stack: StackSizes, frames: usize) -> Settings {
        // Of a path too long for a literal, the end says most.
        let start = source_name.len().saturating_sub(literal::LONGEST_STRING);
        Settings {
            source: literal::string(&source_name.as_bytes()[start..]),
            false_text: literal::string(truth[0].as_bytes()),
            true_text: literal::string(truth[1].as_bytes()),
            call_depth: limits::CALL_DEPTH,
            list_depth: limits::LIST_DEPTH,
            stack,
            frames,
        }
    }
}

/// Whether this part holds the user's text, in which no word is the name of a part.
pub fn is_setting(name: &str) -> bool {
    name == "CHALK_SOURCE"
}

pub fn holds(condition: &str, options: &Options, calls_c: bool) -> Option<bool> {
    let has_usual_port = options.platform == Platform::Hosted && !options.has_own_port;
    let shares_stdio = calls_c && has_usual_port && options.library.is_none();
    let conditions = [
        ("CHALK_BARE_METAL", options.platform.is_bare_metal()),
        ("CHALK_TEXT_IN_FLASH", options.platform == Platform::Avr),
        ("CHALK_LIBRARY", options.library.is_some()),
        ("CHALK_REPLACEABLE_PORT", options.has_own_port),
        ("CHALK_KEEPS_FRAMES", options.keeps_frames),
        ("CHALK_SHARES_STDIO", shares_stdio),
        ("CHALK_SIMULATOR", options.emulated_with.is_some()),
    ];
    conditions
        .into_iter()
        .find(|known| known.0 == condition)
        .map(|known| known.1)
}

macro_rules! files {
    ($($name:literal),*) => {
        vec![$(Cow::from(include_str!(concat!("../../../runtime_c/", $name)))),*]
    };
}

/// Each file comes after those that it uses.
pub fn for_program(options: &Options, settings: &Settings) -> Vec<Cow<'static, str>> {
    let is_library = options.library.is_some();
    let mut files = files!["base.h"];
    files.push(settings.to_string().into());
    files.extend(files!["port.h", "output.h", "error.h"]);
    files.extend(if is_library {
        files!["stack/limit.h", "stack/guard.h"]
    } else if options.platform.is_bare_metal() {
        files!["stack/chip.h", "stack/guard.h"]
    } else {
        files!["stack/limit.h", "stack/guard.h", "stack/thread.h"]
    });
    files.extend([32, 64].map(|bits| Integer { bits }.to_string().into()));
    files.extend(files!["floats.h", "memory.h", "index.h", "strings.h"]);
    files.extend([32, 64].map(|bits| IntegerText { bits }.to_string().into()));
    files.extend(files![
        "lists.h",
        "dynamic.h",
        "text.h",
        "parse.h",
        "input.h"
    ]);
    files.extend(match options.platform {
        Platform::Hosted => files!["port/hosted.c"],
        // The firmware that a library goes into has its own port and start-up code.
        Platform::Semihosted | Platform::Avr if is_library => Vec::new(),
        Platform::Semihosted => files![
            "port/heap.c",
            "port/semihosting.c",
            "port/freestanding.c",
            "port/start32.c"
        ],
        Platform::Avr => files!["port/heap.c", "port/freestanding.c", "port/avr.c"],
    });
    files
}
