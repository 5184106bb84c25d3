#include "twin.h"

char products[4][21] = {"Oat flakes", "Rye", "Wholemeal spelt", "Barley groats"};
char shifts[3][21] = {"early", "late", "night"};
char template[121] = "^XA^FD<product>^FS^FDpacked in the <shift> shift^FS^XZ";
static char label[121], last[121];

static void splice(char *at, size_t removed, const char *value) {
  size_t added = strlen(value);
  memmove(at + added, at + removed, strlen(at + removed) + 1);
  memcpy(at, value, added);
}

static void fill(char *text, const char *key, const char *value) {
  char *at = strstr(text, key);
  if (at) splice(at, strlen(key), value);
}

static void scan(void) {
  scans = (scans + 1) % 1200;
  last[0] = 0;
  for (int lane = 0; lane < 4; lane++) {
    strcpy(label, template);
    fill(label, "<product>", products[(scans + lane) % 4]);
    fill(label, "<shift>", shifts[(scans + lane) % 3]);
    splice(label + strlen(label) - 3, 0, "^PQ2");
    if (strncmp(label + 6, "Rye", 3) == 0) splice(label + 3, 3, "");
    if (strcmp(label, last) > 0) strcpy(last, label);
    check = (check + strlen(label) + (strstr(last, "shift") - last + 1)) % 1000003;
  }
}
