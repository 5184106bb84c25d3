#include "twin.h"

typedef struct Listener { void (*notify)(struct Listener *, int, int32_t); uint32_t totals[2]; } Listener;
typedef struct Operation Operation;
typedef struct {
  void (*start)(Operation *);
  bool (*run)(Operation *, Listener *);
  int32_t (*progress)(Operation *);
} Methods;
struct Operation { const Methods *methods; int32_t done; };
typedef struct { int32_t progress; Operation dose, mix, *operations[2]; int current; } Station;

static void notify(Listener *l, int code, int32_t amount) { l->totals[code - 1] += amount; }
static void start(Operation *o) { o->done = 0; }
static int32_t dose_progress(Operation *o) { return o->done / 10; }
static int32_t mix_progress(Operation *o) { return o->done * 2; }

static bool dose_run(Operation *o, Listener *l) {
  int32_t flow = (1000 - o->done) / 4 + 1;
  if (flow > 25) flow = 25;
  o->done += flow;
  l->notify(l, 1, flow);
  return o->done >= 1000;
}

static bool mix_run(Operation *o, Listener *l) {
  if (++o->done % 8 == 0) l->notify(l, 2, 1);
  return o->done >= 50;
}

static const Methods dose = {start, dose_run, dose_progress}, mix = {start, mix_run, mix_progress};
static Listener tally = {notify};
static Station stations[48];

static void station(Station *s, Listener *listener) {
  if (s->current == 0) {
    s->dose.methods = &dose;
    s->mix.methods = &mix;
    s->operations[0] = &s->dose;
    s->operations[1] = &s->mix;
    s->current = 1;
  }
  Operation *o = s->operations[s->current - 1];
  if (o->methods->run(o, listener)) {
    s->current = s->current % 2 + 1;
    o = s->operations[s->current - 1];
    o->methods->start(o);
  }
  s->progress = o->methods->progress(o);
}

static void scan(void) {
  scans++;
  int count = scans / 3 < 48 ? scans / 3 : 48;
  for (int i = 0; i < count; i++) {
    station(&stations[i], &tally);
    check += (uint32_t)stations[i].progress;
  }
  check += tally.totals[0] + tally.totals[1];
}
