(* A state machine for each element of an array of structs. *)
TYPE Station : STRUCT state : INT; wait, done : DINT; busy : BOOL; END_STRUCT END_TYPE

PROGRAM Main
VAR
  line : ARRAY[1..128] OF Station;
  i : INT;
  check : DINT;
END_VAR
  FOR i := 1 TO 128 DO
    CASE line[i].state OF
      0: line[i].wait := i MOD 7 + 2; line[i].state := 10;
      10: line[i].busy := TRUE; line[i].state := 20;
      20:
        line[i].wait := line[i].wait - 1;
        IF line[i].wait <= 0 THEN line[i].state := 30; END_IF;
      30: line[i].busy := FALSE; line[i].done := line[i].done + 1; line[i].state := 0;
    END_CASE;
    IF line[i].busy THEN check := (check + line[i].done) AND 16#FFFFF; END_IF;
  END_FOR;
END_PROGRAM
