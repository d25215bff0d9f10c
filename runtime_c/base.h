/* What every part of the runtime shares. docs/internals/runtime.md has the rules for editing these files. */

/* part: standard_headers */
/* bool, size_t, and integers of a known width. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* part: CHALK_SELDOM CHALK_NOW_AND_THEN */
/* For functions that a program spends little time in. Optimising those fully would take gcc a
 * quarter longer. */
#ifdef CHALK_BARE_METAL
#define CHALK_SELDOM
#define CHALK_NOW_AND_THEN
#else
#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__) && defined(__OPTIMIZE__)
#define CHALK_SELDOM __attribute__((optimize("O0")))
#define CHALK_NOW_AND_THEN __attribute__((optimize("Og")))
#else
#define CHALK_SELDOM
#define CHALK_NOW_AND_THEN
#endif
#endif

/* part: CHALK_FATAL */
/* For a function that reports an error and stops the program. */
#if defined(__GNUC__)
#define CHALK_FATAL CHALK_SELDOM __attribute__((noreturn, cold, noinline))
#else
#define CHALK_FATAL
#endif

/* part: CHALK_OUT_OF_LINE */
/* For the slow path of something whose fast path is inline. If gcc saw the arguments, it would warn
 * that a literal might be freed. */
#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__)
#define CHALK_OUT_OF_LINE __attribute__((noipa))
#elif defined(__GNUC__)
#define CHALK_OUT_OF_LINE __attribute__((noinline))
#else
#define CHALK_OUT_OF_LINE
#endif

/* part: CHALK_UNOPTIMISED */
/* For a function so long that optimising it could take minutes. */
#if defined(__clang__)
#define CHALK_UNOPTIMISED __attribute__((optnone, noinline))
#elif defined(__GNUC__)
#define CHALK_UNOPTIMISED __attribute__((optimize("O0"), noinline))
#else
#define CHALK_UNOPTIMISED
#endif

/* part: CHALK_MAYBE_UNUSED */
/* For a function that not every program calls. */
#if defined(__GNUC__)
#define CHALK_MAYBE_UNUSED __attribute__((unused))
#else
#define CHALK_MAYBE_UNUSED
#endif

/* part: CHALK_LIKELY */
/* Tells the compiler which way a test nearly always goes. */
#if defined(__GNUC__)
#define CHALK_LIKELY(condition) __builtin_expect(!!(condition), 1)
#else
#define CHALK_LIKELY(condition) (condition)
#endif

/* part: CHALK_MAY_NOT_END */
/* Starts the body of a loop that is not known to end. Since C11 a compiler may assume that a loop
 * without effects ends, and skip it. To the compiler this is an effect, though it costs nothing. */
#if defined(__GNUC__)
#define CHALK_MAY_NOT_END __asm__ __volatile__("")
#else
#define CHALK_MAY_NOT_END do { volatile char effect = 0; (void)effect; } while (0)
#endif

/* part: CHALK_OVERFLOW_BUILTINS */
/* Whether the compiler can test for overflow by itself, which is faster. */
#if !defined(CHALK_OVERFLOW_BUILTINS) && (__GNUC__ >= 5 || defined(__clang__))
#define CHALK_OVERFLOW_BUILTINS 1
#endif

/* part: CHALK_MULTIPLY_BUILTIN */
/* Whether it can be trusted to for a product. Old versions of gcc can get a product wrong when they
 * know one factor, as avr-gcc 5 does. */
#if CHALK_OVERFLOW_BUILTINS && (__GNUC__ >= 8 || defined(__clang__))
#define CHALK_MULTIPLY_BUILTIN 1
#endif

/* part: CHALK_SANITIZED */
/* Whether a sanitizer is watching the program's memory. */
#define CHALK_SANITIZED 0
#if defined(__SANITIZE_ADDRESS__)
#undef CHALK_SANITIZED
#define CHALK_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(leak_sanitizer)
#undef CHALK_SANITIZED
#define CHALK_SANITIZED 1
#endif
#endif

/* part: CHALK_C_NAME */
/* Gives a declaration the linker's name for a C function, which could otherwise meet a keyword or a
 * macro. */
#if defined(__APPLE__) || (defined(_WIN32) && !defined(_WIN64))
#define CHALK_C_NAME(name) __asm__("_" name)
#else
#define CHALK_C_NAME(name) __asm__(name)
#endif

/* part: CHALK_RECORD */
/* Followed by braces, makes a struct. C and C++ spell that differently. */
#if defined(__cplusplus)
#define CHALK_RECORD(name) name
#else
#define CHALK_RECORD(name) (struct name)
#endif

/* part: CHALK_ARRAY */
/* Followed by braces, makes an array that lasts at least as long as the statement. */
#if defined(__cplusplus)
template <typename Item, size_t count> struct chalk_array {
    Item items[count];
    operator Item *() { return items; }
};
#define CHALK_ARRAY(type, count) chalk_array<type, count>
#else
#define CHALK_ARRAY(type, count) (type[count])
#endif

/* part: CHALK_ZEROS */
/* Fills a struct with zeros, in the way that each language takes without a warning. */
#if defined(__cplusplus)
#define CHALK_ZEROS {}
#else
#define CHALK_ZEROS {0}
#endif

/* part: CHALK_PUBLIC */
/* For a function that other files call. They find it by the same name if this one is C++. */
#if defined(__cplusplus)
#define CHALK_PUBLIC extern "C"
#else
#define CHALK_PUBLIC
#endif

/* part: CHALK_FLASH */
/* For constant text, which AVR would otherwise copy into its scarce RAM. */
#ifdef CHALK_TEXT_IN_FLASH
#define CHALK_FLASH __attribute__((progmem))
#else
#define CHALK_FLASH
#endif

/* part: CHALK_TEXT */
/* A literal that is kept wherever constant text lives. */
#ifdef CHALK_TEXT_IN_FLASH
#define CHALK_TEXT(literal) \
    (__extension__({ static const char text_[] CHALK_FLASH = literal; &text_[0]; }))
#else
#define CHALK_TEXT(literal) (literal)
#endif

/* part: chalk_text_byte */
/* Reads one byte of such text. */
#ifdef CHALK_TEXT_IN_FLASH
static inline char chalk_text_byte(const char *text) {
    char byte;
    __asm__("lpm %0, Z" : "=r"(byte) : "z"(text));
    return byte;
}
#else
static inline char chalk_text_byte(const char *text) {
    return *text;
}
#endif

/* part: chalk_place CHALK_AT */
/* A line and a column of the source, for the message if an operation fails. */
#ifdef CHALK_KEEPS_FRAMES
/* Here it goes by its number, and comes with the frame of the call that is running. */
typedef uint64_t chalk_place;
#define CHALK_AT(site, frame) ((uint64_t)(site) << 32 | (uint32_t)(frame))
#else
typedef const char *chalk_place;
#define CHALK_AT(line, column) CHALK_TEXT(#line ":" #column)
#endif

/* part: chalk_copy */
/* Copies bytes between places that do not overlap. */
#ifdef CHALK_BARE_METAL
static void chalk_copy(void *to, const void *from, size_t count) {
    for (size_t i = 0; i < count; i++) ((char *)to)[i] = ((const char *)from)[i];
}
#else
#include <string.h>
static inline void chalk_copy(void *to, const void *from, size_t count) {
    if (count == 1) *(char *)to = *(const char *)from;
    else memcpy(to, from, count);
}
#endif
