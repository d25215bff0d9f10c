#include <stdio.h>
#include <stdlib.h>
static int best(int count, int capacity, int seed) {
    int **table = malloc((count + 1) * sizeof *table);
    for (int i = 0; i <= count; i++) table[i] = calloc(capacity + 1, sizeof **table);
    for (int i = 1; i <= count; i++) {
        seed = (seed * 75 + 74) % 65537;
        int weight = seed % 90 + 10, value = seed % 1000;
        for (int w = 0; w <= capacity; w++) {
            table[i][w] = table[i - 1][w];
            if (w >= weight && table[i - 1][w - weight] + value > table[i][w]) table[i][w] = table[i - 1][w - weight] + value;
        }
    }
    int result = table[count][capacity];
    for (int i = 0; i <= count; i++) free(table[i]);
    free(table);
    return result;
}
int main(void) {
    int total = 0;
    for (int round = 1; round <= 120; round++) total += best(300, 4000, round);
    printf("%d\n", total);
    return 0;
}
