#include "twin.h"
#include "standard.h"

typedef struct {
  bool valve, blowing, stuck, service_due;
  Timer travel, run_on;
  Edge arrived, released;
  Counter strokes;
} Cylinder;

Cylinder cylinders[48];

static void cylinder(Cylinder *c, bool extend, bool at_end, bool acknowledge, uint32_t allowed) {
  c->valve = extend && !c->stuck;
  ton(&c->travel, c->valve && !at_end, allowed);
  r_trig(&c->arrived, at_end);
  f_trig(&c->released, acknowledge);
  tof(&c->run_on, c->arrived.q, 6);
  ctu(&c->strokes, c->arrived.q, c->released.q, 5);
  if (c->travel.q) c->stuck = true; else if (c->released.q) c->stuck = false;
  c->blowing = c->run_on.q;
  c->service_due = c->strokes.q;
}

static void scan(void) {
  scans++;
  for (int i = 1; i <= 48; i++) {
    Cylinder *c = &cylinders[i - 1];
    int phase = (scans + i * 3) & 63;
    cylinder(c, phase < 40, phase > i / 2 && phase < 44, (scans & 511) == 7, 20);
    if (c->valve) check++;
    if (c->blowing || c->service_due) check += i;
  }
  check %= 1000003;
}
