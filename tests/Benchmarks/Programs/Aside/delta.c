#include "twin.h"

double mounts[3] = {0.1, 2.194, 4.289}, angles[3];

static double arm_angle(double x, double y, double z, double turn) {
  const double upper = 200, lower = 500, inset = 90;
  double along = x * cos(turn) + y * sin(turn) - inset, across = y * cos(turn) - x * sin(turn);
  double planar = lower * lower - across * across, reach = sqrt(along * along + z * z);
  return acos((upper * upper + reach * reach - planar) / (2 * upper * reach)) + atan(along / z);
}

static void scan(void) {
  scans++;
  for (int point = 0; point < 4; point++) {
    double phase = (scans + point) % 628 * 0.01;
    double x = 120 * cos(phase), y = 120 * sin(phase), z = 450 + 20 * sin(3 * phase);
    for (int arm = 0; arm < 3; arm++) {
      angles[arm] = arm_angle(x, y, z, mounts[arm]);
      check += lrint(angles[arm] * 1000);
    }
  }
  check %= 1000003;
}
