#include <stdio.h>
#include <stdlib.h>

struct Ball {
    double x, y, dx, dy;
    int bounces;
};

int main(void) {
    int count, steps;
    long bounces = 0;
    if (scanf("%d %d", &count, &steps) != 2) return 1;
    struct Ball *balls = malloc(count * sizeof *balls);
    for (int i = 0; i < count; i++) {
        balls[i] = (struct Ball){i % 100, i % 61, i % 7 / 10.0, i % 11 / 10.0, 0};
    }
    for (int step = 0; step < steps; step++) {
        for (int i = 0; i < count; i++) {
            balls[i].x += balls[i].dx;
            balls[i].y += balls[i].dy;
            if (balls[i].x < 0 || balls[i].x > 100) {
                balls[i].dx = -balls[i].dx;
                balls[i].bounces++;
            }
            if (balls[i].y < 0 || balls[i].y > 100) {
                balls[i].dy = -balls[i].dy;
                balls[i].bounces++;
            }
        }
    }
    for (int i = 0; i < count; i++) bounces += balls[i].bounces;
    printf("%ld\n", bounces);
    return 0;
}
