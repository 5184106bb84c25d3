#include "twin.h"

typedef struct { float values[9]; } Window;
typedef struct { Window recent; int16_t next, verdict; int32_t count, classes[3]; double mean, spread; } Lane;

Lane lanes[6];

static float median(Window w) {
  for (int i = 1; i <= 8; i++) {
    float held = w.values[i];
    int j = i - 1;
    for (; j >= 0 && w.values[j] > held; j--) w.values[j + 1] = w.values[j];
    w.values[j + 1] = held;
  }
  return w.values[4];
}

static void lane(Lane *l, int32_t counts) {
  l->recent.values[l->next] = counts * 0.125f + 480;
  l->next = (l->next + 1) % 9;
  float grams = median(l->recent);
  l->verdict = grams < 495 ? 0 : grams > 505 ? 2 : 1;
  if (l->count >= 1000) { l->count = 0; l->spread = 0; }
  l->count++;
  double offset = grams - l->mean;
  l->mean += offset / l->count;
  l->spread += offset * (grams - l->mean);
  l->classes[l->verdict]++;
}

static void scan(void) {
  scans++;
  for (int i = 1; i <= 6; i++) {
    Lane *l = &lanes[i - 1];
    lane(l, (scans % 1000 * 67 + i * 29) % 331);
    check += (l->classes[1] & 7) + lrint(sqrt(fabs(l->spread) / l->count));
  }
  check %= 1000003;
}
