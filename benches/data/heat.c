#include <stdio.h>
#include <stdlib.h>

static double **plate(int height, int width) {
    double **rows = malloc(height * sizeof *rows);
    for (int y = 0; y < height; y++) rows[y] = calloc(width, sizeof **rows);
    for (int x = 0; x < width; x++) rows[0][x] = 100;
    return rows;
}

int main(void) {
    int height, width, steps;
    if (scanf("%d %d %d", &height, &width, &steps) != 3) return 1;
    double **now = plate(height, width), **next = plate(height, width);
    for (int step = 0; step < steps; step++) {
        for (int y = 1; y < height - 1; y++) {
            for (int x = 1; x < width - 1; x++) {
                next[y][x] = (now[y - 1][x] + now[y + 1][x] + now[y][x - 1] + now[y][x + 1]) / 4;
            }
        }
        double **old = now;
        now = next;
        next = old;
    }
    printf("%.6f\n", now[10][width / 2]);
    return 0;
}
