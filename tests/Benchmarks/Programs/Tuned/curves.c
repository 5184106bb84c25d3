#include "twin.h"

typedef struct { float x, y; } Point;
typedef struct { float mean, ring[32], sum; int head, filled; } Smoother;
typedef struct { int16_t scaled; float peak; bool moving; Smoother smoother; } Channel;

static Point points[33];
static Channel channels[24];

static float limit(float low, float x, float high) { return x < low ? low : x > high ? high : x; }

static void smooth(Smoother *s, float value, int length) {
  s->sum = s->sum - s->ring[s->head] + value;
  s->ring[s->head] = value;
  s->head = (s->head + 1) % length;
  if (s->filled < length) s->filled++;
  s->mean = s->sum / s->filled;
}

static void channel(Channel *c, int16_t raw, int window, const Point *curve, int count) {
  int low = 0, high = count - 1;
  float x = limit(curve[low].x, raw * 0.01f, curve[high].x);
  while (high - low > 1) {
    int middle = (low + high) / 2;
    if (curve[middle].x > x) high = middle; else low = middle;
  }
  float y = curve[low].y + (curve[high].y - curve[low].y) * (x - curve[low].x) / (curve[high].x - curve[low].x);
  smooth(&c->smoother, y, window);
  c->moving = fabsf(y - c->smoother.mean) > 0.5f;
  c->peak = y > c->peak * 0.999f ? y : c->peak * 0.999f;
  c->scaled = lrintf(limit(0, (c->moving ? y : c->smoother.mean) * 10.0f, 30000));
}

static void scan(void) {
  if (scans == 0)
    for (int i = 0; i <= 32; i++) points[i] = (Point){i * 3.0f, i * (70 - i)};
  scans++;
  for (int i = 0; i < 24; i++) {
    channel(&channels[i], (scans * 3 + i * 411) % 10000, 8 + i, points, 33);
    check += (uint32_t)(channels[i].scaled + (int)channels[i].peak);
  }
}
