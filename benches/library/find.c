#include "text.h"

int main(void) {
    char *text = read_line(), phrase[32];
    size_t length = strlen(text);
    long long total = 0;
    text = realloc(text, length + 500 * sizeof phrase);
    for (int i = 0; i < 1000; i += 2) length += sprintf(text + length, " the answer %d.", i);
    for (int i = 0; i < 1000; i++) {
        sprintf(phrase, "the answer %d.", i);
        const char *found = strstr(text, phrase);
        total += found == NULL ? -1 : found - text;
    }
    printf("%lld\n", total);
    return 0;
}
