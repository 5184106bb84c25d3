#include "twin.h"

typedef struct { float value, low, high, band; bool is_low, is_high; uint16_t trips; } Measurement;
typedef struct { int16_t least, most; int32_t sum; } Statistics;

static int16_t raw[64], spare[40];
static Measurement points[64] = {[0 ... 63] = {.low = 10, .high = 90, .band = 2}};
static uint16_t words[4];
static Statistics inputs, spares;

static bool supervise(Measurement *p) {
  if (p->value > p->high && !p->is_high) { p->is_high = true; p->trips++; }
  else if (p->value < p->high - p->band) p->is_high = false;
  p->is_low = p->value < p->low || (p->is_low && p->value < p->low + p->band);
  return p->is_low || p->is_high;
}

static void statistics(Statistics *s, const int16_t *values, int count) {
  *s = (Statistics){32767, 0, 0};
  for (int i = 0; i < count; i++) {
    if (values[i] < s->least) s->least = values[i];
    if (values[i] > s->most) s->most = values[i];
    s->sum += values[i];
  }
}

static void scan(void) {
  scans++;
  memset(words, 0, sizeof words);
  for (int i = 0; i < 64; i++) {
    raw[i] = (scans + i * 61) & 4095;
    points[i].value = raw[i] * 0.025f;
    if (supervise(&points[i])) words[i / 16] |= 1 << i % 16;
  }
  spare[scans % 40] = raw[7];
  statistics(&inputs, raw, 64);
  statistics(&spares, spare, 40);
  check += (uint32_t)(words[scans % 4] + points[5].trips + inputs.most - inputs.least + inputs.sum);
  check += (uint32_t)(spares.most - spares.least + spares.sum);
}
