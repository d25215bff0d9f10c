/* The serial line of a BBC micro:bit V1: the nRF51's UART0, which the board passes on to USB. */

/* part: CHALK_CLOCK CHALK_GPIO CHALK_UART */
/* Registers, by their offsets in a peripheral. All numbers are from Nordic's nrf51.svd. */
#define CHALK_CLOCK(offset) CHALK_REGISTER(0x40000000 + (offset))
#define CHALK_UART(offset) CHALK_REGISTER(0x40002000 + (offset))
#define CHALK_GPIO(offset) CHALK_REGISTER(0x50000000 + (offset))
enum { CHALK_TASKS_HFCLKSTART = 0x000, CHALK_EVENTS_HFCLKSTARTED = 0x100 };
enum {
    CHALK_TASKS_STARTRX = 0x000, CHALK_TASKS_STARTTX = 0x008, CHALK_EVENTS_RXDRDY = 0x108,
    CHALK_EVENTS_TXDRDY = 0x11C, CHALK_INTENSET = 0x304, CHALK_ERRORSRC = 0x480,
    CHALK_ENABLE = 0x500, CHALK_PSELTXD = 0x50C, CHALK_PSELRXD = 0x514, CHALK_RXD = 0x518,
    CHALK_TXD = 0x51C, CHALK_BAUDRATE = 0x524
};
enum { CHALK_OUTSET = 0x508, CHALK_PIN_CNF = 0x700 };

/* part: chalk_serial_start */
/* The pins are TGT_TX and TGT_RX in the board's PinNames.h, in Arm's mbed. */
static void chalk_serial_start(void) {
    const uint32_t tx_pin = 24, rx_pin = 25;
    const uint32_t output = 1, pulled_up_input = 3 << 2; /* DIR and PULL in PIN_CNF */
    const uint32_t baud_115200 = 0x01D7E000, enabled = 4;
    /* The chip's own oscillator is too inexact for a serial line, so start the crystal. */
    CHALK_CLOCK(CHALK_TASKS_HFCLKSTART) = 1;
    while (!CHALK_CLOCK(CHALK_EVENTS_HFCLKSTARTED)) continue;
    CHALK_GPIO(CHALK_OUTSET) = UINT32_C(1) << tx_pin;
    CHALK_GPIO(CHALK_PIN_CNF + 4 * tx_pin) = output;
    CHALK_GPIO(CHALK_PIN_CNF + 4 * rx_pin) = pulled_up_input;
    CHALK_UART(CHALK_PSELTXD) = tx_pin;
    CHALK_UART(CHALK_PSELRXD) = rx_pin;
    CHALK_UART(CHALK_BAUDRATE) = baud_115200;
    CHALK_UART(CHALK_ENABLE) = enabled;
    CHALK_UART(CHALK_TASKS_STARTTX) = 1;
#ifdef CHALK_LISTENS
    CHALK_UART(CHALK_INTENSET) = 1 << 2; /* RXDRDY */
    CHALK_UART(CHALK_TASKS_STARTRX) = 1;
#endif
}

/* part: chalk_serial_put */
/* Waits until the byte has gone. */
static void chalk_serial_put(char byte) {
    CHALK_UART(CHALK_EVENTS_TXDRDY) = 0;
    CHALK_UART(CHALK_TXD) = (uint8_t)byte;
    while (!CHALK_UART(CHALK_EVENTS_TXDRDY)) continue;
}

/* part: chalk_serial_has_byte */
/* Whether the event for a received byte is set. */
static bool chalk_serial_has_byte(void) {
    return CHALK_UART(CHALK_EVENTS_RXDRDY);
}

/* part: chalk_serial_has_overrun */
/* OVERRUN is the lowest bit among the sources of an error. */
static bool chalk_serial_has_overrun(void) {
    return CHALK_UART(CHALK_ERRORSRC) & 1;
}

/* part: chalk_serial_get */
/* The event is cleared first, since reading sets it again if another byte is waiting. */
static uint8_t chalk_serial_get(void) {
    CHALK_UART(CHALK_EVENTS_RXDRDY) = 0;
    return (uint8_t)CHALK_UART(CHALK_RXD);
}

/* part: chalk_noise */
/* A byte from the chip's generator, RNG, which draws on thermal noise. */
static uint8_t chalk_noise(void) {
    const uint32_t rng = 0x4000D000, start = 0x000, stop = 0x004, valrdy = 0x100, value = 0x508;
    CHALK_REGISTER(rng + valrdy) = 0;
    CHALK_REGISTER(rng + start) = 1;
    while (!CHALK_REGISTER(rng + valrdy)) continue;
    CHALK_REGISTER(rng + stop) = 1;
    return (uint8_t)CHALK_REGISTER(rng + value);
}
