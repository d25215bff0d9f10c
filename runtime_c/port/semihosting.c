/* The port for 32-bit chips: asks the debugger, or the emulator, to do the input and output. */

/* part: chalk_semihost */
/* Asks the debugger, or the emulator, to do something. */
static intptr_t chalk_semihost(uintptr_t operation, const uintptr_t *arguments) {
#if defined(__riscv)
    register uintptr_t result __asm__("a0") = operation;
    register const uintptr_t *block __asm__("a1") = arguments;
    /* The host knows this breakpoint by the two instructions around it, which must be uncompressed
     * and on one page. */
    __asm__ volatile(".balign 16\n.option push\n.option norvc\n"
                     "slli zero, zero, 0x1f\nebreak\nsrai zero, zero, 7\n.option pop"
                     : "+r"(result) : "r"(block) : "memory");
#else
    register uintptr_t result __asm__("r0") = operation;
    register const uintptr_t *block __asm__("r1") = arguments;
    __asm__ volatile("bkpt 0xab" : "+r"(result) : "r"(block) : "memory");
#endif
    return (intptr_t)result;
}

/* part: CHALK_SYS_OPEN CHALK_SYS_WRITE CHALK_SYS_READ CHALK_SYS_EXIT CHALK_SYS_EXIT_EXTENDED */
/* What it can be asked, by the numbers in Arm's semihosting specification. */
enum {
    CHALK_SYS_OPEN = 0x01, CHALK_SYS_WRITE = 0x05, CHALK_SYS_READ = 0x06, CHALK_SYS_EXIT = 0x18,
    CHALK_SYS_EXIT_EXTENDED = 0x20
};

/* part: chalk_console */
/* The host's handle for standard input (0), output (1) or error (2). */
static uintptr_t chalk_console(int stream) {
    static uintptr_t handles[3];
    if (handles[stream] == 0) {
        const uintptr_t arguments[] = {(uintptr_t)":tt", (uintptr_t)stream * 4, 3};
        handles[stream] = (uintptr_t)chalk_semihost(CHALK_SYS_OPEN, arguments);
    }
    return handles[stream];
}

/* part: chalk_port_start */
/* The debugger needs nothing set up. */
CHALK_PORT void chalk_port_start(void) {
}

/* part: chalk_port_write */
/* Writes to the debugger's console. */
CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count) {
    while (count > 0) {
        const uintptr_t arguments[] = {chalk_console(stream), (uintptr_t)bytes, count};
        size_t left = (size_t)chalk_semihost(CHALK_SYS_WRITE, arguments);
        if (left >= count) return false;
        bytes += count - left;
        count = left;
    }
    return true;
}

/* part: chalk_port_read */
/* Reads a byte from the debugger's console. */
CHALK_PORT int chalk_port_read(void) {
    unsigned char byte = 0;
    const uintptr_t arguments[] = {chalk_console(0), (uintptr_t)&byte, 1};
    return chalk_semihost(CHALK_SYS_READ, arguments) == 0 ? byte : -1;
}

/* part: chalk_port_seed */
/* The host's time of day, and the ticks since the program began. */
CHALK_PORT uint64_t chalk_port_seed(void) {
    const uintptr_t sys_time = 0x11, sys_elapsed = 0x30;
    uintptr_t ticks[2] = {0, 0};
    chalk_semihost(sys_elapsed, ticks);
    return (uint64_t)chalk_semihost(sys_time, NULL) << 32 | ticks[0];
}

/* part: chalk_port_exit */
/* Tells the debugger that the program has ended. It need not know the extended call, which alone
 * carries a status, and may let the program go on after either. */
CHALK_PORT void chalk_port_exit(int status) {
    const uintptr_t application_exit = 0x20026, unknown_error = 0x20023;
    const uintptr_t arguments[] = {application_exit, (uintptr_t)status};
    chalk_semihost(CHALK_SYS_EXIT_EXTENDED, arguments);
    /* This call takes its one argument in place of their address. */
    chalk_semihost(CHALK_SYS_EXIT, (uintptr_t *)(status == 0 ? application_exit : unknown_error));
    chalk_halt();
}
