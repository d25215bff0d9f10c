/* The port for a board with a terminal on its serial line. */

/* part: chalk_port_write */
/* Both streams go down the line. A terminal needs a CR to go back to its left edge. */
CHALK_PORT bool chalk_port_write(int stream, const char *bytes, size_t count) {
    (void)stream;
    for (; count > 0; count--, bytes++) {
        if (*bytes == '\n') chalk_serial_put('\r');
        chalk_serial_put(*bytes);
    }
    return true;
}

/* part: chalk_port_read */
/* The next key. */
CHALK_PORT int chalk_port_read(void) {
    return chalk_await_byte();
}

/* part: chalk_noise */
/* A measurement whose lowest bits are chance. The files in board/ supply it. */
static uint8_t chalk_noise(void);

/* part: chalk_port_seed */
/* A board has no clock that lasts, so this gathers noise. An odd factor loses none of it. */
CHALK_PORT uint64_t chalk_port_seed(void) {
    uint64_t seed = 0;
    for (int i = 0; i < 64; i++) seed = seed * 1021 + chalk_noise();
    return seed;
}

/* part: chalk_port_exit */
/* There is nobody to give the status to. */
CHALK_PORT void chalk_port_exit(int status) {
    (void)status;
    chalk_halt();
}
