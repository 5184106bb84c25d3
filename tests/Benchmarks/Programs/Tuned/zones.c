#include "twin.h"
#include "standard.h"

typedef enum { EMPTY, RECEIVING, HOLDING, SENDING, JAMMED } Step;
typedef struct { uint32_t transfer, dwell, run_on; int16_t batch; } Settings;
typedef struct {
  bool free, offers, motor;
  uint16_t status;
  Step state;
  Timer moving, waiting, jam, run_on;
  Edge left, taken;
  Counter parcels;
} Zone;

Settings settings = {25, 10, 8, 12};
static Zone infeed[20], outfeed[10];

static void zone(Zone *z, bool offered, bool next_is_free, const Settings *s) {
  r_trig(&z->taken, offered && z->state == EMPTY);
  ton(&z->moving, z->state == RECEIVING || z->state == SENDING, s->transfer);
  ton(&z->waiting, z->state == HOLDING, s->dwell);
  ton(&z->jam, z->waiting.q, 60);
  switch (z->state) {
    case EMPTY: if (z->taken.q) z->state = RECEIVING; break;
    case RECEIVING: if (z->moving.q) z->state = HOLDING; break;
    case HOLDING:
      if (z->waiting.q && next_is_free) z->state = SENDING;
      else if (z->jam.q) z->state = JAMMED;
      break;
    case SENDING: if (z->moving.q) z->state = EMPTY; break;
    case JAMMED: if (next_is_free) z->state = SENDING; break;
  }
  z->free = z->state == EMPTY;
  z->offers = z->state == SENDING;
  tof(&z->run_on, z->offers || z->state == RECEIVING, s->run_on);
  z->motor = z->run_on.q;
  f_trig(&z->left, z->offers);
  ctu(&z->parcels, z->left.q, z->parcels.q, s->batch);
  z->status = z->free | z->motor << 1 | (z->state == JAMMED) << 2 | z->parcels.q << 3;
}

static void scan(void) {
  scans++;
  bool offered = scans % 90 < 5;
  for (int i = 0; i < 20; i++) {
    zone(&infeed[i], offered, i < 19 ? infeed[i + 1].free : outfeed[0].free, &settings);
    offered = infeed[i].offers;
    check += infeed[i].status;
  }
  for (int i = 0; i < 10; i++) {
    zone(&outfeed[i], offered, i < 9 ? outfeed[i + 1].free : scans % 1000 < 700, &settings);
    offered = outfeed[i].offers;
    check += outfeed[i].status;
  }
}
