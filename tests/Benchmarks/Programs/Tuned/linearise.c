#include "twin.h"

typedef struct { float mean, samples[20]; int16_t next; } Average;

static float volts[16], degrees[16], levels[9], litres[9];
static Average filters[16];

static float interpolate(float x, const float *xs, const float *ys, int count) {
  if (x <= xs[0]) return ys[0];
  for (int i = 1; i < count; i++)
    if (x < xs[i]) return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1]);
  return ys[count - 1];
}

static void average(Average *a, float value) {
  a->samples[a->next] = value;
  a->next = (a->next + 1) % 20;
  float sum = 0;
  for (int i = 0; i < 20; i++) sum += a->samples[i];
  a->mean = sum / 20.0f;
}

static void scan(void) {
  if (scans == 0) {
    for (int i = 1; i <= 16; i++) { volts[i - 1] = i * 0.625f; degrees[i - 1] = i * i * 1.5f; }
    for (int i = 1; i <= 9; i++) { levels[i - 1] = i * 1.125f; litres[i - 1] = i * i * 4.0f; }
  }
  scans++;
  for (int i = 0; i < 16; i++) {
    int16_t raw = (scans + (i + 1) * 1700) % 27648;
    float value = raw * 10.0f / 27648.0f;
    value = i < 12 ? interpolate(value, volts, degrees, 16) : interpolate(value, levels, litres, 9);
    average(&filters[i], value);
    check += (uint32_t)lrintf(filters[i].mean * 10.0f);
  }
}
