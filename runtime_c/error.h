/* Run-time errors. Between chalk_begin_error and chalk_end_error, the printing functions write the
 * message. */

/* part: chalk_say CHALK_SAY */
/* Writes words of an error's message. */
CHALK_SELDOM CHALK_OUT_OF_LINE static void chalk_say(const char *text) {
    while (chalk_text_byte(text) != '\0') chalk_write_byte(chalk_text_byte(text++));
}
#define CHALK_SAY(literal) chalk_say(CHALK_TEXT(literal))

#ifdef CHALK_KEEPS_FRAMES
/* part: chalk_frames */
/* For each call in progress, the place that made it. */
static chalk_place chalk_frames[CHALK_FRAMES];

/* part: chalk_site_text */
/* The line and column of a site, as text. */
static const char *chalk_site_text(uint32_t site);

/* part: chalk_report_calls */
/* Writes the place of an error, and then the frames, to the file in which `chalkc run` looks for
 * them. */
#include <stdio.h>
#include <stdlib.h>
CHALK_SELDOM static void chalk_report_calls(chalk_place at) {
#if defined(_WIN32)
    const wchar_t *path = _wgetenv(L"CHALKC_REPORT");
    FILE *file = path == NULL ? NULL : _wfopen(path, L"wb");
#else
    const char *path = getenv("CHALKC_REPORT");
    FILE *file = path == NULL ? NULL : fopen(path, "wb");
#endif
    if (file == NULL) return;
    if (fwrite(&at, sizeof at, 1, file) == 1) {
        (void)!fwrite(chalk_frames, sizeof chalk_frames, 1, file);
    }
    fclose(file);
}
#endif

/* part: chalk_begin_error */
/* Starts a message with its place. What is printed next goes into the message. */
CHALK_SELDOM CHALK_OUT_OF_LINE static void chalk_begin_error(chalk_place at) {
    chalk_flush();
    chalk_stream = CHALK_ERRORS;
    CHALK_SAY(CHALK_SOURCE ":");
#ifdef CHALK_KEEPS_FRAMES
    chalk_say(chalk_site_text((uint32_t)(at >> 32)));
    chalk_report_calls(at);
#else
    chalk_say(at);
#endif
    CHALK_SAY(": runtime error: ");
}

#ifdef CHALK_LIBRARY
/* part: chalk_error_hook */
/* What the host wants to be called on an error, if anything. */
static void (*chalk_error_hook)(const char *message);

/* part: chalk_may_have_jumped */
/* Whether the hook may have left a call unfinished. */
static bool chalk_may_have_jumped;

/* part: chalk_end_error */
/* Gives the message to the hook. If that returns, writes it and stops. */
CHALK_FATAL static void chalk_end_error(void) {
    size_t length = chalk_message_length;
    /* The hook may jump away, and the library be called again. */
    chalk_may_have_jumped = true;
    chalk_message_length = 0;
    chalk_stream = CHALK_OUTPUT;
    chalk_message[length] = '\0';
    if (chalk_error_hook != NULL) chalk_error_hook(chalk_message);
    chalk_message[length] = '\n';
    chalk_port_write(CHALK_ERRORS, chalk_message, length + 1);
    chalk_exit(70);
}
#else
/* part: chalk_end_error */
/* Ends the message, and the program. */
CHALK_FATAL static void chalk_end_error(void) {
    chalk_write_byte('\n');
    chalk_flush();
    chalk_exit(70);
}
#endif

/* part: chalk_fail */
/* Stops the program with a message. */
CHALK_FATAL static void chalk_fail(chalk_place at, const char *message) {
    chalk_begin_error(at);
    chalk_say(message);
    chalk_end_error();
}

/* part: CHALK_REQUIRE */
/* Stops the program if a variable is read before it has been assigned. */
#define CHALK_REQUIRE(is_set, name, at) \
    ((is_set) ? (void)0 : chalk_fail(at, CHALK_TEXT(name " has not been given a value yet")))
