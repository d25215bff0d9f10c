/* A serial line: what the files in board/ and chip/ supply, and the bytes that have arrived. */

/* part: chalk_serial_start */
/* Sets the line to 115200 baud, with eight bits, no parity and one stop bit. */
static void chalk_serial_start(void);

/* part: chalk_serial_put */
/* Sends a byte. */
static void chalk_serial_put(char byte);

/* part: chalk_serial_has_byte */
/* Whether a byte has arrived. */
static bool chalk_serial_has_byte(void);

/* part: chalk_serial_has_overrun */
/* Whether one has been lost, because those before it were not taken in time. */
static bool chalk_serial_has_overrun(void);

/* part: chalk_serial_get */
/* Takes the byte that has arrived. */
static uint8_t chalk_serial_get(void);

/* part: chalk_serial_listen */
/* Says whether a byte that arrives is to interrupt the program, with a call of chalk_receive. */
static void chalk_serial_listen(bool is_on);

/* part: chalk_inbox chalk_bytes_arrived chalk_bytes_taken */
/* A ring buffer for what is typed or pasted while the program is busy, since the chip itself holds
 * only a byte or so. The interrupt changes one count and the program the other, so neither has to
 * wait. Both wrap round, at a multiple of the size. */
static volatile uint8_t chalk_inbox[64], chalk_bytes_arrived, chalk_bytes_taken;

/* part: chalk_has_lost_input */
/* Set for good by an overrun, after which no input can be trusted. */
static volatile bool chalk_has_lost_input;

/* part: chalk_receive */
/* Moves bytes from the chip into the inbox. While that is full they are left where they are. */
static void chalk_receive(void) {
    while (chalk_serial_has_byte()) {
        if ((uint8_t)(chalk_bytes_arrived - chalk_bytes_taken) == sizeof chalk_inbox) {
            chalk_serial_listen(false);
            return;
        }
        if (chalk_serial_has_overrun()) chalk_has_lost_input = true;
        chalk_inbox[chalk_bytes_arrived % sizeof chalk_inbox] = chalk_serial_get();
        chalk_bytes_arrived++;
    }
}

/* part: chalk_await_byte */
/* The next byte from the line, whenever it comes. */
static uint8_t chalk_await_byte(void) {
    uint8_t byte;
    chalk_serial_listen(true);
    while (chalk_bytes_taken == chalk_bytes_arrived) continue;
    byte = chalk_inbox[chalk_bytes_taken % sizeof chalk_inbox];
    chalk_bytes_taken++;
    return byte;
}

/* part: chalk_open_line */
/* Gets the line ready, before the program starts. */
static void chalk_open_line(void) {
    chalk_serial_start();
#ifdef CHALK_LISTENS
#ifndef CHALK_REPLACEABLE_PORT
    chalk_serial_listen(true);
#endif
#endif
}

/* part: chalk_port_start */
/* The line is open already. */
CHALK_PORT void chalk_port_start(void) {
}
