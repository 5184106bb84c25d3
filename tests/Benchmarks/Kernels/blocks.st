(* An array of blocks with a method, called in a loop. *)
FUNCTION_BLOCK Debounce
VAR_INPUT raw : BOOL; samples : INT; END_VAR
VAR_OUTPUT level : BOOL; END_VAR
VAR count : INT; edges : DINT; END_VAR
METHOD Edge : DINT
  Edge := edges MOD 16;
END_METHOD
  IF raw = level THEN count := 0; ELSE count := count + 1; END_IF;
  IF count >= samples THEN level := raw; edges := edges + 1; END_IF;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  inputs : ARRAY[0..127] OF Debounce;
  scans, i, check : DINT;
END_VAR
  scans := scans + 1;
  FOR i := 0 TO 127 DO
    inputs[i](raw := ((scans + i) AND 8) <> 0, samples := 3);
    check := check + inputs[i].Edge();
  END_FOR;
  check := check MOD 1000003;
END_PROGRAM
