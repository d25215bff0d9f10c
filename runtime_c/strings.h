/* Strings. Nobody can tell when one with a single reference is changed, so joining extends such a
 * one in place. A function that takes over a reference says that it uses that string up; the others
 * only look. */

/* part: chalk_string */
/* A string, which counts the references to it. On the heap, `capacity` bytes follow the header,
 * with the text somewhere inside them and room on both sides. A literal has no capacity, and one
 * reference that is never released. */
typedef struct {
    size_t references;
    size_t length;
    char *bytes;
    size_t capacity;
#ifdef CHALK_TEXT_IN_FLASH
    bool in_flash;
#endif
} chalk_string;

/* part: CHALK_LITERAL_OF */
/* Defines a string whose text is a constant array. */
#ifdef CHALK_TEXT_IN_FLASH
#define CHALK_LITERAL_OF(name, bytes) \
    static chalk_string name = {1, sizeof(bytes) - 1, (char *)bytes, 0, true}
#else
#define CHALK_LITERAL_OF(name, bytes) \
    static chalk_string name = {1, sizeof(bytes) - 1, (char *)bytes, 0}
#endif

/* part: CHALK_LITERAL */
/* Defines a string whose text is a literal. */
#define CHALK_LITERAL(name, literal) \
    static const char name##_[] CHALK_FLASH = literal; \
    CHALK_LITERAL_OF(name, name##_)

/* part: chalk_byte */
/* The byte at a position that is known to be in range. */
static inline int32_t chalk_byte(const chalk_string *text, size_t position) {
#ifdef CHALK_TEXT_IN_FLASH
    if (text->in_flash) return (unsigned char)chalk_text_byte(text->bytes + position);
#endif
    return (unsigned char)text->bytes[position];
}

/* part: chalk_copy_string */
/* Copies out the bytes of a string. */
static inline void chalk_copy_string(char *to, const chalk_string *text) {
#ifdef CHALK_TEXT_IN_FLASH
    for (size_t i = 0; i < text->length; i++) to[i] = (char)chalk_byte(text, i);
#else
    chalk_copy(to, text->bytes, text->length);
#endif
}

/* part: chalk_retain_string */
/* Counts one more reference to a string. */
static inline chalk_string *chalk_retain_string(chalk_string *text) {
    text->references++;
    return text;
}

/* part: CHALK_STRING_SIZE */
/* The size of a string's block. One more byte than the capacity is allocated, for the NUL that C
 * needs. */
#define CHALK_STRING_SIZE(capacity) (sizeof(chalk_string) + (capacity) + 1)

/* part: chalk_free_string */
/* Frees a string that has no references left. */
CHALK_OUT_OF_LINE static void chalk_free_string(chalk_string *text) {
    if (text->capacity != 0) chalk_free(text, CHALK_STRING_SIZE(text->capacity));
}

/* part: chalk_release_string */
/* Gives up a reference to a string, and frees the string if it was the last. */
static inline void chalk_release_string(chalk_string *text) {
    if (text != NULL && --text->references == 0) chalk_free_string(text);
}

/* part: chalk_set_string */
/* Stores a string in a place, and releases the one that was there. */
static inline void chalk_set_string(chalk_string **place, chalk_string *text) {
    chalk_string *old = *place;
    *place = text;
    chalk_release_string(old);
}

/* part: chalk_start_string */
/* Fills in the header of a string that has one reference. */
static inline void chalk_start_string(chalk_string *text, char *bytes, size_t length,
                                      size_t capacity) {
    text->references = 1;
    text->length = length;
    text->bytes = bytes;
    text->capacity = capacity;
#ifdef CHALK_TEXT_IN_FLASH
    text->in_flash = false;
#endif
}

/* part: chalk_new_string */
/* An empty string with room for at least this much. */
static chalk_string *chalk_new_string(size_t room, chalk_place at) {
#ifdef CHALK_BARE_METAL
    size_t capacity = room | 3;
#else
    size_t capacity = room | 15;
#endif
    chalk_string *text = (chalk_string *)chalk_allocate(CHALK_STRING_SIZE(capacity), at);
    chalk_start_string(text, (char *)(text + 1), 0, capacity);
    return text;
}

/* part: chalk_room_before */
/* The free bytes in front of the text. */
static inline size_t chalk_room_before(const chalk_string *text) {
    return (size_t)(text->bytes - (const char *)(text + 1));
}

/* part: chalk_room_after */
/* The free bytes behind the text. */
static inline size_t chalk_room_after(const chalk_string *text) {
    return text->capacity - chalk_room_before(text) - text->length;
}

/* part: chalk_make_room */
/* Uses up `text`, and gives the same bytes with a single reference and room for more at one end. */
CHALK_OUT_OF_LINE static chalk_string *chalk_make_room(chalk_string *text, size_t more,
                                                       bool in_front, chalk_place at) {
    size_t other_end = 0;
    chalk_string *roomy;
    if (more > CHALK_LONGEST - text->length) chalk_out_of_memory(at);
    if (text->references == 1) {
        size_t before = chalk_room_before(text), most = CHALK_LONGEST - text->length;
        more += CHALK_HEADROOM(text->length);
        if (more > most) more = most;
        if (in_front) {
            other_end = chalk_room_after(text);
        } else {
            size_t capacity = before + text->length + more;
            size_t old_size = CHALK_STRING_SIZE(text->capacity);
            text = (chalk_string *)chalk_enlarge(text, old_size, CHALK_STRING_SIZE(capacity), at);
            text->capacity = capacity;
            text->bytes = (char *)(text + 1) + before;
            return text;
        }
    }
    roomy = chalk_new_string(text->length + more + other_end, at);
    roomy->length = text->length;
    if (in_front) roomy->bytes += chalk_room_after(roomy) - other_end;
    chalk_copy_string(roomy->bytes, text);
    chalk_release_string(text);
    return roomy;
}

/* part: chalk_lengthen */
/* Uses up `text`, and gives it `count` bytes longer. The caller fills them in. */
static inline chalk_string *chalk_lengthen(chalk_string *text, size_t count, chalk_place at) {
    if (!CHALK_LIKELY(text->references == 1 && chalk_room_after(text) >= count)) {
        text = chalk_make_room(text, count, false, at);
    }
    text->length += count;
    return text;
}

/* part: chalk_append */
/* text + more, in place if it can be. Uses up `text`. */
static inline chalk_string *chalk_append(chalk_string *text, const chalk_string *more,
                                         chalk_place at) {
    size_t end = text->length;
    text = chalk_lengthen(text, more->length, at);
    chalk_copy_string(text->bytes + end, more);
    return text;
}

/* part: chalk_prepend */
/* more + text, in place if it can be. Uses up `text`. */
static inline chalk_string *chalk_prepend(const chalk_string *more, chalk_string *text,
                                          chalk_place at) {
    if (!CHALK_LIKELY(text->references == 1 && chalk_room_before(text) >= more->length)) {
        text = chalk_make_room(text, more->length, true, at);
    }
    text->bytes -= more->length;
    text->length += more->length;
    chalk_copy_string(text->bytes, more);
    return text;
}

/* part: chalk_concat */
/* Uses up `text`, and appends all the parts to it with one allocation at most. */
static chalk_string *chalk_concat(chalk_string *text, size_t count, chalk_string *const *parts,
                                chalk_place at) {
    size_t end = text->length, more = 0;
    for (size_t i = 0; i < count; i++) {
        if (parts[i]->length > CHALK_LONGEST - more) chalk_out_of_memory(at);
        more += parts[i]->length;
    }
    text = chalk_lengthen(text, more, at);
    for (size_t i = 0; i < count; end += parts[i++]->length) {
        chalk_copy_string(text->bytes + end, parts[i]);
    }
    return text;
}

/* part: chalk_append_bytes */
/* Appends plain bytes. Uses up `text`. */
static chalk_string *chalk_append_bytes(chalk_string *text, const char *bytes, size_t count,
                                        chalk_place at) {
    text = chalk_lengthen(text, count, at);
    chalk_copy(text->bytes + text->length - count, bytes, count);
    return text;
}

/* part: chalk_append_words */
/* Appends constant text. Uses up `text`. `words` is a CHALK_TEXT. */
static chalk_string *chalk_append_words(chalk_string *text, const char *words, chalk_place at) {
    for (char byte; (byte = chalk_text_byte(words)) != '\0'; words++) {
        text = chalk_append_bytes(text, &byte, 1, at);
    }
    return text;
}

/* part: chalk_string_of */
/* A new string with these bytes. */
static chalk_string *chalk_string_of(const char *bytes, size_t count, chalk_place at) {
    return chalk_append_bytes(chalk_new_string(count, at), bytes, count, at);
}

/* part: chalk_string_from_c */
/* A new string with the bytes up to a NUL. */
static chalk_string *chalk_string_from_c(const char *bytes, chalk_place at) {
    size_t count = 0;
    while (bytes[count] != '\0') count++;
    return chalk_string_of(bytes, count, at);
}

/* part: chalk_string_for_c */
/* The bytes with a NUL after them, for as long as the string lasts. */
static const char *chalk_string_for_c(chalk_string *text, chalk_place at) {
    for (size_t i = 0; i < text->length; i++) {
        if (chalk_byte(text, i) == 0) {
            chalk_fail(at, CHALK_TEXT("cannot give C a string that holds a NUL, \\0"));
        }
    }
#ifdef CHALK_TEXT_IN_FLASH
    if (text->in_flash) {
        char *copy = (char *)chalk_allocate(text->length + 1, at);
        chalk_copy_string(copy, text);
        copy[text->length] = '\0';
        text->bytes = copy;
        text->in_flash = false;
    }
#endif
    if (text->capacity != 0) text->bytes[text->length] = '\0';
    return text->bytes;
}

/* part: chalk_order_string */
/* Negative, zero or positive, as `a` comes before, with or after `b` byte by byte. */
static int chalk_order_string(const chalk_string *a, const chalk_string *b) {
    for (size_t i = 0; i < a->length && i < b->length; i++) {
        int difference = (int)chalk_byte(a, i) - (int)chalk_byte(b, i);
        if (difference != 0) return difference;
    }
    return (a->length > b->length) - (a->length < b->length);
}

/* part: chalk_same_string */
/* Whether two strings have the same bytes. */
static inline bool chalk_same_string(const chalk_string *a, const chalk_string *b) {
#ifdef CHALK_BARE_METAL
    return a->length == b->length && chalk_order_string(a, b) == 0;
#else
    if (a->length != b->length) return false;
    return a->length == 1 ? a->bytes[0] == b->bytes[0] : memcmp(a->bytes, b->bytes, a->length) == 0;
#endif
}

/* part: chalk_print_string */
/* Prints a string. */
static void chalk_print_string(const chalk_string *text) {
#ifdef CHALK_TEXT_IN_FLASH
    for (size_t i = 0; i < text->length; i++) chalk_write_byte((char)chalk_byte(text, i));
#else
    chalk_write(text->bytes, text->length);
#endif
}

/* part: chalk_byte_i32 */
/* text[index] as a byte, checked, for a 32-bit index. */
static inline int32_t chalk_byte_i32(const chalk_string *text, int32_t index, chalk_place at) {
    return chalk_byte(text, chalk_position_i32(index, text->length, true, at));
}

/* part: chalk_byte_i64 */
/* text[index] as a byte, checked, for a 64-bit index. */
static inline int32_t chalk_byte_i64(const chalk_string *text, int64_t index, chalk_place at) {
    return chalk_byte(text, chalk_position_i64(index, text->length, true, at));
}

/* part: chalk_byte_float */
/* text[index] as a byte, checked, for a float index. */
static inline int32_t chalk_byte_float(const chalk_string *text, double index, chalk_place at) {
    return chalk_byte(text, chalk_position_float(index, text->length, true, at));
}

/* part: chalk_letter */
/* The string of one byte. Each is made once and lasts like a literal. */
#ifdef CHALK_BARE_METAL
static inline chalk_string *chalk_letter(int32_t byte, chalk_place at) {
    static struct letter {
        chalk_string text;
        char bytes[2];
        struct letter *next;
    } *known;
    struct letter *letter = known;
    while (letter != NULL && letter->bytes[0] != (char)byte) letter = letter->next;
    if (letter == NULL) {
        letter = (struct letter *)chalk_allocate(sizeof *letter, at);
        chalk_start_string(&letter->text, letter->bytes, 1, 0);
        letter->bytes[0] = (char)byte;
        letter->bytes[1] = '\0';
        letter->next = known;
        known = letter;
    }
    return &letter->text;
}
#else
static inline chalk_string *chalk_letter(int32_t byte, chalk_place at) {
    static struct letter {
        chalk_string text;
        char bytes[2];
    } letters[256];
    struct letter *letter = &letters[byte];
    (void)at;
    if (letter->text.length == 0) {
        letter->bytes[0] = (char)byte;
        chalk_start_string(&letter->text, letter->bytes, 1, 0);
    }
    return &letter->text;
}
#endif
