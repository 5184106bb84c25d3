(* Twelve zones of an oven: a thermocouple's curve, a moving average, and a heater's curve. *)
FUNCTION Curve : REAL
VAR_INPUT x : REAL; END_VAR
VAR_IN_OUT xs, ys : ARRAY[*] OF REAL; END_VAR
VAR low, high, middle : DINT; END_VAR
  low := LOWER_BOUND(xs, 1);
  high := UPPER_BOUND(xs, 1);
  IF x <= xs[low] THEN Curve := ys[low]; RETURN; END_IF;
  IF x >= xs[high] THEN Curve := ys[high]; RETURN; END_IF;
  WHILE high - low > 1 DO
    middle := (low + high) / 2;
    IF xs[middle] <= x THEN low := middle; ELSE high := middle; END_IF;
  END_WHILE;
  Curve := ys[low] + (ys[high] - ys[low]) * (x - xs[low]) / (xs[high] - xs[low]);
END_FUNCTION

FUNCTION_BLOCK Smooth
VAR_INPUT value : REAL; window : INT; END_VAR
VAR_OUTPUT mean : REAL; END_VAR
VAR samples : ARRAY[1..16] OF REAL; next, i : INT; sum : REAL; END_VAR
  next := next + 1;
  IF next > window THEN next := 1; END_IF;
  samples[next] := value;
  sum := 0;
  FOR i := 1 TO window DO sum := sum + samples[i]; END_FOR;
  mean := sum / INT_TO_REAL(window);
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  millivolts : ARRAY[1..12] OF REAL := [0, 2, 4.1, 6.1, 8.1, 10.2, 12.2, 14.3, 16.4, 18.5, 20.6, 22.8];
  degrees : ARRAY[1..12] OF REAL := [0, 50, 100, 150, 200, 250, 300, 350, 400, 450, 500, 550];
  errors : ARRAY[0..4] OF REAL := [-20, 0, 10, 50, 200];
  duties : ARRAY[0..4] OF REAL := [0, 5, 30, 80, 100];
  filters : ARRAY[1..12] OF Smooth;
  duty : ARRAY[1..12] OF REAL;
  zone : INT;
  scans, check : DINT;
END_VAR
  scans := scans + 1;
  FOR zone := 1 TO 12 DO
    filters[zone](value := Curve(DINT_TO_REAL((scans + zone * 41) MOD 240) * 0.1, millivolts, degrees), window := 10);
    duty[zone] := LIMIT(0.0, Curve(320.0 - filters[zone].mean, errors, duties), 95.0);
    check := check + REAL_TO_DINT(duty[zone] * 10.0);
  END_FOR;
  check := check MOD 1000003;
END_PROGRAM
