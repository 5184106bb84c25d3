#include "twin.h"

char command[121], echo[121], field[21], lot[21];

static void next_field(char *result, char *rest) {
  char *bar = strchr(rest, '|');
  size_t length = bar ? (size_t)(bar - rest) : strlen(rest);
  if (length > 20) length = 20;
  memcpy(result, rest, length);
  result[length] = 0;
  if (bar) memmove(rest, bar + 1, strlen(bar + 1) + 1); else rest[0] = 0;
}

static void scan(void) {
  char number[24], padded[32];
  scans++;
  for (int label = 1; label <= 3; label++) {
    sprintf(number, "%d", scans % 100000);
    strcat(strcpy(padded, "000000"), number);
    strcpy(lot, padded + strlen(padded) - 6);
    strcat(strcat(strcpy(command, "JOB|"), lot), "|");
    sprintf(number, "%d", label * 250 - 400);
    strcat(strcat(command, number), "|");
    sprintf(number, "%d", check);
    strcat(command, number);
    strcpy(echo, command);
    next_field(number, echo);
    if (!strcmp(number, "JOB")) {
      while (echo[0]) {
        next_field(field, echo);
        check += labs(strtol(field, NULL, 10)) + strlen(field);
      }
    }
    check %= 1000003;
  }
}
