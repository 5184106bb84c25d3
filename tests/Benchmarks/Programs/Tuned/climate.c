#include "twin.h"

static void scan(void) {
  scans = (scans + 1) % 200;
  for (int i = 1; i <= 8; i++) {
    double ohms = 3000 + 31 * scans + 400 * i;
    double celsius = 1 / (1 / 298.15 + log(ohms / 10000) / 3950) - 273.15;
    double vapour = 6.112 * exp(17.62 * celsius / (243.12 + celsius));
    double flow = 4.2 * pow(vapour, 0.54) + sqrt(ohms);
    double decibels = 20 * log10(flow);
    float humidity = (scans + 10 * i) / 300.0f;
    float gamma = logf(humidity) + 1.5f;
    float dew_point = 243 * gamma / (17.5f - gamma);
    float lag = 1 - expf(-humidity);
    check = (check + lrint(100 * decibels) + lrintf(dew_point + 10 * lag)) % 1000003;
  }
}
