#include "twin.h"

static const double upper = 350, fore = 250;

static void scan(void) {
  scans = (scans + 1) % 1000;
  for (int i = 0; i < 4; i++) {
    double phase = (scans + 250 * i) * 0.00628;
    double x = 380 + 120 * cos(phase), y = 40 + 120 * sin(phase);
    double elbow = acos((x * x + y * y - upper * upper - fore * fore) / (2 * upper * fore));
    double shoulder = atan2(y, x) - atan(fore * sin(elbow) / (upper + fore * cos(elbow)));
    double back_x = upper * cos(shoulder) + fore * cos(shoulder + elbow);
    double back_y = upper * sin(shoulder) + fore * sin(shoulder + elbow);
    double heading = asin(back_y / sqrt(back_x * back_x + back_y * back_y));
    check = (check + lrint(1000 * (shoulder + elbow + heading) + back_x)) % 1000003;
  }
}
