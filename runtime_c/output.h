/* Writing to standard output, and to standard error once the program has failed. A program under an
 * operating system does so by way of buffer.h. */

/* part: chalk_stream */
/* Where printing goes: to the output, until there is an error to report. */
static unsigned char chalk_stream = CHALK_OUTPUT;

/* part: chalk_exit */
/* Ends the program, even if the port's own exit returns. */
CHALK_FATAL static void chalk_exit(int status) {
    for (;;) chalk_port_exit(status);
}

/* part: chalk_send */
/* Writes bytes out at once, or ends the program if they cannot be. */
#ifdef CHALK_TEXT_IN_FLASH
static void chalk_send(const char *bytes, size_t count) {
    if (!chalk_port_write(chalk_stream, bytes, count)) chalk_exit(70);
}
#else
CHALK_SELDOM static void chalk_send(const char *bytes, size_t count) {
    static const char failure[] = CHALK_SOURCE ": runtime error: cannot write the output\n";
    if (chalk_port_write(chalk_stream, bytes, count)) return;
    chalk_port_write(CHALK_ERRORS, failure, sizeof failure - 1);
    chalk_exit(70);
}
#endif

#ifdef CHALK_LIBRARY
/* part: chalk_message chalk_message_length chalk_write */
/* An error's message is gathered here for the hook. Other output goes straight out, in order with
 * the host's. */
static char chalk_message[sizeof CHALK_SOURCE + 180];
static size_t chalk_message_length;
static void chalk_write(const char *bytes, size_t count) {
    if (chalk_stream == CHALK_OUTPUT) {
        chalk_send(bytes, count);
        return;
    }
    while (count-- > 0 && chalk_message_length < sizeof chalk_message - 1) {
        chalk_message[chalk_message_length++] = *bytes++;
    }
}

/* part: chalk_flush */
/* Nothing waits to be written, so there is nothing to do. */
static inline void chalk_flush(void) {
}
#else
#ifdef CHALK_BARE_METAL
/* part: chalk_write */
/* Prints bytes. */
static inline void chalk_write(const char *bytes, size_t count) {
    chalk_send(bytes, count);
}

/* part: chalk_flush */
/* Nothing waits to be written, so there is nothing to do. */
static inline void chalk_flush(void) {
}
#endif
#endif
