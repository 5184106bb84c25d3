(* Statistics of arrays that are passed as VAR_IN_OUT. *)
FUNCTION_BLOCK Statistics
VAR_IN_OUT values : ARRAY[1..200] OF DINT; END_VAR
VAR_OUTPUT total, highest : DINT; END_VAR
VAR i : INT; END_VAR
  total := 0;
  highest := 0;
  FOR i := 1 TO 200 DO
    values[i] := (values[i] + i) AND 1023;
    total := total + values[i];
    IF values[i] > highest THEN highest := values[i]; END_IF;
  END_FOR;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  a, b : ARRAY[1..200] OF DINT;
  first, second : Statistics;
  check : DINT;
END_VAR
  first(values := a);
  second(values := b);
  check := (check + first.total + second.highest) MOD 1000003;
END_PROGRAM
