#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Pupil {
    char *name;
    int age, total, count;
    int *marks;
};

int main(void) {
    int count, terms;
    size_t wins = 0;
    if (scanf("%d %d", &count, &terms) != 2) return 1;
    struct Pupil *pupils = malloc(count * sizeof *pupils);
    for (int i = 0; i < count; i++) {
        pupils[i] = (struct Pupil){malloc(16), 10 + i % 8, 0, 12, malloc(12 * sizeof(int))};
        sprintf(pupils[i].name, "P%d", i);
        for (int j = 0; j < 12; j++) pupils[i].marks[j] = (i * 31 + j * j * 17) % 101;
    }
    for (int term = 0; term < terms; term++) {
        int best = 0, age = 10 + term % 8;
        for (int i = 0; i < count; i++) {
            pupils[i].total = 0;
            for (int j = 0; j < pupils[i].count; j++) pupils[i].total += pupils[i].marks[j];
            if (pupils[i].age == age && pupils[i].total > pupils[best].total) best = i;
        }
        pupils[best].marks[term % 12] = 0;
        wins += strlen(pupils[best].name);
    }
    printf("%zu\n", wins);
    return 0;
}
