/* The serial line of an Arduino Uno, Nano or Mega: USART0, with a clock of 16 MHz. */

/* part: CHALK_UCSR0A CHALK_UCSR0B CHALK_UBRR0L CHALK_UDR0 CHALK_RXC0 CHALK_UDRE0 CHALK_DOR0 CHALK_U2X0 CHALK_RXCIE0 CHALK_RXEN0 CHALK_TXEN0 */
/* USART0's registers and their bits, the same in avr-libc's iom328p.h and iom2560.h. */
#define CHALK_UCSR0A CHALK_REGISTER(0xC0) /* status */
#define CHALK_UCSR0B CHALK_REGISTER(0xC1) /* control */
#define CHALK_UBRR0L CHALK_REGISTER(0xC4) /* the divisor of the clock */
#define CHALK_UDR0 CHALK_REGISTER(0xC6)   /* data */
enum { CHALK_RXC0 = 1 << 7, CHALK_UDRE0 = 1 << 5, CHALK_DOR0 = 1 << 3, CHALK_U2X0 = 1 << 1 };
enum { CHALK_RXCIE0 = 1 << 7, CHALK_RXEN0 = 1 << 4, CHALK_TXEN0 = 1 << 3 };

/* part: chalk_serial_start */
/* At double speed the rate is 16 MHz / 8 / (16 + 1), the nearest to 115200 baud, as in Arduino's
 * HardwareSerial.cpp. A simulator is left at full speed. The chip starts with the right frame. */
static void chalk_serial_start(void) {
    CHALK_UCSR0A = CHALK_U2X0;
#ifndef CHALK_SIMULATOR
    CHALK_UBRR0L = 16;
#endif
#ifdef CHALK_LISTENS
    CHALK_UCSR0B = CHALK_TXEN0 | CHALK_RXEN0;
#else
    CHALK_UCSR0B = CHALK_TXEN0;
#endif
}

/* part: chalk_serial_put */
/* Waits until the data register is empty. */
static void chalk_serial_put(char byte) {
    while (!(CHALK_UCSR0A & CHALK_UDRE0)) continue;
    CHALK_UDR0 = (uint8_t)byte;
}

/* part: chalk_serial_has_byte */
/* Whether a reception is complete. */
static bool chalk_serial_has_byte(void) {
    return CHALK_UCSR0A & CHALK_RXC0;
}

/* part: chalk_serial_has_overrun */
/* Whether there was a gap before it. */
static bool chalk_serial_has_overrun(void) {
    return CHALK_UCSR0A & CHALK_DOR0;
}

/* part: chalk_serial_get */
/* Reading the data clears both flags. */
static uint8_t chalk_serial_get(void) {
    return CHALK_UDR0;
}

/* part: chalk_serial_listen */
/* The chip starts with all interrupts held back, so `sei` is needed too. */
static void chalk_serial_listen(bool is_on) {
    CHALK_UCSR0B = CHALK_TXEN0 | CHALK_RXEN0 | (is_on ? CHALK_RXCIE0 : 0);
    if (is_on) __asm__ volatile("sei" : : : "memory");
}

/* part: chalk_noise */
/* Measures A0 to A5 in turn against the supply, with the converter run far too fast to be exact. A
 * pin with nothing on it picks up most. */
static uint8_t chalk_noise(void) {
    const unsigned adcl = 0x78, adch = 0x79, adcsra = 0x7A, admux = 0x7C;
    const uint8_t refs0 = 1 << 6, aden = 1 << 7, adsc = 1 << 6, clock_by_8 = 3;
    static uint8_t turn;
    uint8_t low;
    CHALK_REGISTER(admux) = refs0 | turn++ % 6;
    CHALK_REGISTER(adcsra) = aden | adsc | clock_by_8;
    while (CHALK_REGISTER(adcsra) & adsc) continue;
    low = CHALK_REGISTER(adcl);
    (void)CHALK_REGISTER(adch); /* Until it is read, no new result is kept. */
    CHALK_REGISTER(adcsra) = 0;
    return low;
}
