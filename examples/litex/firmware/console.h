/* Text output on the UART, without a C library. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include <generated/csr.h>

static void print(const char *text) {
  for (; *text; text++) {
    while (uart_txfull_read()) {}
    uart_rxtx_write(*text);
  }
}

static void print_number(uint32_t value, const char *after) {
  char digit[] = {'0' + value % 10, 0};
  if (value >= 10) print_number(value / 10, "");
  print(digit);
  print(after);
}

#endif
