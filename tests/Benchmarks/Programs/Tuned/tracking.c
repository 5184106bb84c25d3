#include "twin.h"

typedef struct { int32_t id; float weight, position; int16_t grade; bool present, rejected; } Part;

static Part belt[100];

static void scan(void) {
  scans++;
  for (int i = 99; i > 0; i--) belt[i] = belt[i - 1];
  belt[0] = (Part){scans, scans % 50 + 75.0f, 0, scans % 4, scans % 8 != 0, false};
  float load = 0;
  int rejects = 0;
  for (int i = 0; i < 100; i++) {
    Part *part = &belt[i];
    if (part->present) {
      part->position += 12.5f;
      load += part->weight;
      if (part->weight > 120.0f && part->grade < 2) part->rejected = true;
      if (part->rejected) rejects++;
    }
  }
  check += (uint32_t)(rejects + lrintf(load + belt[99].position));
}
