/* From reset to main on AVR. Registers are as in avr-libc's iom328p.h and iom2560.h. */

/* part: CHALK_REGISTER */
/* A register of the chip, by its address in data memory. */
#define CHALK_REGISTER(address) (*(volatile uint8_t *)(address))

/* part: chalk_halt */
/* Sleeps for good, but so lightly that the serial line finishes what it is sending. */
static void chalk_halt(void) {
    const unsigned smcr = 0x53, se = 1 << 0;
    CHALK_REGISTER(smcr) = se;
    for (;;) __asm__ volatile("cli\nsleep");
}

/* part: chalk_construct chalk_destruct */
/* Run the constructors and destructors that other C files have, from their tables in flash. With
 * the two labels defined here, libgcc's own code for that is not linked. */
extern const char __ctors_start[] __attribute__((weak)), __ctors_end[] __attribute__((weak));
extern const char __dtors_start[] __attribute__((weak)), __dtors_end[] __attribute__((weak));
__asm__(".global __do_global_ctors, __do_global_dtors\n__do_global_ctors:\n__do_global_dtors:");
static void chalk_call_entry(const char *entry) {
    unsigned low = (uint8_t)chalk_text_byte(entry), high = (uint8_t)chalk_text_byte(entry + 1);
    ((void (*)(void))(high << 8 | low))();
}
static void chalk_construct(void) {
    for (int i = 0; i < __ctors_end - __ctors_start; i += 2) chalk_call_entry(&__ctors_start[i]);
}
static void chalk_destruct(void) {
    for (int i = __dtors_end - __dtors_start; i > 0;) chalk_call_entry(&__dtors_start[i -= 2]);
}

/* part: start_up */
/* Runs once the variables have their first values. */
__attribute__((used)) static void chalk_reset(void) {
    chalk_run();
}

#ifdef CHALK_LISTENS
/* part: start_up */
/* The handler of the serial line's interrupt. gcc wants its name to start like this. */
__attribute__((signal, used)) static void __vector_serial(void) {
    chalk_receive();
}
#endif

/* part: CHALK_QUOTE */
/* The value of a macro, as text for the assembler. */
#define CHALK_QUOTE_WORD(word) #word
#define CHALK_QUOTE(macro) CHALK_QUOTE_WORD(macro)

/* part: start_up */
/* The vector table: a jump for reset, and one for each interrupt N. That goes to __vector_N if a C
 * file defines it, and otherwise starts the program again. */
__asm__(".macro chalk_vector n\n"
        "    jmp __vector_\\n\n"
#ifdef CHALK_LISTENS
        "    .if \\n == " CHALK_QUOTE(CHALK_SERIAL_INTERRUPT) "\n"
#ifdef CHALK_REPLACEABLE_PORT
        "        .weak __vector_\\n\n"
#else
        "        .global __vector_\\n\n"
#endif
        "        .set __vector_\\n, __vector_serial\n"
        "        .exitm\n"
        "    .endif\n"
#endif
        "    .weak __vector_\\n\n"
        "    .set __vector_\\n, __init\n"
        ".endm\n"
        ".pushsection .vectors, \"ax\"\n"
        ".global __vectors\n"
        "__vectors:\n"
        "    jmp __init\n"
        ".altmacro\n"
        ".set .Lnumber, 1\n"
        ".rept " CHALK_QUOTE(CHALK_VECTORS) " - 1\n"
        "    chalk_vector %.Lnumber\n"
        "    .set .Lnumber, .Lnumber + 1\n"
        ".endr\n"
        ".noaltmacro\n"
        ".popsection");

/* part: start_up */
/* The sections .init0 to .init9 run in turn. The first clears SREG and sets the stack pointer. Then
 * libgcc fills and clears the variables in .init4. */
__asm__(".pushsection .init0, \"ax\"\n"
#ifdef CHALK_WITH_C
        ".global __do_copy_data\n" /* gcc asks for it only for sections with the usual names. */
#endif
        ".global __init\n"
        "__init:\n"
        "    clr r1\n"
        "    out 0x3f, r1\n"
#if defined(__AVR_3_BYTE_PC__)
        "    out 0x3c, r1\n" /* EIND, which a bootloader may have left pointing at itself. */
#endif
        "    ldi r28, lo8(_estack - 1)\n"
        "    ldi r29, hi8(_estack - 1)\n"
        "    out 0x3e, r29\n"
        "    out 0x3d, r28\n"
        ".section .init9, \"ax\"\n"
        "    jmp chalk_reset\n"
        ".popsection");
