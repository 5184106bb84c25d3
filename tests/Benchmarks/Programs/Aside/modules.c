#include "twin.h"

typedef struct Module Module;
typedef struct {
  void (*advance)(Module *, bool);
  bool (*ready)(Module *);
  int32_t (*speed)(Module *);
  void (*set_speed)(Module *, int32_t);
} Methods;
struct Module { const Methods *methods; int32_t rate, progress, caps; };

static bool ready(Module *m) { return m->progress < 600; }
static int32_t speed(Module *m) { return m->rate; }
static void set_speed(Module *m, int32_t value) { m->rate = value < 1 ? 1 : value > 90 ? 90 : value; }

static void fill(Module *m, bool running) {
  if (running) m->progress += m->rate;
  if (m->progress > 1000) m->progress = 0;
}

static void cap(Module *m, bool running) {
  if (running && m->methods->ready(m)) m->progress += 2 * m->rate;
  else { m->progress /= 2; m->caps++; }
}

static const Methods filler = {fill, ready, speed, set_speed}, capper = {cap, ready, speed, set_speed};
Module modules[30], *line[30];

static void scan(void) {
  if (scans == 0)
    for (int i = 0; i < 30; i++) (line[i] = &modules[i])->methods = i % 3 == 2 ? &capper : &filler;
  scans++;
  for (int i = 0; i < 30; i++) {
    Module *m = line[i];
    m->methods->advance(m, (scans & 15) != 0);
    if (m->methods->ready(m)) m->methods->set_speed(m, m->methods->speed(m) + 1);
    else m->methods->set_speed(m, m->methods->speed(m) - 2);
    check += m->methods->speed(m);
  }
  check %= 1000003;
}
