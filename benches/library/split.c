#include "text.h"

static List words(const char *text) {
    const char *spaces = " \t\n\v\f\r";
    List list = {0};
    while (*(text += strspn(text, spaces)) != '\0') {
        size_t length = strcspn(text, spaces);
        add(&list, text, length);
        text += length;
    }
    return list;
}

int main(void) {
    char *text = read_line();
    size_t total = 0;
    for (int round = 0; round < 10; round++) {
        List small = words(text), large = split(text, ", ");
        total += small.count + large.count;
        discard(small);
        discard(large);
    }
    printf("%zu\n", total);
    return 0;
}
