/* What the twins on text share. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *read_line(void) {
    char *line = NULL;
    size_t room = 0;
    if (getline(&line, &room, stdin) < 0) exit(1);
    line[strcspn(line, "\n")] = '\0';
    return line;
}

typedef struct {
    char **items;
    size_t count, room;
} List;

static inline void add(List *list, const char *start, size_t length) {
    if (list->count == list->room) {
        list->room = list->room * 2 + 16;
        list->items = realloc(list->items, list->room * sizeof *list->items);
    }
    list->items[list->count++] = strndup(start, length);
}

static inline List split(const char *text, const char *separator) {
    List list = {0};
    size_t skip = strlen(separator);
    for (const char *found; (found = strstr(text, separator)) != NULL; text = found + skip) {
        add(&list, text, found - text);
    }
    add(&list, text, strlen(text));
    return list;
}

static inline void discard(List list) {
    for (size_t i = 0; i < list.count; i++) free(list.items[i]);
    free(list.items);
}
