//! The command line. Its doc comments are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{ArgPredicate, PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};

use crate::lang::{self, Language};
use crate::lint;
use crate::pipeline::Dialect;
use crate::pipeline::passes::PASSES;
use crate::target::{Region, Target};

/// Compiles SLANG, deepC, Albitor, Cmple and X to readable C, native programs and microcontroller
/// images
#[derive(Parser)]
#[command(
    name = "chalkc",
    version,
    after_help = "Examples:
  chalkc run hello.sl                       compile and run
  chalkc emit c hello.sl                    read the C
  chalkc build --target uno count.dpc       make an image for a board
  chalkc test --cases cases/ class/         grade a class

Exit status: 0 done, 1 the program has errors, 2 wrong usage or unreadable file,
3 the C toolchain is missing or failed, 70 run-time error."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// How to write errors and warnings
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: Format,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program and run it
    #[command(after_help = "Examples:
  chalkc run game.cmp
  chalkc run --interpret hello.sl
  chalkc run --trace hello.sl
  chalkc run sum.x -- 1 2 --three
  chalkc run --target microbit count.dpc")]
    Run(Run),
    /// Make an executable or a firmware image
    #[command(after_help = "Examples:
  chalkc build hello.sl
  chalkc build -g hello.sl && gdb ./hello
  chalkc build --target uno blink.cmp --link uno.c")]
    Build(Build),
    /// Write one stage of the compilation
    #[command(after_help = "Examples:
  chalkc emit c hello.sl -o hello.c
  chalkc emit c --split --with-source --plain hello.sl
  chalkc emit ir --after ownership tree.x
  chalkc emit c --lib thermostat.cmp")]
    Emit(Emit),
    /// Report errors and warnings, and do nothing else
    #[command(after_help = "Example:\n  chalkc check --message-format short *.sl")]
    Check(Check),
    /// Tidy the white space of programs, in place
    #[command(after_help = "Examples:
  chalkc fmt game.cmp
  chalkc fmt --check homework/
  chalkc fmt --lang x - < messy.txt")]
    Fmt(Fmt),
    /// Grade programs, on a folder of cases or each on the .out file beside it
    #[command(after_help = "Examples:
  chalkc test --cases cases/ submissions/
  chalkc test --cases cases/ --compare lines --csv marks.csv submissions/
  chalkc test --time-limit 2 --message-format json homework/ > grades.jsonl

With --cases, each file or folder directly in a PATH is one submission. Without it, every program
in a PATH or below is run on the NAME.out, NAME.in and NAME.args beside it.")]
    Test(Test),
    /// List the targets, and the tools that each needs
    Targets,
    /// Serve an editor over standard input and output
    Lsp {
        /// Accepted because some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
        /// Likewise
        #[arg(long = "clientProcessId", hide = true)]
        client_process_id: Option<String>,
    },
    /// Write a completion script for a shell
    #[command(
        after_help = "Example:\n  chalkc completions bash > ~/.local/share/bash-completion/completions/chalkc"
    )]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(group = ArgGroup::new("interpreted").multiple(true))]
pub struct Run {
    /// The program, or - for standard input
    pub file: PathBuf,
    /// Arguments for the program; put -- before any that starts with -
    #[arg(value_name = "ARG", allow_negative_numbers = true)]
    pub arguments: Vec<OsString>,
    /// Run without a C compiler
    #[arg(long, conflicts_with = "target", group = "interpreted")]
    pub interpret: bool,
    /// Interpret, and show each line as it runs, with the variables that it changes
    #[arg(long, conflicts_with = "target", group = "interpreted")]
    pub trace: bool,
    /// What an interpreted program's strings, lists and calls may take [default: half of the
    /// machine's memory]
    #[arg(long, value_name = "MB", requires = "interpreted", value_parser = megabytes())]
    pub memory_limit: Option<u32>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub compiling: Compiling,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Args)]
pub struct Build {
    /// The program, or - for standard input
    pub file: PathBuf,
    /// Where to write; for a chip, .hex and .bin give those formats [default: FILE's stem, with
    /// .hex for a board and .exe for Windows]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub compiling: Compiling,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Args)]
pub struct Emit {
    pub stage: Stage,
    /// The program, or - for standard input
    pub file: PathBuf,
    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// With `ir`: run the passes up to this one first
    #[arg(long, value_name = "PASS", value_parser = pass())]
    pub after: Option<String>,
    /// With `c`: write the program alone, and the runtime beside it in NAME.runtime.h
    #[arg(long)]
    pub split: bool,
    /// With `c`: put each line of the source above its C
    #[arg(long)]
    pub with_source: bool,
    /// With `c`: write a .c and a .h file, with no main, for use from C
    #[arg(long)]
    pub lib: bool,
    /// What the library's names start with [default: FILE's stem]
    #[arg(long, requires = "lib")]
    pub prefix: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub compiling: Compiling,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Args)]
pub struct Check {
    /// Programs, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Fmt {
    /// Programs, folders to search for them, or - for standard input and output
    #[arg(required = true, value_name = "PATH")]
    pub files: Vec<PathBuf>,
    /// Change nothing; list the files that would change, and fail if there are any
    #[arg(long)]
    pub check: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Test {
    /// Programs, or folders of them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Run every submission on each NAME.out or NAME.ans here, with its NAME.in and NAME.args
    #[arg(long, value_name = "DIR")]
    pub cases: Option<PathBuf>,
    /// Write the marks to this file, for a spreadsheet
    #[arg(long, value_name = "FILE")]
    pub csv: Option<PathBuf>,
    /// What has to match the expected output
    #[arg(long, value_name = "HOW", default_value = "exact")]
    pub compare: Comparison,
    /// How much processor time each run may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub time_limit: Duration,
    /// How much memory each run may take [default: 512 with --cases]
    #[arg(long, value_name = "MB", default_value_if("cases", ArgPredicate::IsPresent, "512"), value_parser = megabytes())]
    pub memory_limit: Option<u32>,
    /// How much each run may print, beyond the size of the expected output
    #[arg(long, value_name = "BYTES", default_value_t = 1 << 20)]
    pub output_limit: u32,
    /// How many programs to run at once [default: one for each processor]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<std::num::NonZeroUsize>,
    /// Run without a C compiler
    #[arg(long)]
    pub interpret: bool,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub compiling: Compiling,
}

#[derive(Args)]
#[command(next_help_heading = "Language")]
pub struct Reading {
    /// The language, whatever the file's extension
    #[arg(long, value_name = "NAME", value_parser = language(), ignore_case = true)]
    pub lang: Option<&'static Language>,
    /// Behave as the language's original implementation did
    #[arg(long)]
    pub classic: bool,
    /// What integer overflow does [default: error]
    #[arg(long, value_name = "MODE")]
    pub overflow: Option<Overflow>,
    /// Silence the warnings of one lint; may be repeated
    #[arg(long, value_name = "LINT", value_delimiter = ',', value_parser = PossibleValuesParser::new(lint::names()))]
    pub allow: Vec<String>,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "C compiler")]
pub struct Compiling {
    /// The C compiler [default: $CC, or the target's usual one]
    #[arg(long, value_name = "PROGRAM")]
    pub cc: Option<String>,
    /// Optimisation [default: 2; s on a chip; 0 with -g]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = ["0", "1", "2", "3", "s", "z", "g"])]
    pub optimisation: Option<String>,
    /// Keep the C close to the source: a function for each function, the declared types, every
    /// check
    #[arg(long)]
    pub plain: bool,
    /// Start as if with seed(N), so that the random numbers are the same on every run [default: 1
    /// with `test`]
    #[arg(
        long,
        value_name = "N",
        allow_negative_numbers = true,
        help_heading = "Language"
    )]
    pub seed: Option<i64>,
    /// For testing chalkc: assert each check that it has proved needless
    #[arg(long, hide = true)]
    pub assert_proofs: bool,
    /// Let a debugger step through the source; on this machine it implies --plain
    #[arg(short = 'g')]
    pub debug: bool,
    /// Show the commands that are run
    #[arg(short, long)]
    pub verbose: bool,
    /// A C file with the functions that the program declares without a body; may be repeated
    #[arg(long, value_name = "FILE")]
    pub link: Vec<PathBuf>,
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Target")]
pub struct Machine {
    /// The machine to compile for; `chalkc targets` lists them
    #[arg(long, value_name = "NAME", value_parser = target)]
    pub target: Option<Target>,
    /// The chip's flash, such as 0x08000000:64K
    #[arg(long, value_name = "ORIGIN:SIZE")]
    pub flash: Option<Region>,
    /// The chip's RAM, such as 0x20000000:20K
    #[arg(long, value_name = "ORIGIN:SIZE")]
    pub ram: Option<Region>,
    /// Lay the image out with this script instead
    #[arg(long, value_name = "FILE", conflicts_with_all = ["flash", "ram"])]
    pub linker_script: Option<PathBuf>,
    /// A C file that replaces any of the port functions
    #[arg(long, value_name = "FILE")]
    pub port: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// C99, by default in one self-contained file
    C,
    /// A table of position, kind and text
    Tokens,
    /// The syntax tree
    Ast,
    /// The typed intermediate representation
    Ir,
    /// The instructions that the interpreter runs
    Bytecode,
    /// deepC's intermediate code
    Idpc,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Comparison {
    /// Every character
    Exact,
    /// All but spaces at the ends of lines, and blank lines at the end
    Lines,
    /// The words, however they are spaced
    Words,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Overflow {
    Error,
    Wrap,
}

impl Reading {
    pub fn dialect(&self) -> Dialect {
        Dialect {
            classic: self.classic,
            wraps: self.overflow.map(|mode| mode == Overflow::Wrap),
        }
    }
}

fn language() -> impl TypedValueParser<Value = &'static Language> {
    let names = PossibleValuesParser::new(lang::LANGUAGES.iter().map(|language| language.name));
    names.try_map(|name| lang::by_name(&name).ok_or("no such language"))
}

fn pass() -> PossibleValuesParser {
    PossibleValuesParser::new(PASSES.map(|pass| pass.name))
}

fn target(name: &str) -> Result<Target, String> {
    Target::named(name).ok_or_else(|| {
        let names: Vec<String> = Target::listed().into_iter().map(|it| it.name).collect();
        format!(
            "the targets are {}, and other Linux triples",
            names.join(", ")
        )
    })
}

pub fn bytes_in(megabytes: u32) -> u64 {
    u64::from(megabytes) << 20
}

fn megabytes() -> impl TypedValueParser<Value = u32> {
    clap::value_parser!(u32).range(1..=32768)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().unwrap_or(f64::NAN);
    Duration::try_from_secs_f64(seconds).or(Err("expected a number of seconds"))
}
