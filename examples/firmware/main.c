/* Prints the board's constants on its serial port, and resets. It needs no C library. */
#include "firmware.h"
#include "uart.h"

#include <stddef.h>

#if FIRMWARE_SYSTICK > 0x1000000
#error "SysTick counts only 24 bits"
#endif

typedef struct serial_port {
    uint32_t data, state, control, interrupts, divisor;
} serial_port;

enum { STATE_IS_FULL = 1, CONTROL_SEND = 1, REQUEST_RESET = 0x05FA0004 };

/* link.ld gives their addresses. */
extern volatile serial_port serial;
extern volatile uint32_t reset_control;
extern char stack_top[];

static void print(const char *text)
{
    for (; *text; text++) {
        while (serial.state & STATE_IS_FULL) {
        }
        serial.data = (unsigned char)*text;
    }
}

static void print_digits(uint32_t number)
{
    if (number >= 10)
        print_digits(number / 10);
    print((const char[]){(char)('0' + number % 10), 0});
}

static void show(const char *name, int64_t count, const char *unit)
{
    print(name);
    print(count < 0 ? " -" : " ");
    print_digits((uint32_t)(count < 0 ? -count : count));
    print(" ");
    print(unit);
    print("\n");
}

_Noreturn void start(void);

_Noreturn void start(void)
{
    serial.divisor = UART_DIVISOR;
    serial.control = CONTROL_SEND;
    show("divisor", serial.divisor, "cycles");
    show("systick", firmware_systick, "cycles");
    show("debounce", firmware_debounce, "ticks");
    show("poll", firmware_poll, "ticks");
    show("watchdog", firmware_watchdog, "ms");
    show("brown-out", firmware_brown_out, "steps");
    show("frost", firmware_frost, "hundredths of a degree");
    for (size_t i = 0; i < sizeof firmware_backoff / sizeof *firmware_backoff; i++)
        show("backoff", firmware_backoff[i], "ms");
    show("log", firmware_log_size, "bytes");
    reset_control = REQUEST_RESET;
    for (;;) {
    }
}

/* What the processor reads first. */
__attribute__((section(".vectors"), used)) static const struct {
    char *stack;
    void (*reset)(void);
} vectors = {stack_top, start};
