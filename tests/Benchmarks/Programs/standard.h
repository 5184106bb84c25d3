/* The standard blocks as one would write them in C, with all their outputs. Include it after twin.h. */
typedef struct { bool q, was; } Edge;
typedef struct { bool q, was; uint32_t et; int64_t started; } Timer;
typedef struct { bool q, was; int16_t cv; } Counter;

static inline void r_trig(Edge *e, bool clk) { e->q = clk && !e->was; e->was = clk; }
static inline void f_trig(Edge *e, bool clk) { e->q = !clk && e->was; e->was = clk; }

static inline void ton(Timer *t, bool in, uint32_t pt) {
  if (in && !t->was) t->started = now_ms;
  t->was = in;
  int64_t elapsed = now_ms - t->started;
  t->q = in && elapsed >= pt;
  t->et = !in ? 0 : t->q ? pt : elapsed;
}

static inline void tof(Timer *t, bool in, uint32_t pt) {
  if (!in && t->was) t->started = now_ms;
  t->was = in;
  if (in) { t->q = true; t->et = 0; return; }
  if (!t->q) return;
  int64_t elapsed = now_ms - t->started;
  t->q = elapsed < pt;
  t->et = t->q ? elapsed : pt;
}

static inline void ctu(Counter *c, bool cu, bool reset, int16_t pv) {
  if (reset) c->cv = 0;
  else if (cu && !c->was && c->cv < 32767) c->cv++;
  c->was = cu;
  c->q = c->cv >= pv;
}
