(* A SCARA arm follows a circle: inverse kinematics, checked by forward kinematics. *)
PROGRAM Main
VAR CONSTANT
  Upper : LREAL := 350.0;
  Fore : LREAL := 250.0;
END_VAR
VAR
  scans, check, i : DINT;
  phase, x, y, shoulder, elbow, backX, backY, heading : LREAL;
END_VAR
  scans := (scans + 1) MOD 1000;
  FOR i := 0 TO 3 DO
    phase := DINT_TO_LREAL(scans + 250 * i) * 0.00628;
    x := 380.0 + 120.0 * COS(phase);
    y := 40.0 + 120.0 * SIN(phase);
    elbow := ACOS((x * x + y * y - Upper * Upper - Fore * Fore) / (2.0 * Upper * Fore));
    shoulder := ATAN2(y, x) - ATAN(Fore * SIN(elbow) / (Upper + Fore * COS(elbow)));
    backX := Upper * COS(shoulder) + Fore * COS(shoulder + elbow);
    backY := Upper * SIN(shoulder) + Fore * SIN(shoulder + elbow);
    heading := ASIN(backY / SQRT(backX * backX + backY * backY));
    check := (check + LREAL_TO_DINT(1000.0 * (shoulder + elbow + heading) + backX)) MOD 1000003;
  END_FOR;
END_PROGRAM
