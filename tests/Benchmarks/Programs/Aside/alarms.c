#include "twin.h"

typedef struct { uint16_t number; uint32_t raised_at; char text[41]; } Entry;

Entry entries[32];
uint16_t newest, active[8], previous[8];

static void add(uint16_t number) {
  Entry *entry = &entries[newest = (newest + 1) % 32];
  entry->number = number;
  entry->raised_at = now_ms;
  switch (number % 4) {
    case 0: strcpy(entry->text, "Guard door open"); break;
    case 1: strcpy(entry->text, "Air pressure low"); break;
    case 2: sprintf(entry->text, "Motor overload, drive %d", number / 4); break;
    default: strcpy(entry->text, "Magazine empty");
  }
}

static void scan(void) {
  scans++;
  active[scans % 8] ^= 1 << scans % 13;
  int urgent = 999, count = 0;
  for (int w = 0; w < 8; w++) {
    uint16_t raised = active[w] & ~previous[w];
    previous[w] = active[w];
    for (int b = 0; b < 16; b++) {
      if (raised >> b & 1) add(w * 16 + b);
      if (active[w] >> b & 1) {
        count++;
        if (w * 16 + b < urgent) urgent = w * 16 + b;
      }
    }
  }
  check = (check + urgent + count + strlen(entries[newest].text)) % 1000003;
}
