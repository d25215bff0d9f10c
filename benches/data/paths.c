#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int towns;
    long total = 0;
    if (scanf("%d", &towns) != 1) return 1;
    int **distance = malloc(towns * sizeof *distance);
    for (int from = 0; from < towns; from++) {
        distance[from] = calloc(towns, sizeof **distance);
        for (int to = 0; to < towns; to++) {
            if (from != to) distance[from][to] = (from * 37 + to * 101 + from * to) % 1000 + 1;
        }
    }
    for (int via = 0; via < towns; via++) {
        for (int from = 0; from < towns; from++) {
            for (int to = 0; to < towns; to++) {
                int length = distance[from][via] + distance[via][to];
                if (length < distance[from][to]) distance[from][to] = length;
            }
        }
    }
    for (int from = 0; from < towns; from++) {
        for (int to = 0; to < towns; to++) total += distance[from][to];
    }
    printf("%ld\n", total);
    return 0;
}
