/* An LED for a desktop: a tenth of a second is a # while it is on, and a space while it is off. */
#include <stdbool.h>
#include <stdio.h>

static bool is_on;

void led(bool on) {
    is_on = on;
}

void wait(double milliseconds) {
    for (; milliseconds > 0; milliseconds -= 100) putchar(is_on ? '#' : ' ');
}
