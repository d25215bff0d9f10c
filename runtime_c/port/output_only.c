/* The port for a chip that only writes to its serial line. */

#ifdef CHALK_SIMULATOR
/* part: chalk_frame */
/* simavr alters text and has no exit status, so everything goes out in hexadecimal, a line for each
 * write, after a letter that says what it is. */
static void chalk_frame(char kind, const char *bytes, size_t count) {
    do {
        chalk_serial_put(kind);
        for (uint8_t i = 0; i < 64 && count > 0; i++, count--, bytes++) {
            chalk_serial_put((char)('a' + ((uint8_t)*bytes >> 4)));
            chalk_serial_put((char)('a' + ((uint8_t)*bytes & 15)));
        }
        chalk_serial_put('\n');
    } while (count > 0);
}
#endif

/* part: chalk_port_start */
/* Sets up the serial line. */
CHALK_PORT void chalk_port_start(void) {
    chalk_serial_start();
}

/* part: chalk_port_write */
/* Both streams go down the serial line. */
CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count) {
#ifdef CHALK_SIMULATOR
    chalk_frame(stream == CHALK_OUTPUT ? 'O' : 'E', bytes, count);
#else
    (void)stream;
    while (count-- > 0) chalk_serial_put(*bytes++);
#endif
    return true;
}

/* part: chalk_port_read */
/* There is no input. */
CHALK_PORT int chalk_port_read(void) {
    return -1;
}

/* part: chalk_port_exit */
/* Stops the chip. */
CHALK_PORT void chalk_port_exit(int status) {
#ifdef CHALK_SIMULATOR
    char byte = (char)status;
    chalk_frame('X', &byte, 1);
#else
    (void)status;
#endif
    chalk_halt();
}
