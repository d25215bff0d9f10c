/* What makes a program behave on Windows as it does elsewhere. The few functions that it needs are
 * declared here, since <windows.h> takes long to compile and defines many ordinary words. */

/* part: CHALK_WIN32 */
/* How one of Windows' own functions is declared. */
#ifdef CHALK_LIBRARY
#define CHALK_WIN32(result) CHALK_PUBLIC __declspec(dllimport) result __stdcall
#else
#define CHALK_WIN32(result) __declspec(dllimport) result __stdcall
#endif

/* part: CHALK_UTF8 chalk_console_of */
/* Windows' handle of a standard stream, if that is a console, and otherwise NULL. */
#if defined(_WIN32)
#include <io.h>
enum { CHALK_UTF8 = 65001 };
CHALK_WIN32(int) GetConsoleMode(void *, unsigned long *);
static void *chalk_console_of(int stream) {
    void *handle = (void *)_get_osfhandle(stream);
    unsigned long mode;
    return GetConsoleMode(handle, &mode) ? handle : NULL;
}
#endif

/* part: chalk_write_console */
/* A console shows text reliably only as UTF-16. A character waits here until it is whole. */
#if defined(_WIN32)
CHALK_WIN32(int) MultiByteToWideChar(unsigned, unsigned long, const char *, int, wchar_t *, int);
CHALK_WIN32(int) WriteConsoleW(void *, const void *, unsigned long, unsigned long *, void *);
static bool chalk_write_console(void *console, const char *bytes, size_t count) {
    static char text[256];
    static int length, missing;
    wchar_t units[256];
    while (count-- > 0) {
        unsigned char byte = (unsigned char)(text[length++] = *bytes++);
        if ((byte & 0xC0) == 0x80) missing -= missing > 0;
        else missing = (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
        if (length == 256 || (missing == 0 && (count == 0 || length > 250))) {
            unsigned long size = MultiByteToWideChar(CHALK_UTF8, 0, text, length, units, 256);
            length = 0;
            if (!WriteConsoleW(console, units, size, &size, NULL)) return false;
        }
    }
    return true;
}
#endif

/* part: chalk_to_utf8 */
/* Converts Windows' UTF-16, which ends at a zero. Gives the size of the result, with its zero. */
#if defined(_WIN32)
CHALK_WIN32(int) WideCharToMultiByte(unsigned, unsigned long, const wchar_t *, int, char *, int,
                                     const char *, int *);
static int chalk_to_utf8(const wchar_t *text, char *bytes, int room) {
    return WideCharToMultiByte(CHALK_UTF8, 0, text, -1, bytes, room, NULL, NULL);
}
#endif

/* part: chalk_read_console */
/* A byte of what is typed, which a console gives reliably only as UTF-16. Ctrl-Z ends the input. */
#if defined(_WIN32)
CHALK_WIN32(int) ReadConsoleW(void *, void *, unsigned long, unsigned long *, void *);
static int chalk_read_console(void *console) {
    static char bytes[8], *next = bytes;
    static bool has_ended;
    if (*next == '\0' && !has_ended) {
        wchar_t units[3] = {0};
        unsigned long count;
        ReadConsoleW(console, &units[0], 1, &count, NULL);
        /* The first half of a surrogate pair. */
        if ((units[0] & 0xFC00) == 0xD800) ReadConsoleW(console, &units[1], 1, &count, NULL);
        has_ended = units[0] == 0 || units[0] == 26;
        chalk_to_utf8(units, next = bytes, sizeof bytes);
    }
    return has_ended ? -1 : (unsigned char)*next++;
}
#endif

/* part: chalk_unicode_words */
/* The words of the command line in UTF-8. Those that Windows gives to main have lost whatever its
 * local code page lacks, and serve only if memory runs out. */
#if defined(_WIN32)
#include <stdlib.h>
#if defined(_MSC_VER)
#pragma comment(lib, "shell32")
#endif
CHALK_WIN32(wchar_t *) GetCommandLineW(void);
CHALK_WIN32(wchar_t **) CommandLineToArgvW(const wchar_t *, int *);
static char **chalk_unicode_words(char **usual) {
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    char **words = calloc((size_t)count + 1, sizeof *words);
    if (wide == NULL || words == NULL) return usual;
    for (int i = 0; i < count; i++) {
        int size = chalk_to_utf8(wide[i], NULL, 0);
        if ((words[i] = malloc((size_t)size)) == NULL) return usual;
        chalk_to_utf8(wide[i], words[i], size);
    }
    return words;
}
#else
#define chalk_unicode_words(usual) (usual)
#endif
