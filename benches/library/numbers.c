#include <stdio.h>
#include <stdlib.h>

static int compare(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

int main(void) {
    size_t count = 0, room = 16;
    double *numbers = malloc(room * sizeof *numbers), number;
    while (scanf("%lf", &number) == 1) {
        if (count == room) numbers = realloc(numbers, (room *= 2) * sizeof *numbers);
        numbers[count++] = number;
    }
    qsort(numbers, count, sizeof *numbers, compare);
    for (size_t i = 0; i < count; i += 10000) printf("%.15g\n", numbers[i]);
    free(numbers);
    return 0;
}
