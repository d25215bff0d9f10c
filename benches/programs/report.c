#include <stdio.h>
#include <stdlib.h>
int main(void) {
    int sevens = 0;
    for (int round = 1; round <= 40; round++) {
        size_t length = 0, room = 64;
        char *text = malloc(room);
        for (int i = 0; i < 100000; i++) {
            if (room - length < 40) text = realloc(text, room *= 2);
            length += sprintf(text + length, "item %d: %d\n", i, i * round % 1000);
        }
        for (size_t i = 0; i < length; i++) sevens += text[i] == '7';
        free(text);
    }
    printf("%d\n", sevens);
    return 0;
}
