/* Writing to standard output, and to standard error once the program has failed. */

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
#else
/* part: chalk_is_watched */
/* Whether nothing may be kept waiting, as on a terminal. */
static bool chalk_is_watched = true;

/* part: chalk_start_output */
/* Finds that out, where there is a way to. */
#if defined(__unix__) || defined(__APPLE__) || defined(__wasi__)
#include <unistd.h>
static void chalk_start_output(void) {
    chalk_is_watched = isatty(1);
}
#elif defined(_WIN32)
#include <fcntl.h>
static void chalk_start_output(void) {
    /* Or else LF would become CRLF, and byte 26 would end the input. */
    for (int stream = 0; stream < 3; stream++) _setmode(stream, _O_BINARY);
    chalk_is_watched = chalk_console_of(1) != NULL;
}
#else
static void chalk_start_output(void) {
    chalk_is_watched = true;
}
#endif

/* part: chalk_is_early */
/* A program that `chalkc test` stops loses its buffer. So that the report can show how its output
 * began, the first pieces go out at once. */
static bool chalk_is_early(void) {
    static int pieces_left = 1000;
    return pieces_left > 0 && pieces_left-- > 0;
}

#ifdef CHALK_SHARES_STDIO
/* part: chalk_flush */
/* Writes out all that is waiting in stdio's buffer. */
CHALK_SELDOM static void chalk_flush(void) {
    chalk_send("", 0);
}

/* part: chalk_write */
/* Prints bytes by way of stdio, and so in order with what the program's C functions print. */
#include <stdio.h>
static void chalk_write(const char *bytes, size_t count) {
#ifdef CHALK_GRADED
    chalk_is_watched = chalk_is_early();
#endif
    if (chalk_is_watched || chalk_stream != CHALK_OUTPUT) chalk_send(bytes, count);
    else if (fwrite(bytes, 1, count, stdout) != count) chalk_flush();
}
#else
/* part: chalk_buffer chalk_buffered */
/* Output waits here, since writing it bit by bit is slow. */
static char chalk_buffer[16384];
static size_t chalk_buffered;

/* part: chalk_flush */
/* Writes out all that is waiting. */
CHALK_SELDOM static void chalk_flush(void) {
    size_t count = chalk_buffered;
    chalk_buffered = 0;
    if (count > 0) chalk_send(chalk_buffer, count);
}

/* part: chalk_write */
/* Prints bytes, by way of the buffer. */
static void chalk_write(const char *bytes, size_t count) {
#ifdef CHALK_GRADED
    chalk_is_watched = chalk_is_early();
#endif
    if (chalk_buffered + count > sizeof chalk_buffer) chalk_flush();
    if (chalk_is_watched || count > sizeof chalk_buffer) {
        chalk_send(bytes, count);
        return;
    }
    chalk_copy(chalk_buffer + chalk_buffered, bytes, count);
    chalk_buffered += count;
}
#endif
#endif
#endif

/* part: chalk_write_byte */
/* Prints one byte. */
static void chalk_write_byte(char byte) {
    chalk_write(&byte, 1);
}

/* part: chalk_write_text CHALK_PRINT */
/* Prints a literal. */
#ifdef CHALK_TEXT_IN_FLASH
static void chalk_write_text(const char *text, size_t count) {
    while (count-- > 0) chalk_write_byte(chalk_text_byte(text++));
}
#define CHALK_PRINT(literal) chalk_write_text(CHALK_TEXT(literal), sizeof(literal) - 1)
#else
#define CHALK_PRINT(literal) chalk_write(literal, sizeof(literal) - 1)
#endif

/* part: chalk_print_bool */
/* Prints a boolean as the language spells it. */
static void chalk_print_bool(bool value) {
    if (value) CHALK_PRINT(CHALK_TRUE_TEXT);
    else CHALK_PRINT(CHALK_FALSE_TEXT);
}
