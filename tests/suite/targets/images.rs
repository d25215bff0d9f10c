//! Images for chips: their size, layout and formats, and their scarce memory.

use crate::support::{Desk, ROOT};

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        small_programs_make_small_images["arm-none-eabi-gcc", "avr-gcc"],
        too_big_gives_both_sizes["arm-none-eabi-gcc", "avr-gcc"],
        hex_and_bin_match_objcopy["arm-none-eabi-gcc", "avr-gcc"],
        own_linker_script_and_port["arm-none-eabi-gcc", "qemu-system-arm"],
        never_a_host_binary_by_accident["gcc", "aarch64-linux-gnu-gcc", "avr-gcc"],
        impossible_memory_is_refused["arm-none-eabi-gcc", "qemu-system-arm"],
        fault_and_warnings_in_linked_c_are_shown["arm-none-eabi-gcc", "qemu-system-arm"],
        missing_emulator_is_named["avr-gcc"],
        allocator_reuses_and_merges["arm-none-eabi-gcc", "qemu-system-arm", "avr-gcc", "qemu-system-avr"],
        avr_keeps_text_in_flash_and_warns["avr-gcc", "qemu-system-avr"],
    ]
}

/// The flash and the RAM that `build` reports.
fn sizes(desk: &Desk, target: &str, file: &str) -> (usize, usize) {
    let said = desk
        .chalkc(&["build", "--target", target, file, "-o", "image"])
        .err;
    let after = |word: &str| {
        said.rsplit_once(word)
            .unwrap()
            .1
            .split(' ')
            .next()
            .unwrap()
            .parse()
            .unwrap()
    };
    (after("flash "), after("RAM "))
}

fn small_programs_make_small_images() {
    let desk = Desk::with(
        "hello.sl",
        "FUNCTION BOOLEAN MAIN() PRINT \"Hello World\"; END",
    );
    let example = |name: &str| format!("{ROOT}/examples/{name}");
    assert!(sizes(&desk, "cortex-m3", "hello.sl").0 <= 768);
    assert!(sizes(&desk, "cortex-m3", &example("hailstones.dpc")).0 <= 1536);
    assert!(sizes(&desk, "atmega328p", &example("hailstones.dpc")).0 <= 2048);
    let (flash, ram) = sizes(&desk, "cortex-m3", &example("factorial.sl"));
    assert!(flash <= 6144);
    let columns: Vec<usize> = desk
        .tool("arm-none-eabi-size", &["image"])
        .ok()
        .split_whitespace()
        .filter_map(|w| w.parse().ok())
        .collect();
    assert_eq!(
        (flash, ram),
        (columns[0] + columns[1], columns[1] + columns[2])
    );
}

fn too_big_gives_both_sizes() {
    let desk = Desk::with("p.sl", format!("PRINT \"{}\";\n", "x".repeat(3000)));
    let (flash, _) = sizes(&desk, "cortex-m0", "p.sl");
    let words =
        format!("too big for cortex-m0: it needs {flash} bytes of flash, and there are 2048");
    desk.chalkc(&["build", "--target", "cortex-m0", "--flash", "0:2K", "p.sl"])
        .fails(1, &words);
    desk.write(
        "table.x",
        format!("fun start() {{ print(str([{}])) }}", "1,".repeat(600)),
    );
    desk.chalkc(&["build", "--target", "atmega328p", "table.x"])
        .fails(1, "bytes of RAM, and there are 2048");
    for size in [40_000, 200_000] {
        desk.write("text.sl", format!("PRINT \"{}\";", "x".repeat(size)));
        desk.chalkc(&["build", "--target", "atmega328p", "text.sl"])
            .fails(1, "bytes of flash, and there are 32768");
    }
    assert!(!desk.path("p").exists() && !desk.path("table").exists());
}

fn hex_and_bin_match_objcopy() {
    let desk = Desk::with("p.x", "fun start(a) { println(\"text\" + str(len(a))) }");
    let boards = [
        (
            "cortex-m3 --flash 0x0800fe00:64K --ram 0x20000000:20K",
            "arm-none-eabi",
        ),
        ("atmega328p", "avr"),
    ];
    for (board, tools) in boards {
        let build = format!(
            "for f in elf hex bin; do $CHALKC build p.x --target {board} -o p.$f || exit; done"
        );
        let compare = format!(
            "{tools}-objcopy -O binary p.elf a && {tools}-objcopy -I ihex -O binary p.hex b && cmp a p.bin && cmp b p.bin"
        );
        desk.shell(&format!("{build}; {compare}")).ok();
        assert_eq!(
            desk.read("p.hex")
                .starts_with(":020000040800F2\n:10FE0000005000"),
            tools != "avr"
        );
    }
}

fn own_linker_script_and_port() {
    let desk = Desk::with("p.cmp", "Sentence line; read(line); write(line + \"!\");");
    desk.write(
        "board.c",
        "static const char *next = \"from the board\";\nint chalk_port_read(void) { return *next ? *next++ : -1; }",
    );
    let script = "MEMORY { ROM : ORIGIN = 0, LENGTH = 64K  RAM : ORIGIN = 0x20001000, LENGTH = 8K }\n_estack = 0x20003000;\n\
        SECTIONS { .text : { KEEP(*(.isr_vector)) *(.text* .rodata*) } > ROM\n\
        .data : { _sdata = .; *(.data*) _edata = .; } > RAM AT > ROM\n_sidata = LOADADDR(.data);\n\
        .bss : { _sbss = .; *(.bss*) _ebss = .; } > RAM }";
    desk.write("board.ld", script);
    let options = "p.cmp --target cortex-m3 --port board.c --linker-script board.ld";
    assert_eq!(
        desk.shell(&format!("$CHALKC run {options}")).ok(),
        "from the board!"
    );
    assert!(
        desk.shell(&format!("$CHALKC build {options} && arm-none-eabi-nm p"))
            .ok()
            .contains("20001000 D _sdata")
    );
}

fn never_a_host_binary_by_accident() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    let machine = |target: &str| {
        desk.shell(&format!(
            "CC=gcc CFLAGS=-m64 $CHALKC build --target {target} p.sl && od -An -tu1 -j18 -N1 p"
        ))
        .ok()
    };
    assert_eq!(
        [
            machine("atmega328p").trim(),
            machine("aarch64-linux-gnu").trim()
        ],
        ["83", "183"]
    );
    desk.chalkc(&[
        "build",
        "--target",
        "s390x-linux-gnu",
        "--cc",
        "gcc",
        "p.sl",
    ])
    .fails(3, "did not make a program for s390x");
}

fn impossible_memory_is_refused() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    let attempt = |words: &str| desk.shell(&format!("$CHALKC {words} --target cortex-m3 p.sl"));
    attempt("build --flash 08000000:64K").fails(2, "expected ORIGIN:SIZE");
    attempt("build --ram 0x20000001:2K").fails(2, "multiples of four");
    attempt("build --flash 0x20000000:64K").fails(2, "overlap");
    attempt("run --flash 0x08000000:64K").fails(2, "the emulated board does not have that memory");
    assert_eq!(attempt("run --flash 0:8K --ram 0x20001000:1K").ok(), "1");
}

fn fault_and_warnings_in_linked_c_are_shown() {
    let desk = Desk::with("p.cmp", "None trap(); trap();");
    desk.write(
        "c.c",
        "#warning mind this\nvoid trap(void) { __builtin_trap(); }",
    );
    desk.shell("$CHALKC run p.cmp --link c.c --target cortex-m3")
        .fails(99, "mind this")
        .fails(99, "the processor faulted");
}

fn missing_emulator_is_named() {
    let desk = Desk::with("p.sl", "PRINT 1;");
    desk.shell("cc=$(command -v avr-gcc); PATH= $CHALKC run --target atmega328p --cc $cc p.sl")
        .fails(3, "apt install qemu-system-misc");
}

/// Fills most of the memory with small pieces, frees them in a scattered order, then needs it in
/// one piece.
fn allocator_reuses_and_merges() {
    for (target, pieces, length) in [("cortex-m0", 300, 6000), ("atmega328p", 30, 400)] {
        let program = format!(
            "fun start() {{ round = 0\nwhile (round < 20) {{\nparts = []\nwhile (len(parts) < {pieces}) {{ append(parts, str(len(parts))) }}\n\
             pin = str(round)\ni = 0\nwhile (i < {pieces}) {{ parts[i * 7 % {pieces}] = \"\"; i = i + 1 }}\n\
             text = \"\"\nwhile (len(text) < {length}) {{ text = text + \"0123456789\" }}\nparts = [pin]\nround = int(parts[0]) + 1\n}}\nprint(\"done\") }}"
        );
        assert_eq!(
            Desk::with("p.x", program)
                .chalkc(&["run", "--target", target, "p.x"])
                .ok(),
            "done"
        );
    }
}

fn avr_keeps_text_in_flash_and_warns() {
    let text = "a tab\t, an é and a bell\u{7}. ".repeat(150);
    let desk = Desk::with(
        "p.cmp",
        format!("Sentence s = \"{text}\"; if (length(s) > 0) write(s);"),
    );
    assert!(sizes(&desk, "atmega328p", "p.cmp").1 < 64);
    let run = |file: &str| desk.chalkc(&["run", "--target", "atmega328p", file]);
    assert_eq!(
        run("p.cmp"),
        crate::support::Ran {
            status: Some(0),
            out: text,
            err: String::new()
        }
    );
    desk.write("third.cmp", "write(2 / 3); Sentence s; read(s);");
    assert_eq!(
        run("third.cmp").fails(70, "only 32 bits on this chip").out,
        "0.6666667"
    );
}
