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

/* part: chalk_port_exit */
/* There is nobody to give the status to. */
CHALK_PORT void chalk_port_exit(int status) {
    (void)status;
    chalk_halt();
}
