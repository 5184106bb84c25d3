#include "twin.h"

typedef struct { float samples[16], mean; int16_t next; } Smooth;

float millivolts[12] = {0, 2, 4.1, 6.1, 8.1, 10.2, 12.2, 14.3, 16.4, 18.5, 20.6, 22.8};
float degrees[12] = {0, 50, 100, 150, 200, 250, 300, 350, 400, 450, 500, 550};
float errors[5] = {-20, 0, 10, 50, 200}, duties[5] = {0, 5, 30, 80, 100}, duty[12];
Smooth filters[12];

static float curve(float x, const float *xs, const float *ys, int count) {
  int low = 0, high = count - 1;
  if (x <= xs[low]) return ys[low];
  if (x >= xs[high]) return ys[high];
  while (high - low > 1) {
    int middle = (low + high) / 2;
    if (xs[middle] <= x) low = middle; else high = middle;
  }
  return ys[low] + (ys[high] - ys[low]) * (x - xs[low]) / (xs[high] - xs[low]);
}

static void smooth(Smooth *s, float value, int window) {
  if (++s->next > window) s->next = 1;
  s->samples[s->next - 1] = value;
  float sum = 0;
  for (int i = 0; i < window; i++) sum += s->samples[i];
  s->mean = sum / window;
}

static void scan(void) {
  scans++;
  for (int zone = 0; zone < 12; zone++) {
    smooth(&filters[zone], curve((scans + (zone + 1) * 41) % 240 * 0.1f, millivolts, degrees, 12), 10);
    float wanted = curve(320 - filters[zone].mean, errors, duties, 5);
    duty[zone] = wanted < 0 ? 0 : wanted > 95 ? 95 : wanted;
    check += lrintf(duty[zone] * 10);
  }
  check %= 1000003;
}
