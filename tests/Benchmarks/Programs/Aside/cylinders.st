(* Pneumatic cylinders, each with its time-out, a blow-off that runs on, and a count of strokes. *)
FUNCTION_BLOCK Cylinder
VAR_INPUT extend, atEnd, acknowledge : BOOL; allowed : TIME; END_VAR
VAR_OUTPUT valve, blowing, stuck, serviceDue : BOOL; END_VAR
VAR travel : TON; runOn : TOF; arrived : R_TRIG; released : F_TRIG; strokes : CTU; END_VAR
  valve := extend AND NOT stuck;
  travel(IN := valve AND NOT atEnd, PT := allowed);
  arrived(CLK := atEnd);
  released(CLK := acknowledge);
  runOn(IN := arrived.Q, PT := T#6ms);
  strokes(CU := arrived.Q, R := released.Q, PV := 5);
  IF travel.Q THEN stuck := TRUE; ELSIF released.Q THEN stuck := FALSE; END_IF;
  blowing := runOn.Q;
  serviceDue := strokes.Q;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  cylinders : ARRAY[1..48] OF Cylinder;
  i : INT;
  phase, scans, check : DINT;
END_VAR
  scans := scans + 1;
  FOR i := 1 TO 48 DO
    phase := (scans + i * 3) AND 63;
    cylinders[i](extend := phase < 40, atEnd := phase > i / 2 AND phase < 44, acknowledge := (scans AND 511) = 7,
      allowed := T#20ms);
    IF cylinders[i].valve THEN check := check + 1; END_IF;
    IF cylinders[i].blowing OR cylinders[i].serviceDue THEN check := check + i; END_IF;
  END_FOR;
  check := check MOD 1000003;
END_PROGRAM
