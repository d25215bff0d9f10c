//! WebAssembly outside `chalkc run`, and Linux on another processor.

use crate::support::{Desk, WASM, test, test_where};

const DEEP: &str = "Number sum(Number n) { if (n == 0) return 0; return n / 2 + sum(n - 1); }\n\
    write(sum(100000));";

/// As a user would start a WASI program. It says how much memory that has at first.
const LAUNCHER: &str = "const wasi = new (require('node:wasi').WASI)({ version: 'preview1' });
const code = new WebAssembly.Module(require('node:fs').readFileSync('p.wasm'));
const instance = new WebAssembly.Instance(code, wasi.getImportObject());
console.error(instance.exports.memory.buffer.byteLength);
wasi.start(instance);";

/// The same with wasmtime's package for Python.
const WASMTIME_LAUNCHER: &str = "import sys, wasmtime
store, config = wasmtime.Store(), wasmtime.WasiConfig()
config.inherit_stdout()
config.inherit_stderr()
store.set_wasi(config)
linker = wasmtime.Linker(store.engine)
linker.define_wasi()
module = wasmtime.Module.from_file(store.engine, 'p.wasm')
try:
    linker.instantiate(store, module).exports(store)['_start'](store)
except wasmtime.ExitTrap as trap:
    sys.exit(trap.code)";

pub fn tests() -> Vec<libtest_mimic::Trial> {
    let has_wasmtime = WASM[..2].iter().all(|tool| which::which(tool).is_ok())
        && Desk::new().shell("python3 -c 'import wasmtime'").status == Some(0);
    let mut trials = crate::tests![i686_recurses["i686-linux-gnu-gcc", "qemu-i386"]];
    trials.extend([
        test(
            "targets::wasm_and_arm::wasm_asks_for_what_it_needs",
            WASM,
            wasm_asks_for_what_it_needs,
        ),
        test(
            "targets::wasm_and_arm::an_error_of_the_device_is_no_closed_pipe",
            WASM,
            an_error_of_the_device_is_no_closed_pipe,
        ),
        test_where(
            "targets::wasm_and_arm::wasmtime_tells_a_closed_pipe_from_a_full_disk",
            has_wasmtime,
            wasmtime_tells_a_closed_pipe_from_a_full_disk,
        ),
    ]);
    trials
}

fn built_for_wasm(program: &str) -> Desk {
    let desk = Desk::with("p.cmp", program);
    desk.chalkc(&["build", "--target", "wasm32-wasi", "p.cmp", "-o", "p.wasm"])
        .ok();
    desk
}

fn wasm_asks_for_what_it_needs() {
    let cases = [("write(1);", "1", 1 << 20), (DEEP, "2500025000", 128 << 20)];
    for (program, printed, most_bytes) in cases {
        let desk = built_for_wasm(program);
        desk.write("launch.cjs", LAUNCHER);
        // These are the manual's flags.
        let ran = desk.shell("ulimit -s 65536; node --no-warnings --stack-size=60000 launch.cjs");
        assert!(
            ran.err.trim().parse::<usize>().unwrap() < most_bytes,
            "{ran:?}"
        );
        assert_eq!(ran.ok(), printed);
    }
}

fn wasmtime_tells_a_closed_pipe_from_a_full_disk() {
    let desk = built_for_wasm("while (true) { write(\"y\"); write(\"\\n\"); }");
    desk.write("launch.py", WASMTIME_LAUNCHER);
    let ran = desk.shell("(python3 launch.py; echo status $? >&2) | head -n 1");
    assert_eq!((ran.out.as_str(), ran.err.as_str()), ("y\n", "status 0\n"));
    desk.shell("python3 launch.py >/dev/full")
        .fails(70, "cannot write the output");
}

fn an_error_of_the_device_is_no_closed_pipe() {
    let desk = built_for_wasm("write(1);");
    // In WASI, 29 is EIO.
    for failures in ["1e9", "2"] {
        let failing = format!(
            "let left = {failures}; const fd_write = (stream, ...rest) =>
                stream == 1 && left-- > 0 ? 29 : wasi.wasiImport.fd_write(stream, ...rest);
            const instance = new WebAssembly.Instance(code,
                {{ wasi_snapshot_preview1: {{ ...wasi.wasiImport, fd_write }} }});
            process.exitCode = wasi.start(instance);"
        );
        let start = LAUNCHER.split("const instance").next().unwrap();
        desk.write("launch.cjs", format!("{start}{failing}"));
        desk.shell("node --no-warnings launch.cjs")
            .fails(70, "cannot write the output");
    }
}

/// Starting a thread hung if the loader was paired with this machine's own 32-bit C library.
fn i686_recurses() {
    let ran = Desk::with("p.cmp", DEEP).chalkc(&["run", "--target", "i686-linux-gnu", "p.cmp"]);
    assert_eq!(ran.ok(), "2500025000");
}
