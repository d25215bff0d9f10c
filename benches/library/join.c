#include "text.h"

static char *join(List list, const char *separator) {
    size_t between = strlen(separator), length = 1;
    for (size_t i = 0; i < list.count; i++) length += strlen(list.items[i]) + between;
    char *result = malloc(length), *end = result;
    *end = '\0';
    for (size_t i = 0; i < list.count; i++) {
        if (i > 0) end = stpcpy(end, separator);
        end = stpcpy(end, list.items[i]);
    }
    return result;
}

int main(void) {
    List words = split(read_line(), " ");
    size_t total = 0;
    for (int round = 0; round < 20; round++) {
        char *text = join(words, ", ");
        total += strlen(text);
        free(text);
    }
    printf("%zu\n", total);
    return 0;
}
