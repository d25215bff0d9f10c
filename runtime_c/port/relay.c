/* The port for an emulated board with `chalkc run` on its serial line. src/toolchain/serial.rs is
 * the other end, and describes the messages. */

/* part: CHALK_MARK */
/* Starts a message. No UTF-8 text has this byte. */
enum { CHALK_MARK = 0xFF };

/* part: chalk_tell */
/* Sends a message to chalkc. */
static void chalk_tell(char kind, char byte) {
    chalk_serial_put((char)CHALK_MARK);
    chalk_serial_put(kind);
    chalk_serial_put(byte);
}

/* part: chalk_port_write */
/* Output goes as it is, and an error in messages. */
CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count) {
    for (; count > 0; count--, bytes++) {
        if (stream == CHALK_ERRORS) chalk_tell('E', *bytes);
        else if ((uint8_t)*bytes == CHALK_MARK) chalk_tell('O', *bytes);
        else chalk_serial_put(*bytes);
    }
    return true;
}

/* part: chalk_port_read */
/* Asks for a byte of input. */
CHALK_PORT int chalk_port_read(void) {
    uint8_t byte;
    chalk_tell('R', 0);
    byte = chalk_await_byte();
    return byte == CHALK_MARK && chalk_await_byte() == 0 ? -1 : byte;
}

/* part: chalk_port_seed */
/* An emulator has no noise, so chalkc is asked for a seed. */
CHALK_PORT uint64_t chalk_port_seed(void) {
    uint64_t seed = 0;
    for (int i = 0; i < 8; i++) {
        chalk_tell('S', 0);
        seed = seed << 8 | chalk_await_byte();
    }
    return seed;
}

/* part: chalk_port_exit */
/* Gives the status to chalkc, which stops the emulator. */
CHALK_PORT void chalk_port_exit(int status) {
    chalk_tell('X', (char)status);
    chalk_halt();
}
