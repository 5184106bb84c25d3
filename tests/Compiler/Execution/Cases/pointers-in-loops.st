(* A pointer that a loop writes through stays known, unless the loop writes the pointer itself that way. *)
(* expect: Main.a[20] = 20 *) (* expect: Main.b[1] = 8 *) (* expect: Main.first.total = 210 *)
(* expect: Main.second.total = 217 *) (* expect: Main.moved = TRUE *) (* expect: Main.other = 40 *)
FUNCTION_BLOCK Raise
VAR_IN_OUT values : ARRAY[1..20] OF DINT; END_VAR
VAR_OUTPUT total : DINT; END_VAR
VAR i : INT; END_VAR
  FOR i := 1 TO 20 DO
    values[i] := values[i] + i;
    total := total + values[i];
  END_FOR;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  a : ARRAY[1..20] OF DINT; b : ARRAY[1..20] OF DINT := [7];
  first, second : Raise;
  p : POINTER TO DWORD; q : POINTER TO POINTER TO DWORD;
  other, spare : DWORD; i : INT; moved : BOOL;
END_VAR
  first(values := a);
  second(values := b);
  p := ADR(spare);
  q := ADR(p);
  FOR i := 1 TO 41 DO
    p^ := p^ + 1;
    q^ := ADR(other);
  END_FOR;
  moved := spare = 1;
END_PROGRAM
