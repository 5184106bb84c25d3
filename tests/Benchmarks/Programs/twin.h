/* Runs one program's twin in C: no bounds checks and no watchdog. The twin defines scan(), and sets check.
 * Usage: TWIN SCANS. Prints the checksum and the nanoseconds per scan. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int64_t now_ms;
static int32_t scans, check;

/* A PLC's variables are in memory after each scan, so scans are not merged into one loop. */
__attribute__((noinline)) static void scan(void);

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  int64_t count = atoll(argv[1]);
  struct timespec from, to;
  clock_gettime(CLOCK_MONOTONIC, &from);
  for (now_ms = 0; now_ms < count; now_ms++) scan();
  clock_gettime(CLOCK_MONOTONIC, &to);
  printf("%d %.1f\n", check, ((to.tv_sec - from.tv_sec) * 1e9 + (to.tv_nsec - from.tv_nsec)) / count);
  return 0;
}
