(* Points on a spiral and their distances: SIN, SQRT and ABS. *)
PROGRAM Main
VAR
  angle, x, total : LREAL;
  i : INT;
  scans, check : DINT;
END_VAR
  scans := scans + 1;
  total := 0.0;
  FOR i := 1 TO 32 DO
    angle := DINT_TO_LREAL(scans MOD 100 + i) * 0.01;
    x := SIN(angle) * angle;
    total := total + SQRT(x * x + 1.0) + ABS(x - 0.5);
  END_FOR;
  check := (check + LREAL_TO_DINT(total * 100.0)) MOD 1000003;
END_PROGRAM
