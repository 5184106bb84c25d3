(* Eight zones of a dryer: thermistors, dew points, air flow through an orifice, and its noise. *)
PROGRAM Main
VAR
  scans, check, i : DINT;
  ohms, celsius, vapour, flow, decibels : LREAL;
  humidity, gamma, dewPoint, lag : REAL;
END_VAR
  scans := (scans + 1) MOD 200;
  FOR i := 1 TO 8 DO
    ohms := DINT_TO_LREAL(3000 + 31 * scans + 400 * i);
    celsius := 1.0 / (1.0 / 298.15 + LN(ohms / 10000.0) / 3950.0) - 273.15;
    vapour := 6.112 * EXP(17.62 * celsius / (243.12 + celsius));
    flow := 4.2 * EXPT(vapour, 0.54) + SQRT(ohms);
    decibels := 20.0 * LOG(flow);
    humidity := DINT_TO_REAL(scans + 10 * i) / 300.0;
    gamma := LN(humidity) + 1.5;
    dewPoint := 243.0 * gamma / (17.5 - gamma);
    lag := 1.0 - EXP(-humidity);
    check := (check + LREAL_TO_DINT(100.0 * decibels) + REAL_TO_DINT(dewPoint + 10.0 * lag)) MOD 1000003;
  END_FOR;
END_PROGRAM
