/* Writing to standard output, and to standard error once the program has failed. */

/* part: chalk_stream */
static unsigned char chalk_stream = CHALK_OUTPUT;

/* part: chalk_exit */
CHALK_FATAL static void chalk_exit(int status) {
    for (;;) chalk_port_exit(status);
}

/* part: chalk_send */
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
/* An error's message is gathered here for the hook. Other output goes straight out, in order with the host's. */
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
static inline void chalk_flush(void) {
}
#else
#ifdef CHALK_BARE_METAL
/* part: chalk_write */
static inline void chalk_write(const char *bytes, size_t count) {
    chalk_send(bytes, count);
}

/* part: chalk_flush */
static inline void chalk_flush(void) {
}
#else
/* part: chalk_buffer chalk_buffered */
static char chalk_buffer[16384];
static size_t chalk_buffered;

/* part: chalk_flush */
CHALK_SELDOM static void chalk_flush(void) {
    size_t count = chalk_buffered;
    chalk_buffered = 0;
    if (count > 0) chalk_send(chalk_buffer, count);
}

/* part: chalk_buffer_limit */
/* How much may wait in the buffer: nothing on a terminal, where somebody is watching. */
static size_t chalk_buffer_limit = sizeof chalk_buffer;

/* part: chalk_start_output */
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
#include <unistd.h>
static void chalk_start_output(void) {
    if (isatty(1)) chalk_buffer_limit = 0;
}
#else
static void chalk_start_output(void) {
    chalk_buffer_limit = 0;
}
#endif

/* part: chalk_write */
static void chalk_write(const char *bytes, size_t count) {
    if (chalk_buffered + count > chalk_buffer_limit) chalk_flush();
    if (count > chalk_buffer_limit || count > sizeof chalk_buffer) {
        chalk_send(bytes, count);
        return;
    }
    chalk_copy(chalk_buffer + chalk_buffered, bytes, count);
    chalk_buffered += count;
}
#endif
#endif

/* part: chalk_write_byte */
static void chalk_write_byte(char byte) {
    chalk_write(&byte, 1);
}

/* part: chalk_write_text CHALK_PRINT */
#ifdef CHALK_TEXT_IN_FLASH
static void chalk_write_text(const char *text, size_t count) {
    while (count-- > 0) chalk_write_byte(chalk_text_byte(text++));
}
#define CHALK_PRINT(literal) chalk_write_text(CHALK_TEXT(literal), sizeof(literal) - 1)
#else
#define CHALK_PRINT(literal) chalk_write(literal, sizeof(literal) - 1)
#endif

/* part: chalk_print_bool */
static void chalk_print_bool(bool value) {
    if (value) CHALK_PRINT(CHALK_TRUE_TEXT);
    else CHALK_PRINT(CHALK_FALSE_TEXT);
}
