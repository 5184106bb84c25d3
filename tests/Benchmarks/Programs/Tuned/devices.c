#include "twin.h"

typedef struct Device Device;
typedef struct {
  void (*update)(Device *, float);
  float (*power)(Device *);
  bool (*enabled)(Device *);
  void (*enable)(Device *, bool);
} Methods;
struct Device { const Methods *methods; bool on; float level; };

static float power(Device *d) { return d->level; }
static bool enabled(Device *d) { return d->on; }
static void enable(Device *d, bool on) { d->on = on; }
static float pump_power(Device *d) { return d->level * d->level * 0.01f; }

static void pump_update(Device *d, float demand) {
  float step = demand - d->level;
  d->level += step < -0.5f ? -0.5f : step > 0.5f ? 0.5f : step;
}

static void heater_update(Device *d, float demand) {
  if (demand > 60) d->level = 100; else if (demand < 40) d->level = 0;
}

static void damper_update(Device *d, float demand) { d->level += (demand + 1 - d->level) * 0.125f; }

static const Methods kinds[3] = {
  {pump_update, pump_power, enabled, enable},
  {heater_update, power, enabled, enable},
  {damper_update, power, enabled, enable},
};
static Device plant[3][16], *devices[48];

static void scan(void) {
  if (scans == 0)
    for (int i = 0; i < 48; i++) {
      devices[i] = &plant[i % 3][i / 3];
      devices[i]->methods = &kinds[i % 3];
    }
  scans++;
  float demand = scans % 1000 * 0.1f, total = 0;
  for (int i = 0; i < 48; i++) {
    Device *d = devices[i];
    d->methods->enable(d, ((scans + i * 16) & 511) < 450);
    if (d->methods->enabled(d)) {
      d->methods->update(d, demand);
      total += d->methods->power(d);
    }
  }
  check += (uint32_t)lrintf(total);
}
