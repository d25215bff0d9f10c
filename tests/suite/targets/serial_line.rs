//! Boards that people own: the very images that `build` makes, in QEMU with no debugger.

use libtest_mimic::Trial;

use crate::support::{CHALKC, Conversation, Desk, QEMU_ARM, QEMU_AVR, test};

#[derive(Clone, Copy)]
struct Board {
    name: &'static str,
    tools: &'static [&'static str],
    /// QEMU's arguments, to start `p.hex` or `p.bin`.
    machine: &'static str,
    /// What it takes to fit QEMU's machine.
    options: &'static str,
    flash: usize,
    flashing: &'static str,
}

const UNO: Board = Board {
    name: "uno",
    tools: QEMU_AVR,
    machine: "-M uno -bios p.bin",
    options: "",
    flash: 32256,
    flashing: "avrdude -p atmega328p -c arduino -P /dev/ttyACM0 -b 115200 -D -U flash:w:p.hex:i\n",
};

const MEGA: Board = Board {
    name: "mega",
    machine: "-M mega2560 -bios p.bin",
    flash: 253_952,
    flashing: "avrdude -p atmega2560 -c wiring -P /dev/ttyACM0 -b 115200 -D -U flash:w:p.hex:i\n",
    ..UNO
};

const MICROBIT: Board = Board {
    name: "microbit",
    tools: QEMU_ARM,
    machine: "-M microbit -device loader,file=p.hex",
    options: "",
    flash: 262_144,
    flashing: "copy p.hex to the drive MICROBIT\n",
};

const BOARDS: [Board; 5] = [
    UNO,
    Board {
        name: "nano",
        flash: 30720,
        flashing: "use `-b 57600`",
        ..UNO
    },
    MEGA,
    MICROBIT,
    Board {
        name: "bluepill",
        tools: QEMU_ARM,
        machine: "-M stm32vldiscovery -kernel p.bin",
        options: "--ram 0x20000000:8K",
        flash: 65536,
        flashing: "st-flash --reset --format ihex write p.hex\n",
    },
];

type Check = fn(Board);

const ON_EACH_BOARD: [(&str, Check); 6] = [
    ("talks_as_a_terminal_expects", talks_as_a_terminal_expects),
    ("keeps_what_is_typed_ahead", keeps_what_is_typed_ahead),
    ("reports_an_error_and_halts", reports_an_error_and_halts),
    ("says_how_to_flash_it", says_how_to_flash_it),
    ("refuses_what_is_too_large", refuses_what_is_too_large),
    ("run_passes_every_byte", run_passes_every_byte),
];

pub fn tests() -> Vec<Trial> {
    let mut trials = crate::tests![
        own_port_may_poll_the_line["avr-gcc", "qemu-system-avr"],
        fault_is_reported_on_the_line["arm-none-eabi-gcc", "qemu-system-arm"],
        lost_input_is_an_error["arm-none-eabi-gcc", "qemu-system-arm"],
        mega_uses_its_upper_flash["avr-gcc", "qemu-system-avr"],
        mega_refuses_text_out_of_reach["avr-gcc"],
        blue_pill_has_more_ram_than_its_emulator["arm-none-eabi-gcc", "qemu-system-arm"],
        flashing_fits_the_file["arm-none-eabi-gcc", "avr-gcc"],
        reading_a_number_takes_little_ram["arm-none-eabi-gcc"],
    ];
    for board in BOARDS {
        for (name, check) in ON_EACH_BOARD {
            let name = format!("targets::serial_line::{name}::{}", board.name);
            trials.push(test(name, board.tools, move || check(board)));
        }
    }
    trials
}

impl Board {
    /// Builds with these arguments, and switches the board on.
    fn start(self, desk: &Desk, arguments: &str) -> Conversation {
        let build = format!(
            "$CHALKC build --target {} {} {arguments}",
            self.name, self.options
        );
        let built = desk.shell(&format!("{build} && {build} -o p.bin"));
        assert!(!built.err.contains("program.c"), "{}", built.err);
        built.ok();
        let mut qemu = desk.command(self.tools[1]);
        qemu.args(self.machine.split(' '));
        qemu.args(["-display", "none", "-serial", "mon:stdio"]);
        Conversation::start(qemu)
    }
}

const ECHO: &str = "fun start() { print(\"> \")\nline = input()\n\
    while (line != null) { print(\"[\" + line + \"]\\n> \")\nline = input() }\nprintln(\"bye\") }";

fn talks_as_a_terminal_expects(board: Board) {
    let desk = Desk::with("p.x", ECHO);
    let mut line = board.start(&desk, "p.x");
    line.expect("> ");
    // A key is echoed at once, not with its line.
    line.send("k");
    line.expect("k");
    let exchanges = [
        ("\r", "", "k"),
        ("crlf\r\n", "crlf", "crlf"),
        ("lf\n", "lf", "lf"),
        ("\n", "", ""),
        ("\r", "", ""),
        ("\r", "", ""),
        ("ab\x08c\x7fd\r", "ab\x08 \x08c\x08 \x08d", "ad"),
        // Backspace leaves the prompt alone, and takes a whole character.
        ("\x7fé日\x7f\r", "é日\x08 \x08", "é"),
        ("a\x1b[Db\x1b[1;5C\x1bOPc\x07\x04\tz\r", "abc z", "abc\tz"),
    ];
    for (keys, echo, read) in exchanges {
        line.send(keys);
        line.expect(&format!("{echo}\r\n[{read}]\r\n> "));
    }
    line.send("\x04");
    line.expect("bye\r\n");
    line.send("more\r");
    line.expect_halt();
}

/// Far more than the inbox holds, so it fills and wraps round.
fn keeps_what_is_typed_ahead(board: Board) {
    let desk = Desk::with("p.x", ECHO);
    let mut line = board.start(&desk, "p.x");
    line.expect("> ");
    let texts: Vec<String> = (1..12).map(|n| format!("{n},").repeat(7 * n)).collect();
    line.send(&(texts.join("\r\n") + "\r\n"));
    for text in texts {
        line.expect(&format!("{text}\r\n[{text}]\r\n> "));
    }
}

fn reports_an_error_and_halts(board: Board) {
    let program = "Number down(Number n) { return 1 + down(n + 1); }\n\
        Number n; write(\"n? \"); read(n); write(n * 2 + \"\\n\"); write(down(n));";
    let desk = Desk::with("p.cmp", program);
    let mut line = board.start(&desk, "p.cmp");
    line.expect("n? ");
    line.send("2.25\r");
    line.expect("2.25\r\n4.5\r\np.cmp:1:36: runtime error: stack overflow\r\n");
    line.expect_halt();
}

fn says_how_to_flash_it(board: Board) {
    let desk = Desk::with("p.sl", "PRINT \"Hello World\";");
    let said = desk.chalkc(&["build", "--target", board.name, "p.sl"]).err;
    for words in [
        board.flashing,
        &format!(" of {} bytes, RAM", board.flash),
        "115200 baud",
    ] {
        assert!(said.contains(words), "{said}");
    }
    let flash: usize = said.split(' ').nth(2).unwrap().parse().unwrap();
    assert!(flash <= 512, "{said}");
    assert!(desk.read("p.hex").ends_with(":00000001FF\n"));
}

fn refuses_what_is_too_large(board: Board) {
    let lines = (0..board.flash / 4000 + 1).map(|n| format!("PRINT \"{n:04000}\";\n"));
    let desk = Desk::with("p.sl", lines.collect::<String>());
    let words = format!("bytes of flash, and there are {}", board.flash);
    for command in ["build", "run"] {
        desk.chalkc(&[command, "--target", board.name, "p.sl"])
            .fails(1, &words);
    }
    assert!(!desk.path("p.hex").exists());
}

fn run_passes_every_byte(board: Board) {
    let program = "fun start(words) { line = input()\nwhile (line != null) { println(line)\nline = input() }\n\
        print(words[0])\nprint(words[1]) }";
    let desk = Desk::with("p.x", program);
    let bytes: Vec<u8> = (0..=255)
        .chain([255, 0, 255, b'X', 1, b'x', b'\n'])
        .collect();
    desk.write("in", &bytes);
    let run = format!("$CHALKC run --target {} p.x é <in >out", board.name);
    desk.shell(&run).fails(70, "p.x:5:12: runtime error: ");
    let printed = std::fs::read(desk.path("out")).unwrap();
    assert_eq!(printed, [&bytes, "é".as_bytes()].concat());
}

/// The line is set up for it, and no interrupt takes its bytes away.
fn own_port_may_poll_the_line() {
    let desk = Desk::with("p.x", ECHO);
    desk.write(
        "port.c",
        "#include <avr/io.h>\nvoid chalk_port_start(void) { DDRB = 1; }\n\
         int chalk_port_read(void) { while (!(UCSR0A & 1 << RXC0)) {} return UDR0 + 1; }",
    );
    let mut line = UNO.start(&desk, "p.x --port port.c");
    line.expect("> ");
    line.send("HAL\x0c");
    line.expect("IBM\r\n[IBM]\r\n> ");
}

fn fault_is_reported_on_the_line() {
    let desk = Desk::with("p.cmp", "None trap(); trap();");
    desk.write("c.c", "void trap(void) { __builtin_trap(); }");
    let mut line = MICROBIT.start(&desk, "p.cmp --link c.c");
    line.expect("the processor faulted\r\n");
    line.expect_halt();
    desk.shell("$CHALKC run --target microbit p.cmp --link c.c")
        .fails(99, "the processor faulted");
}

/// QEMU never loses a byte, but on this board it answers a break, Ctrl-A B, with an overrun.
fn lost_input_is_an_error() {
    let desk = Desk::with("p.x", ECHO);
    let mut line = MICROBIT.start(&desk, "p.x");
    line.expect("> ");
    line.send("1");
    line.expect("1");
    line.send("\x01b3\r");
    line.expect(
        "\r\np.x:2:8: runtime error: cannot read: the input came too fast, and some was lost\r\n",
    );
    line.expect_halt();
}

/// Past 128 KiB a function is out of a pointer's reach.
fn mega_uses_its_upper_flash() {
    let desk = Desk::with("p.cmp", "Tralse far(); write(far() + \" text\\n\");");
    desk.write(
        "c.c",
        "__attribute__((noinline)) void gap(void) { __asm__(\"jmp 1f\\n.skip 140000\\n1:\"); }\n\
         __attribute__((section(\"late\"))) int beyond(void) { return 42; }\n\
         int (*volatile pointer)(void) = beyond;\n\
         _Bool far(void) { gap(); return pointer() == 42; }",
    );
    let mut line = MEGA.start(&desk, "p.cmp --link c.c");
    line.expect("true text\r\n");
    line.expect_halt();
}

fn mega_refuses_text_out_of_reach() {
    let text = |n: usize| format!("PRINT \"{n:030000}\";\n");
    let desk = Desk::with("p.sl", text(1) + &text(2));
    let build = || desk.chalkc(&["build", "--target", "mega", "p.sl"]);
    build().ok();
    desk.write("p.sl", text(1) + &text(2) + &text(3));
    build().fails(1, "bytes of flash for constant text, and there are 65536");
    desk.write("p.sl", format!("PRINT \"{}\";", "x".repeat(40_000)));
    build().fails(1, "40000 bytes of flash in one piece, and there are 32766");
}

fn blue_pill_has_more_ram_than_its_emulator() {
    let desk = Desk::with(
        "p.x",
        "fun start() { a = []\nwhile (true) { append(a, 1) } }",
    );
    desk.chalkc(&["build", "--target", "bluepill", "p.x", "-o", "p.bin"])
        .ok();
    let image = std::fs::read(desk.path("p.bin")).unwrap();
    assert_eq!(image[..4], 0x2000_5000_u32.to_le_bytes());
    desk.feed(CHALKC, &["run", "--target", "bluepill", "p.x"], b"")
        .fails(
            70,
            "out of memory\nnote: the emulator has 8 KiB of RAM, and the real board 20 KiB",
        );
}

fn flashing_fits_the_file() {
    let desk = Desk::with("p.sl", "PRINT \"a\";");
    let cases = [
        ("uno -o 'my p.bin'", "-U 'flash:w:my p.bin:r'\n"),
        ("uno -o p.elf", "a name that ends in .hex\n"),
        (
            "bluepill -o p.bin",
            "st-flash --reset write p.bin 0x08000000\n",
        ),
        (
            "bluepill -o p.bin --flash 0x08002000:56K",
            "a bootloader has to start it",
        ),
        ("microbit -o p.bin", "a name that ends in .hex\n"),
    ];
    for (options, words) in cases {
        let said = desk
            .shell(&format!("$CHALKC build p.sl --target {options}"))
            .err;
        assert!(said.contains(words), "{said}");
    }
}

fn reading_a_number_takes_little_ram() {
    let desk = Desk::with("p.cmp", "Number n; read(n); write(n > 1);");
    let said = desk
        .chalkc(&["build", "--target", "cortex-m0", "p.cmp"])
        .err;
    let ram = said
        .split("RAM ")
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap();
    assert!(ram.parse::<usize>().unwrap() < 48, "{said}");
}
