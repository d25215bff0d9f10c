//! The start-up code and the layout of an image, as a loader, a debugger and the user's C see them.

use libtest_mimic::Trial;

use crate::support::{Conversation, Desk, QEMU_ARM, QEMU_AVR, test};

const RISCV: &[&str] = &["riscv64-unknown-elf-gcc", "qemu-system-riscv32"];

/// One of each way to start and to talk.
const TARGETS: [(&str, &[&str]); 5] = [
    ("cortex-m0", QEMU_ARM),
    ("bluepill", QEMU_ARM),
    ("rv32", RISCV),
    ("uno", QEMU_AVR),
    ("mega", QEMU_AVR),
];

type Check = fn(&str);

const ON_EACH_TARGET: [(&str, Check); 4] = [
    ("sections_work", sections_work),
    ("one_odd_section_is_enough", one_odd_section_is_enough),
    (
        "constructors_and_destructors_run_in_order",
        constructors_and_destructors_run_in_order,
    ),
    (
        "c_may_move_and_compare_memory",
        c_may_move_and_compare_memory,
    ),
];

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        entry_is_the_first_instruction["riscv64-unknown-elf-gcc", "avr-gcc"],
        a_destructors_stack_is_counted["arm-none-eabi-gcc", "avr-gcc"],
        a_fault_is_seen_after_variables_are_overwritten["arm-none-eabi-gcc", "qemu-system-arm"],
        a_second_handler_for_the_line_does_not_link["avr-gcc"],
        start_up_code_is_clean_c["arm-none-eabi-gcc", "riscv64-unknown-elf-gcc", "avr-gcc"],
        eeprom_functions_link["avr-gcc", "simavr"],
        without_a_debugger_it_halts["arm-none-eabi-gcc", "qemu-system-arm"],
        risc_v_without_a_debugger_halts["riscv64-unknown-elf-gcc", "qemu-system-riscv32"],
        exit_is_tried_once_in_each_way["arm-none-eabi-gcc", "qemu-system-arm"],
        stack_and_vectors_are_aligned["arm-none-eabi-gcc", "riscv64-unknown-elf-gcc"],
        library_overflow_reaches_the_hook["avr-gcc", "qemu-system-avr"],
        cortex_m4_leaves_its_fpu_alone["arm-none-eabi-gcc"],
    ];
    for (target, tools) in TARGETS {
        for (name, check) in ON_EACH_TARGET {
            let name = format!("targets::start_up::{name}::{target}");
            trials.push(test(name, tools, move || check(target)));
        }
    }
    trials
}

/// The C function `check` runs while a string is on the heap.
fn with_c(c: &str) -> Desk {
    let program = "Tralse check(); Sentence s = \"\";\n\
        while (length(s) < 20) s = s + \"ab\";\nwrite(check()); write(s);";
    let desk = Desk::with("p.cmp", program);
    desk.write("c.c", c);
    desk
}

fn assert_checks(c: &str, target: &str) {
    let ran = with_c(c).chalkc(&["run", "--target", target, "p.cmp", "--link", "c.c"]);
    assert_eq!(ran.ok(), format!("true{}", "ab".repeat(10)));
}

fn sections_work(target: &str) {
    let c = r#"#define IN(name) __attribute__((section(name)))
IN(".noinit") volatile char keep[32];
IN(".settings") volatile int a = 1;
IN("mine") volatile int b = 2;
IN(".numbers") const int table[] = {3, 4};
IN(".backup") volatile int zero;
IN(".fast") __attribute__((noinline)) int at(int i) { return table[i]; }
IN(".bsp_data") volatile int c = 5;
IN(".noise") volatile int d = 6;
IN(".sb") volatile int e = 7;
_Bool check(void) {
    for (int i = 0; i < 32; i++) keep[i] = '#';
    return a == 1 && b == 2 && at(a) == 4 && zero == 0 && c + d + e == 18;
}"#;
    assert_checks(c, target);
}

/// Here nothing else has a first value, so nothing else asks for the code that copies those.
fn one_odd_section_is_enough(target: &str) {
    let desk = Desk::with("p.cmp", "Tralse check(); write(check());");
    let c = "__attribute__((section(\".mine\"))) volatile int n = 4; _Bool check(void) { return n == 4; }";
    desk.write("c.c", c);
    let ran = desk.chalkc(&["run", "--target", target, "p.cmp", "--link", "c.c"]);
    assert_eq!(ran.ok(), "true");
}

fn constructors_and_destructors_run_in_order(target: &str) {
    let desk = Desk::with("p.sl", "PRINT \"-\";");
    let c = r#"#include <stddef.h>
_Bool chalk_port_write(int stream, const char *bytes, size_t count);
#define SAYS(when, letter) __attribute__((when)) static void letter(void) { chalk_port_write(1, #letter, 1); }
SAYS(constructor, a) SAYS(constructor, b) SAYS(destructor, y) SAYS(destructor, x)"#;
    desk.write("c.c", c);
    let ran = desk.chalkc(&["run", "--target", target, "p.sl", "--port", "c.c"]);
    assert_eq!(ran.ok(), "ab-xy");
}

fn a_destructors_stack_is_counted() {
    let desk = Desk::with("p.sl", "PRINT \"a\";");
    for when in ["constructor", "destructor"] {
        desk.write(
            "c.c",
            format!("__attribute__(({when})) void f(void) {{ volatile char a[20000]; a[0] = 1; }}"),
        );
        for target in ["uno", "microbit"] {
            desk.chalkc(&["build", "--target", target, "p.sl", "--link", "c.c"])
                .fails(1, "bytes of RAM");
        }
    }
}

fn a_fault_is_seen_after_variables_are_overwritten() {
    let desk = with_c(
        "int first = 1, *volatile next = &first; _Bool check(void) { for (;;) *next++ = -1; }",
    );
    desk.chalkc(&["run", "--target", "cortex-m0", "p.cmp", "--link", "c.c"])
        .fails(99, "the processor faulted");
}

/// It would leave a program waiting for ever for its input.
fn a_second_handler_for_the_line_does_not_link() {
    let desk = Desk::with("p.x", "fun start() { input() }");
    desk.write("c.c", "#include <avr/interrupt.h>\nISR(USART_RX_vect) {}");
    let build = |option: &str| desk.chalkc(&["build", "--target", "uno", "p.x", option, "c.c"]);
    build("--link").fails(3, "multiple definition of `__vector_18'");
    build("--port").ok();
}

fn c_may_move_and_compare_memory(target: &str) {
    let c = r#"#include <stddef.h>
void *memmove(void *, const void *, size_t);
int memcmp(const void *, const void *, size_t);
_Bool check(void) {
    char up[] = "abcde", down[] = "abcde";
    memmove(up + 1, up, 3);
    memmove(down, down + 1, 3);
    return !memcmp(up, "aabce", 6) && !memcmp(down, "bcdde", 6) &&
           memcmp("a\x80", "a\x01", 2) > 0 && memcmp("a", "b", 1) < 0;
}"#;
    assert_checks(c, target);
}

fn start_up_code_is_clean_c() {
    let desk = Desk::with("p.cmp", "None f(Number n); Number n; read(n); f(n);");
    let compilers = [
        ("uno", "avr-gcc -mmcu=atmega328p"),
        ("mega", "avr-gcc -mmcu=atmega2560"),
        ("microbit", "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb"),
        ("bluepill", "arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb"),
        ("cortex-m3", "arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb"),
        (
            "rv32",
            "riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32",
        ),
    ];
    for (target, compiler) in compilers {
        let flags = "-std=gnu99 -ffreestanding -Wall -Wextra -Werror -Os -c";
        desk.shell(&format!(
            "$CHALKC emit c --target {target} p.cmp -o p.c && {compiler} {flags} p.c"
        ))
        .ok();
    }
}

fn eeprom_functions_link() {
    let c = "#include <avr/eeprom.h>\nuint8_t EEMEM cell;\n\
        _Bool check(void) { eeprom_update_byte(&cell, 42); return eeprom_read_byte(&cell) == 42; }";
    let desk = with_c(c);
    desk.write("p.cmp", "Tralse check(); write(check() + \"\\n\");");
    desk.shell("$CHALKC build --target atmega328p p.cmp --link c.c")
        .ok();
    // QEMU has no EEPROM. simavr shows each whole line among its own remarks.
    let ran = desk.shell("simavr -m atmega328p -f 16000000 p 2>&1");
    assert!(ran.out.contains("true"), "{ran:?}");
    for target in ["uno", "mega"] {
        desk.shell(&format!(
            "$CHALKC build --target {target} p.cmp --link c.c -o p.bin"
        ))
        .ok();
        assert!(std::fs::metadata(desk.path("p.bin")).unwrap().len() < 4000);
    }
    with_c(&c.replace("cell;", "cell = 7;"))
        .chalkc(&["build", "--target=uno", "p.cmp", "--link=c.c"])
        .fails(1, "an `EEMEM` variable has a first value");
}

fn word_at(desk: &Desk, file: &str, offset: usize) -> u32 {
    let bytes = std::fs::read(desk.path(file)).unwrap();
    u32::from_le_bytes(bytes[offset..][..4].try_into().unwrap())
}

fn entry_is_the_first_instruction() {
    const ENTRY_IN_ELF: usize = 24;
    let desk = Desk::with("p.sl", "PRINT \"a\";");
    for (target, start) in [("rv32", 0x8000_0000), ("atmega328p", 0), ("mega", 0)] {
        desk.chalkc(&["build", "--target", target, "p.sl", "-o", "p"])
            .ok();
        assert_eq!(word_at(&desk, "p", ENTRY_IN_ELF), start);
    }
}

/// Starts the image `p` in QEMU, which logs each exception in `log`.
fn start(desk: &Desk, machine: &str) -> Conversation {
    let mut qemu = desk.command("sh");
    let rest = "-kernel p -display none -monitor none -serial stdio -d int -D log";
    qemu.args(["-c", &format!("exec qemu-system-{machine} {rest}")]);
    Conversation::start(qemu)
}

/// Waits until the log has these words so many times, and the chip has halted without any more.
fn expect_exceptions(desk: &Desk, qemu: &mut Conversation, words: &str, count: usize) {
    let logged = || {
        let log = std::fs::read_to_string(desk.path("log")).unwrap_or_default();
        log.matches(words).count()
    };
    for _ in 0..200 {
        if logged() < count {
            qemu.expect_halt();
        }
    }
    qemu.expect_halt();
    assert_eq!(logged(), count);
}

fn without_a_debugger_it_halts() {
    let desk = Desk::with("p.cmp", "None act(); write(\"a\"); act();");
    let write = "_Bool chalk_port_write(int s, const char *b, unsigned n) { return 1; }\n";
    desk.write("idle.c", "void act(void) {}");
    desk.write("ends.c", format!("{write}void act(void) {{}}"));
    desk.write(
        "faults.c",
        format!("{write}void act(void) {{ __builtin_trap(); }}"),
    );
    for (target, machine) in [("cortex-m0", "microbit"), ("cortex-m3", "mps2-an385")] {
        for c in ["--link idle.c", "--port ends.c", "--port faults.c"] {
            desk.shell(&format!(
                "rm -f log; $CHALKC build --target {target} p.cmp {c}"
            ))
            .ok();
            let mut qemu = start(&desk, &format!("arm -M {machine}"));
            expect_exceptions(&desk, &mut qemu, "successful exception return", 2);
        }
    }
}

fn risc_v_without_a_debugger_halts() {
    let desk = Desk::with("p.sl", "PRINT \"a\";");
    desk.chalkc(&["build", "--target", "rv32", "p.sl"]).ok();
    let mut qemu = start(&desk, "riscv32 -M virt -bios none");
    expect_exceptions(&desk, &mut qemu, "breakpoint", 2);
}

/// QEMU knows both calls. For a debugger that does not, each becomes one that just returns.
fn exit_is_tried_once_in_each_way() {
    let desk = Desk::with("good.sl", "PRINT \"a\";");
    desk.write("bad.x", "fun start(words) { print(words[0]) }");
    let compiler_without = |calls: &str| {
        let script = format!(
            "#!/bin/sh\nfor word; do case $word in */program.c)\n\
             sed -i -E 's/({calls}) = 0x../\\1 = 0x13/' $word; esac; done\n\
             exec arm-none-eabi-gcc \"$@\"\n"
        );
        desk.write("script", script);
        desk.shell("cp script cc; chmod +x cc").ok();
    };
    compiler_without("SYS_EXIT_EXTENDED");
    let with = |words: &str| desk.shell(&format!("$CHALKC {words} --target cortex-m3 --cc ./cc"));
    assert_eq!(with("run good.sl").ok(), "a");
    with("run bad.x").fails(1, "runtime error");

    compiler_without("SYS_EXIT_EXTENDED|SYS_EXIT");
    with("build good.sl -o p").ok();
    let mut qemu = start(&desk, "arm -M mps2-an385 -semihosting");
    qemu.expect("a");
    expect_exceptions(&desk, &mut qemu, "semihosting call 0x13", 2);
}

fn stack_and_vectors_are_aligned() {
    let desk = Desk::with("p.sl", "PRINT \"a\";");
    let build = |options: &str| desk.shell(&format!("$CHALKC build p.sl --target {options}"));
    build("cortex-m3 --ram 0x20000000:0x4004 -o p.bin").ok();
    assert_eq!(word_at(&desk, "p.bin", 0), 0x2000_4000);
    build("rv32 --ram 0x81000000:0x400c").ok();
    let symbols = desk.tool("riscv64-unknown-elf-nm", &["p"]).ok();
    assert!(symbols.contains("81004000 A _estack"), "{symbols}");
    build("cortex-m3 --flash 0x0800fff0:128K").fails(2, "a multiple of 0x80");
    build("bluepill --flash 0x08000080:32K").fails(2, "a multiple of 0x200");
}

/// The firmware is an ordinary avr-gcc program, with little RAM to spare or much.
fn library_overflow_reaches_the_hook() {
    let desk = Desk::with(
        "deep.x",
        "fun down(n) { if (n == 0) { return 0 } return 1 + down(n - 1) % 9999 }\nfun start() { }",
    );
    desk.write(
        "sketch.c",
        r#"#include <avr/io.h>
#include <stdlib.h>
#include <string.h>
#include "deep.h"
static char variables[VARIABLES], *block = "";
static void say(const char *text) {
    for (; *text; UDR0 = *text++) while (!(UCSR0A & 1 << UDRE0)) continue;
}
static bool is_intact(const char *bytes, int count) {
    while (count > 0 && bytes[count - 1] == 7) count--;
    return count == 0;
}
static void hook(const char *message) {
    say(message);
    say(is_intact(variables, VARIABLES) && is_intact(block, HEAP) ? " intact" : " damaged");
    for (;;) continue;
}
bool chalk_port_write(int stream, const char *bytes, size_t count) { return true; }
void chalk_port_exit(int status) {}
int main(void) {
    UCSR0B = 1 << TXEN0;
    memset(variables, 7, VARIABLES);
    if (HEAP) block = memset(malloc(HEAP), 7, HEAP);
    deep_on_error(hook);
    say(deep_down(5) == 5 ? "shallow " : "wrong ");
    deep_down(30000);
}
"#,
    );
    for (target, variables, heap) in [("atmega328p", 1, 0), ("uno", 1200, 0), ("uno", 100, 1000)] {
        desk.shell(&format!(
            "$CHALKC emit c --lib --target {target} deep.x && avr-gcc -mmcu=atmega328p -Os \
             -DVARIABLES={variables} -DHEAP={heap} sketch.c deep.c -o p"
        ))
        .ok();
        let mut qemu = desk.command("qemu-system-avr");
        qemu.args("-M uno -bios p -display none -monitor none -serial stdio".split(' '));
        Conversation::start(qemu)
            .expect("shallow deep.x:1:51: runtime error: stack overflow intact");
    }
}

/// As the manual says. Nothing turns the unit on, so its first instruction would fault.
fn cortex_m4_leaves_its_fpu_alone() {
    let desk = with_c("volatile float x = 2; _Bool check(void) { return x * x == 4; }");
    desk.chalkc(&["build", "--target", "cortex-m4", "p.cmp", "--link", "c.c"])
        .ok();
    let code = desk.tool("arm-none-eabi-objdump", &["-d", "p"]).ok();
    assert!(code.contains("<__aeabi_fmul>") && !code.contains("vmul"));
}
