#include "twin.h"

typedef struct { bool present, rejected; int16_t grade; int32_t serial; float weight, length; } Part;

Part belt[80];

static bool inspect(Part *part, float heaviest) {
  if (!part->present || part->rejected || !(part->weight / part->length > heaviest)) return false;
  part->rejected = true;
  part->grade++;
  return true;
}

static void scan(void) {
  scans++;
  for (int i = 79; i >= 1; i--) belt[i] = belt[i - 1];
  belt[0] = (Part){scans % 5 != 0, false, scans % 3, scans, 100 + scans % 37, 50 + scans % 7};
  for (int i = 1; i <= 7; i++)
    if (inspect(&belt[i * 10], 2.8f - i * 0.0625f)) check += i;
  int16_t good = 0;
  for (Part *cursor = belt; cursor < belt + 80; cursor++)
    if (cursor->present && !cursor->rejected) good += cursor->grade;
  check = (check + good + (belt[79].serial & 255)) % 1000003;
}
