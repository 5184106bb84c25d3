#include "twin.h"

static char line[81], item[81];

static int checksum(const char *text) {
  uint8_t sum = 0;
  while (*text) sum ^= *text++;
  return sum;
}

static void scan(void) {
  scans = (scans + 1) % 900;
  float weight = (2 * scans + 1) * 0.25f;
  int dwell = 2001 + scans;
  int length = snprintf(line, sizeof line, "WGH,%d,%g,T#%ds%dms", scans * 37, weight, dwell / 1000, dwell % 1000);
  snprintf(line + length, sizeof line - length, ",%d", checksum(line));
  const char *rest = line;
  for (int field = 1; field <= 5; field++) {
    size_t size = strcspn(rest, ",");
    memcpy(item, rest, size);
    item[size] = 0;
    rest += size + 1;
    char *end;
    switch (field) {
      case 1: check += strcmp(item, "WGH") == 0; break;
      case 3: check += lrintf(strtof(item, NULL) * 4); break;
      case 4:
        dwell = 1000 * strtol(item + 2, &end, 10);
        dwell += strtol(end + 1, NULL, 10);
        break;
      default: check += atoi(item);
    }
  }
  check = (check + dwell) % 1000003;
}
