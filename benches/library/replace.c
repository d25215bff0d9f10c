#include "text.h"

static char *replace(const char *text, const char *old, const char *with) {
    size_t skip = strlen(old), more = strlen(with), length = 0, room = strlen(text) + 1;
    const char *end = text + room;
    char *result = malloc(room);
    for (const char *found; (found = strstr(text, old)) != NULL; text = found + skip) {
        if (length + (end - text) + more > room) result = realloc(result, room = room * 2 + more);
        memcpy(result + length, text, found - text);
        length += found - text;
        memcpy(result + length, with, more);
        length += more;
    }
    memcpy(result + length, text, end - text);
    return result;
}

static size_t length_after(const char *text, const char *old, const char *with) {
    char *result = replace(text, old, with);
    size_t length = strlen(result);
    free(result);
    return length;
}

int main(void) {
    char *story = read_line();
    size_t total = 0;
    for (int round = 0; round < 20; round++) {
        total += length_after(story, "e", "3");
        total += length_after(story, " the ", " a ");
        total += length_after(story, "compiler", "translator");
    }
    printf("%zu\n", total);
    return 0;
}
