#include "twin.h"

typedef struct { float x, y, z; } Point;

static Point turned(Point p, float roll, float pitch, float yaw) {
  float y = p.y * cosf(roll) - p.z * sinf(roll);
  float z = p.y * sinf(roll) + p.z * cosf(roll);
  float x = p.x * cosf(pitch) + z * sinf(pitch);
  return (Point){x * cosf(yaw) - y * sinf(yaw), x * sinf(yaw) + y * cosf(yaw), z * cosf(pitch) - p.x * sinf(pitch)};
}

static void scan(void) {
  scans = (scans + 1) % 100;
  for (int i = 1; i <= 6; i++) {
    float angle = (scans + 7 * i) * 0.03125f;
    Point seen = turned((Point){20 * i, 35, 50 - 10 * i}, angle, angle * 0.5f, 1 - angle);
    float bearing = atan2f(seen.y, seen.x);
    float height = seen.z * tanf(angle * 0.25f);
    check = (check + lrintf(bearing * 10 + height)) % 1000003;
  }
}
