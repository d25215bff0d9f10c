#include <stdio.h>
#include <stdlib.h>

struct Pupil {
    char *name;
    int age, mark;
};

int main(void) {
    int count;
    if (scanf("%d", &count) != 1) return 1;
    struct Pupil *pupils = malloc(count * sizeof *pupils);
    for (int i = 0; i < count; i++) {
        pupils[i] = (struct Pupil){malloc(16), 10 + i % 8, i * 7919 % 10007};
        sprintf(pupils[i].name, "P%d", i);
    }
    for (int i = 1; i < count; i++) {
        struct Pupil next = pupils[i];
        int j = i;
        while (j > 0 && pupils[j - 1].mark > next.mark) {
            pupils[j] = pupils[j - 1];
            j--;
        }
        pupils[j] = next;
    }
    for (int i = 0; i < count; i += 5000) printf("%s %d\n", pupils[i].name, pupils[i].age);
    return 0;
}
