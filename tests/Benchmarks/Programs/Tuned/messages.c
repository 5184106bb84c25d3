#include "twin.h"

typedef struct { int32_t event, number; char message[81], name[21]; } Station;

Station stations[200] = {[0 ... 199] = {.name = "Cartoner"}};

static void run(Station *s) {
  switch (s->event) {
    case 1: snprintf(s->message, sizeof s->message, "%s %d: door open", s->name, s->number); break;
    case 2: snprintf(s->message, sizeof s->message, "air low in %.4s%d", s->name, s->number); break;
    case 3: snprintf(s->message, sizeof s->message, "%s %d: motor hot", s->name, s->number); break;
    case 4: snprintf(s->message, sizeof s->message, "belt slipping in %.4s%d", s->name, s->number); break;
    case 5: snprintf(s->message, sizeof s->message, "%s %d: jam at inlet", s->name, s->number); break;
    case 6: snprintf(s->message, sizeof s->message, "jam at outlet in %.4s%d", s->name, s->number); break;
    case 7: snprintf(s->message, sizeof s->message, "%s %d: film torn", s->name, s->number); break;
    case 8: snprintf(s->message, sizeof s->message, "glue cold in %.4s%d", s->name, s->number); break;
    case 9: snprintf(s->message, sizeof s->message, "%s %d: stack full", s->name, s->number); break;
    case 10: snprintf(s->message, sizeof s->message, "no cartons in %.4s%d", s->name, s->number); break;
    case 11: snprintf(s->message, sizeof s->message, "%s %d: guard open", s->name, s->number); break;
    case 12: snprintf(s->message, sizeof s->message, "lost part in %.4s%d", s->name, s->number); break;
  }
}

static void scan(void) {
  scans = (scans + 1) % 4000;
  for (int i = 0; i < 200; i++) {
    stations[i].event = i == scans % 400 ? 1 + scans % 12 : 0;
    stations[i].number = i;
    run(&stations[i]);
  }
  check = (check + strlen(stations[scans % 200].message)) % 1000003;
}
