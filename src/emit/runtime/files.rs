//! Which files make up the runtime of a program, and the conditions that chalkc decides in them.

use std::borrow::Cow;

use askama::Template;

use crate::emit::options::Options;
use crate::emit::stack::StackSizes;
use crate::emit::text::literal;
use crate::limits;
use crate::target::Board;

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
    memory_limit: u64,
    seed: u64,
    vectors: usize,
    serial_interrupt: usize,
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

#[derive(Template)]
#[template(path = "integer_library.h")]
struct IntegerLibrary {
    bits: u32,
}

/// The built-in functions of lists and maps, for one type of element.
#[derive(Template)]
#[template(path = "elements.h")]
pub struct Elements {
    /// As in the names of the functions.
    pub name: String,
    pub ty: String,
    pub kind: String,
    pub is_counted: bool,
    /// For a record: a list or a map is in it.
    pub holds_lists: bool,
}

impl Elements {
    fn simple([name, ty, kind]: [&str; 3]) -> Elements {
        Elements {
            name: name.into(),
            ty: ty.into(),
            kind: kind.into(),
            is_counted: ["string", "list", "value"].contains(&name),
            holds_lists: false,
        }
    }

    /// The type as it stands in front of a name.
    fn declared(&self) -> String {
        let space = if self.ty.ends_with('*') { "" } else { " " };
        format!("{}{space}", self.ty)
    }
}

const ELEMENTS: [[&str; 3]; 7] = [
    ["bool", "bool", "CHALK_BOOL"],
    ["i32", "int32_t", "CHALK_INT"],
    ["i64", "chalk_wide_item", "CHALK_WIDE_INT"],
    ["float", "double", "CHALK_FLOAT"],
    ["string", "chalk_string *", "CHALK_STRING"],
    ["list", "chalk_list *", "CHALK_LIST"],
    ["value", "chalk_value", "CHALK_VALUE"],
];

impl Settings {
    pub fn new(
        source_name: &str,
        truth: [&str; 2],
        stack: StackSizes,
        frames: usize,
        options: &Options,
    ) -> Settings {
        let board = options.board;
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
            memory_limit: options.graded_within.unwrap_or_default(),
            seed: options.seed.unwrap_or_default() as u64,
            vectors: board.map_or(0, |board| board.chip.vectors),
            serial_interrupt: board
                .and_then(|board| board.serial_line)
                .map_or(0, |line| line.interrupt),
        }
    }
}

/// Whether this part holds the user's text, in which no word is the name of a part.
pub fn is_setting(name: &str) -> bool {
    name == "CHALK_SOURCE"
}

/// What a program does, that changes its runtime.
#[derive(Clone, Copy)]
pub struct Behaviour {
    pub calls_c: bool,
    pub reads: bool,
    pub reads_ahead: bool,
    /// It has a loop or a call, so there may be time to stop it.
    pub runs_long: bool,
    pub is_dynamic: bool,
    pub has_maps: bool,
    /// It has lists or maps of records.
    pub stores_records: bool,
    pub may_form_cycles: bool,
}

/// Whether the program drives a board's serial line. A library leaves that to its firmware.
fn has_terminal(options: &Options) -> bool {
    options.library.is_none() && options.board.is_some_and(|it| it.serial_line.is_some())
}

pub fn holds(condition: &str, options: &Options, behaviour: Behaviour) -> Option<bool> {
    let has_usual_port = !options.is_bare_metal() && !options.has_own_port;
    let shares_stdio = behaviour.calls_c && has_usual_port && options.library.is_none();
    let is_harvard = options.board.is_some_and(|board| board.family().is_harvard);
    let is_with_c = behaviour.calls_c || options.has_c_files;
    let owns_streams = !is_with_c && options.library.is_none();
    let is_emulated = options.emulated_with.is_some();
    let conditions = [
        ("CHALK_BARE_METAL", options.is_bare_metal()),
        ("CHALK_TEXT_IN_FLASH", is_harvard),
        ("CHALK_TERMINAL", has_terminal(options)),
        ("CHALK_LISTENS", has_terminal(options) && behaviour.reads),
        ("CHALK_READS_AHEAD", behaviour.reads_ahead),
        ("CHALK_SEEDED", options.seed.is_some()),
        ("CHALK_LIBRARY", options.library.is_some()),
        ("CHALK_WITH_C", is_with_c),
        ("CHALK_OWNS_STREAMS", owns_streams),
        ("CHALK_BUFFERS_INPUT", owns_streams && has_usual_port),
        ("CHALK_REPLACEABLE_PORT", options.has_own_port),
        ("CHALK_KEEPS_FRAMES", options.keeps_frames),
        ("CHALK_SHARES_STDIO", shares_stdio),
        (
            "CHALK_NEVER_BUFFERS",
            behaviour.calls_c || (options.has_c_files && !options.has_own_port),
        ),
        ("CHALK_RUNS_LONG", behaviour.runs_long),
        ("CHALK_DYNAMIC", behaviour.is_dynamic),
        ("CHALK_HAS_MAPS", behaviour.has_maps),
        ("CHALK_STORES_RECORDS", behaviour.stores_records),
        ("CHALK_COLLECTS_CYCLES", behaviour.may_form_cycles),
        ("CHALK_SIMULATOR", is_emulated),
        ("CHALK_READS_FILES", !options.is_bare_metal() || is_emulated),
        ("CHALK_GRADED", options.graded_within.is_some()),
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
    let is_emulated = options.emulated_with.is_some();
    let mut files = files!["base.h"];
    files.push(settings.to_string().into());
    files.extend(files!["port.h"]);
    if !options.is_bare_metal() {
        files.extend(files!["port/windows.h"]);
    }
    files.extend(files!["output.h"]);
    if !options.is_bare_metal() && !is_library {
        files.extend(files!["buffer.h"]);
    }
    files.extend(files!["print.h", "error.h"]);
    files.extend(if is_library {
        files!["stack/limit.h", "stack/guard.h"]
    } else if options.is_bare_metal() {
        files!["stack/chip.h", "stack/guard.h"]
    } else {
        files!["stack/limit.h", "stack/guard.h", "stack/thread.h"]
    });
    files.extend([32, 64].map(|bits| Integer { bits }.to_string().into()));
    files.extend(files!["floats.h", "memory.h", "index.h", "strings.h"]);
    files.extend([32, 64].map(|bits| IntegerText { bits }.to_string().into()));
    files.extend(files!["parse.h", "values.h", "counting.h", "lists.h"]);
    files.extend(files!["dynamic.h", "maps.h", "contents.h"]);
    files.extend(files!["cycles.h", "text.h"]);
    files.extend(files![
        "library/arguments.h",
        "library/text.h",
        "library/numerals.h",
        "library/chance.h",
        "library/maths.h",
        "library/lists.h"
    ]);
    files.extend(ELEMENTS.map(|element| Elements::simple(element).to_string().into()));
    if options.asserts_proofs {
        files.extend(files!["proofs.h"]);
    }
    if has_terminal(options) {
        files.extend(files!["port/serial.h"]);
    }
    // Under `chalkc run` it is the user's own terminal that edits the line.
    files.extend(if has_terminal(options) && !is_emulated {
        files!["line_editor.h"]
    } else {
        files!["lines.h"]
    });
    files.extend(files!["library/reading.h", "input.h"]);
    files.extend([32, 64].map(|bits| IntegerLibrary { bits }.to_string().into()));
    files.extend(match options.board {
        None => files!["port/hosted.c"],
        // The firmware that a library goes into has its own port and start-up code.
        Some(_) if is_library => Vec::new(),
        Some(board) => for_board(board, is_emulated),
    });
    files
}

/// The port, the start-up code, and the driver of the serial line if there is one.
fn for_board(board: Board, is_emulated: bool) -> Vec<Cow<'static, str>> {
    let mut files = files!["port/heap.c"];
    files.extend(match board.serial_line {
        None => files!["port/semihosting.c"],
        Some(_) if is_emulated => files!["port/relay.c"],
        Some(_) => files!["port/terminal.c"],
    });
    files.extend(files!["chip/freestanding.c", "chip/run.c"]);
    let start_up = board.family().start_up.iter().copied();
    let driver = board.serial_line.map(|line| line.driver);
    files.extend(start_up.chain(driver).map(Cow::from));
    files
}
