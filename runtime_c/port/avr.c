/* Start-up and port for the ATmega328P at 16 MHz, as on an Arduino Uno. Text goes to the UART at
 * 115200 baud. */

/* part: CHALK_REGISTER CHALK_SLEEP_CONTROL CHALK_UART_STATUS CHALK_UART_CONTROL CHALK_UART_DIVISOR CHALK_UART_DATA */
/* The chip's registers, by their addresses in data memory. */
#define CHALK_REGISTER(address) (*(volatile uint8_t *)(address))
#define CHALK_SLEEP_CONTROL CHALK_REGISTER(0x53)
#define CHALK_UART_STATUS CHALK_REGISTER(0xC0)
#define CHALK_UART_CONTROL CHALK_REGISTER(0xC1)
#define CHALK_UART_DIVISOR CHALK_REGISTER(0xC4)
#define CHALK_UART_DATA CHALK_REGISTER(0xC6)

/* part: chalk_uart_put */
/* Sends a byte down the serial line, once it is ready for one. */
static void chalk_uart_put(char byte) {
    const uint8_t is_ready = 1 << 5;
    while (!(CHALK_UART_STATUS & is_ready)) continue;
    CHALK_UART_DATA = (uint8_t)byte;
}

/* part: chalk_uart_frame */
/* Sends bytes for the simulator. */
#ifdef CHALK_SIMULATOR
/* simavr alters text and has no exit status, so everything goes out in hexadecimal, a line for each
 * write, after a letter that says what it is. */
static void chalk_uart_frame(char kind, const char *bytes, size_t count) {
    do {
        chalk_uart_put(kind);
        for (uint8_t i = 0; i < 64 && count > 0; i++, count--, bytes++) {
            chalk_uart_put((char)('a' + ((uint8_t)*bytes >> 4)));
            chalk_uart_put((char)('a' + ((uint8_t)*bytes & 15)));
        }
        chalk_uart_put('\n');
    } while (count > 0);
}
#endif

/* part: chalk_port_start */
/* Sets the serial line to 115200 baud. */
CHALK_PORT void chalk_port_start(void) {
    const uint8_t double_speed = 1 << 1, transmit = 1 << 3;
    CHALK_UART_STATUS = double_speed;
#ifndef CHALK_SIMULATOR
    CHALK_UART_DIVISOR = 16;
#endif
    CHALK_UART_CONTROL = transmit;
}

/* part: chalk_port_write */
/* Both streams go down the serial line. */
CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count) {
#ifdef CHALK_SIMULATOR
    chalk_uart_frame(stream == CHALK_OUTPUT ? 'O' : 'E', bytes, count);
#else
    (void)stream;
    while (count-- > 0) chalk_uart_put(*bytes++);
#endif
    return true;
}

/* part: chalk_port_read */
/* There is no input. */
CHALK_PORT int chalk_port_read(void) {
    return -1;
}

/* part: chalk_port_exit */
/* Puts the chip to sleep for good. */
CHALK_PORT void chalk_port_exit(int status) {
#ifdef CHALK_SIMULATOR
    char byte = (char)status;
    chalk_uart_frame('X', &byte, 1);
#else
    (void)status;
#endif
    CHALK_SLEEP_CONTROL = 1;
    __asm__ volatile("cli\nsleep");
}

/* part: start_up */
/* Defined at the end of the program. */
int main(void);

/* part: start_up */
/* The interrupt vectors, and the way from reset to main. The sections .init0 to .init9 run in turn.
 * In .init4, libgcc fills and clears the variables. */
__attribute__((used)) static void chalk_reset(void) {
    chalk_port_start();
    chalk_exit(main());
}
__asm__(".pushsection .vectors, \"ax\"\njmp __init\n"
        ".irp n, 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25\n"
        ".weak __vector_\\n\n.set __vector_\\n, __init\njmp __vector_\\n\n.endr\n"
        ".section .init0, \"ax\"\n.global __init\n__init:\nclr r1\nout 0x3f, r1\n"
        "ldi r28, lo8(_estack - 1)\nldi r29, hi8(_estack - 1)\nout 0x3e, r29\nout 0x3d, r28\n"
        ".section .init9, \"ax\"\njmp chalk_reset\n.popsection");
