#include <math.h>
#include <stdio.h>
typedef struct { double x, y; } vector;
static double root(double square) {
    double guess = 1;
    for (int i = 0; i < 5; i++) guess = (guess + square / guess) / 2;
    return guess;
}
static vector moved(vector from, vector towards, double amount) {
    return (vector){from.x + towards.x * amount, from.y + towards.y * amount};
}
int main(void) {
    vector place = {1, 0}, speed = {0, 1.1};
    int turns = 0;
    for (int step = 0; step < 6000000; step++) {
        double distance = root(place.x * place.x + place.y * place.y), before = place.y;
        speed = moved(speed, place, -0.001 / (distance * distance * distance));
        place = moved(place, speed, 0.001);
        if (before < 0 && place.y >= 0) turns++;
    }
    printf("%d %.0f\n", turns, floor(place.x * 1000000));
    return 0;
}
