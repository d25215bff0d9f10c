#include <stdio.h>
#include <stdlib.h>

static int compare(const void *left, const void *right) {
    int a = *(const int *)left, b = *(const int *)right;
    return (a > b) - (a < b);
}

int main(void) {
    size_t count = 0, room = 16;
    int *numbers = malloc(room * sizeof *numbers), number;
    while (scanf("%d", &number) == 1) {
        if (count == room) numbers = realloc(numbers, (room *= 2) * sizeof *numbers);
        numbers[count++] = number;
    }
    qsort(numbers, count, sizeof *numbers, compare);
    for (size_t i = 0; i < count; i += 10000) printf("%d\n", numbers[i]);
    free(numbers);
    return 0;
}
