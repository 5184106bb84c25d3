(* Parts on an indexing belt: their records move with them, and stations look at them through pointers. *)
TYPE Part : STRUCT
  present, rejected : BOOL;
  grade : INT;
  serial : DINT;
  weight, length : REAL;
END_STRUCT END_TYPE

FUNCTION Inspect : BOOL
VAR_INPUT part : POINTER TO Part; heaviest : REAL; END_VAR
  IF part^.present AND NOT part^.rejected AND part^.weight / part^.length > heaviest THEN
    part^.rejected := TRUE;
    part^.grade := part^.grade + 1;
    Inspect := TRUE;
  END_IF;
END_FUNCTION

PROGRAM Main
VAR
  belt : ARRAY[0..79] OF Part;
  cursor : POINTER TO Part;
  i, good : INT;
  scans, check : DINT;
END_VAR
  scans := scans + 1;
  FOR i := 79 TO 1 BY -1 DO belt[i] := belt[i - 1]; END_FOR;
  belt[0].present := scans MOD 5 <> 0;
  belt[0].rejected := FALSE;
  belt[0].grade := DINT_TO_INT(scans MOD 3);
  belt[0].serial := scans;
  belt[0].weight := DINT_TO_REAL(100 + scans MOD 37);
  belt[0].length := DINT_TO_REAL(50 + scans MOD 7);
  FOR i := 1 TO 7 DO
    IF Inspect(ADR(belt[i * 10]), 2.8 - INT_TO_REAL(i) * 0.0625) THEN check := check + i; END_IF;
  END_FOR;
  good := 0;
  cursor := ADR(belt);
  FOR i := 0 TO 79 DO
    IF cursor^.present AND NOT cursor^.rejected THEN good := good + cursor^.grade; END_IF;
    cursor := cursor + SIZEOF(Part);
  END_FOR;
  check := (check + good + (belt[79].serial AND 255)) MOD 1000003;
END_PROGRAM
