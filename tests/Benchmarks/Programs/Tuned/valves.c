#include "twin.h"
#include "standard.h"

typedef struct { bool coil, open, fault; int32_t strokes; Edge pressed, arrived; Timer debounce, supervision; } Valve;

static Valve valves[64];
static bool coils[64];

static void valve(Valve *v, bool button, bool limit_switch, bool reset, uint32_t travel) {
  r_trig(&v->pressed, button);
  if (v->pressed.q && !v->fault) v->coil = !v->coil;
  ton(&v->debounce, limit_switch, 5);
  v->open = v->debounce.q;
  r_trig(&v->arrived, v->open);
  if (v->arrived.q) v->strokes++;
  ton(&v->supervision, v->coil && !v->open, travel);
  if (v->supervision.q) { v->fault = true; v->coil = false; }
  else if (reset) v->fault = false;
}

static void scan(void) {
  scans++;
  int faults = 0;
  for (int i = 0; i < 64; i++) {
    Valve *v = &valves[i];
    valve(v, ((scans + (i + 1) * 7) & 255) < 20, coils[i] && ((scans + i + 1) & 127) > 40, (scans & 1023) == 0, 40);
    coils[i] = v->coil;
    if (v->fault) faults++;
    if (v->open) check += (uint32_t)v->strokes;
  }
  check += (uint32_t)faults;
}
