/* The serial line of a Blue Pill: the STM32F103's USART1. The chip stays on the internal clock of
 * 8 MHz with which it starts. */

/* part: CHALK_RCC_APB2ENR CHALK_GPIOA_CRH CHALK_GPIOA_BSRR CHALK_USART_SR CHALK_USART_DR CHALK_USART_BRR CHALK_USART_CR1 */
/* Registers and their bits, from ST's STM32F103xx.svd. */
#define CHALK_RCC_APB2ENR CHALK_REGISTER(0x40021018) /* which peripherals have a clock */
#define CHALK_GPIOA_CRH CHALK_REGISTER(0x40010804)   /* four bits for each of pins 8 to 15 */
#define CHALK_GPIOA_BSRR CHALK_REGISTER(0x40010810)  /* sets pins high, or pulls them up */
#define CHALK_USART_SR CHALK_REGISTER(0x40013800)    /* status */
#define CHALK_USART_DR CHALK_REGISTER(0x40013804)    /* data */
#define CHALK_USART_BRR CHALK_REGISTER(0x40013808)   /* the divisor of the clock */
#define CHALK_USART_CR1 CHALK_REGISTER(0x4001380C)   /* control */
enum { CHALK_USART1EN = 1 << 14, CHALK_IOPAEN = 1 << 2 };
enum { CHALK_TXE = 1 << 7, CHALK_RXNE = 1 << 5, CHALK_ORE = 1 << 3 };
enum { CHALK_UE = 1 << 13, CHALK_RXNEIE = 1 << 5, CHALK_TE = 1 << 3, CHALK_RE = 1 << 2 };

/* part: chalk_serial_start */
/* A9 sends and A10 receives. Their modes are as in HAL_GPIO_Init, in ST's stm32f1xx_hal_gpio.c. */
static void chalk_serial_start(void) {
    const uint32_t alternate_output = 0xA, pulled_input = 0x8;
    CHALK_RCC_APB2ENR |= CHALK_USART1EN | CHALK_IOPAEN;
    /* Reading it back gives the clocks time to start. */
    (void)CHALK_RCC_APB2ENR;
    CHALK_GPIOA_BSRR = 1 << 10;
    CHALK_GPIOA_CRH = (CHALK_GPIOA_CRH & ~0xFF0u) | alternate_output << 4 | pulled_input << 8;
    CHALK_USART_BRR = 8000000 / 115200;
#ifdef CHALK_LISTENS
    CHALK_USART_CR1 = CHALK_UE | CHALK_TE | CHALK_RE | CHALK_RXNEIE;
#else
    CHALK_USART_CR1 = CHALK_UE | CHALK_TE;
#endif
}

/* part: chalk_serial_put */
/* Waits until the data register is empty. */
static void chalk_serial_put(char byte) {
    while (!(CHALK_USART_SR & CHALK_TXE)) continue;
    CHALK_USART_DR = (uint8_t)byte;
}

/* part: chalk_serial_has_byte */
/* An overrun counts too, since it goes on interrupting until the data is read. */
static bool chalk_serial_has_byte(void) {
    return CHALK_USART_SR & (CHALK_RXNE | CHALK_ORE);
}

/* part: chalk_serial_has_overrun */
/* Whether a byte came while the data register was still full. */
static bool chalk_serial_has_overrun(void) {
    return CHALK_USART_SR & CHALK_ORE;
}

/* part: chalk_serial_get */
/* Reading the data clears both flags. */
static uint8_t chalk_serial_get(void) {
    return (uint8_t)CHALK_USART_DR;
}

/* part: chalk_noise */
/* Measures the chip's temperature with ADC1, in far too short a time to be exact. */
static uint8_t chalk_noise(void) {
    const uint32_t cr2 = 0x40012408, sqr3 = 0x40012434, dr = 0x4001244C;
    const uint32_t adc1en = 1 << 9, adon = 1 << 0, tsvrefe = 1 << 23, sensor = 16;
    CHALK_RCC_APB2ENR |= adc1en;
    (void)CHALK_RCC_APB2ENR;
    CHALK_REGISTER(sqr3) = sensor;
    /* The second write of the same bits starts a conversion, which takes 28 of our cycles. */
    for (int write = 0; write < 2; write++) {
        CHALK_REGISTER(cr2) = adon | tsvrefe;
        for (volatile int pause = 0; pause < 20; pause++) continue;
    }
    CHALK_REGISTER(cr2) = 0;
    return (uint8_t)CHALK_REGISTER(dr);
}
