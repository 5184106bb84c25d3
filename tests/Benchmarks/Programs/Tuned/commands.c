#include "twin.h"

char requests[5][81] = {"set speed=1250.75", "Set count=48000", "reset alarm=3", "set colour=blue", "SET Count=-17"};
static char reply[81], line[81], verb[21], name[21], value[21];
static double speed;
static int32_t count;

static void cut(char *part, const char *from, size_t length) {
  if (length > 20) length = 20;
  memcpy(part, from, length);
  part[length] = 0;
}

static void interpret(const char *request) {
  strcpy(line, request);
  for (char *c = line; *c; c++)
    if (*c >= 'a' && *c <= 'z') *c -= 32;
  const char *space = strchr(line, ' '), *equals = strchr(line, '=');
  cut(verb, line, space - line);
  cut(name, space + 1, equals - space - 1);
  cut(value, equals + 1, strlen(equals + 1));
  strcpy(reply, "OK ");
  if (strcmp(verb, "SET") != 0) {
    strcpy(reply, "UNKNOWN VERB ");
    strcat(reply, verb);
    strcat(reply, " FOR ");
  } else if (strcmp(name, "SPEED") == 0) speed = atof(value);
  else if (strcmp(name, "COUNT") == 0) count = atoi(value);
  else strcpy(reply, "UNKNOWN NAME ");
  strcat(reply, name);
  strcat(reply, "\r\n");
}

static void scan(void) {
  scans = (scans + 1) % 1000;
  for (int i = 0; i < 4; i++) {
    interpret(requests[(scans + i) % 5]);
    check = (check + (int)strlen(reply) + count + lrint(speed)) % 1000003;
  }
}
