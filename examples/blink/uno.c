/* The LED of an Arduino Uno, on pin 5 of port B. */
#define F_CPU 16000000
#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>

void led(bool on) {
    DDRB |= 1 << PB5;
    if (on) PORTB |= 1 << PB5;
    else PORTB &= ~(1 << PB5);
}

void wait(double milliseconds) {
    for (int left = (int)milliseconds; left > 0; left--) _delay_ms(1);
}
