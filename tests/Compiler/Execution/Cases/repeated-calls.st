(* A function that is called again sees every change to its argument. *)
FUNCTION Halve : BOOL
VAR_IN_OUT value : LREAL; END_VAR
  value := value / 2.0;
END_FUNCTION

PROGRAM Main
VAR
  x : LREAL := 1000.0; row : ARRAY[0..2] OF LREAL := [10.0, 100.0, 1000.0]; p : POINTER TO LREAL; i : INT; no : BOOL;
  twice, stored, pointed, called, branched, skipped, looped, indexed : LREAL;
END_VAR
  twice := LOG(x) + LOG(x); (* expect: Main.twice = 6 *)
  x := 100.0;
  stored := LOG(x); (* expect: Main.stored = 2 *)
  p := ADR(x);
  p^ := 20.0;
  pointed := LOG(x);
  Halve(x);
  called := LOG(x); (* expect: Main.called = 1 *)
  (* expect: Main.pointed ~ 1.30103 0.00001 *)
  IF NOT no THEN
    x := x * 1000.0;
  END_IF;
  branched := LOG(x); (* expect: Main.branched = 4 *)
  IF no THEN
    skipped := LOG(row[2]);
  END_IF;
  skipped := LOG(row[2]); (* expect: Main.skipped = 3 *)
  WHILE x > 5.0 DO
    looped := looped + LOG(x); (* expect: Main.looped = 10 *)
    x := x / 10.0;
  END_WHILE;
  FOR i := 0 TO 2 DO
    indexed := indexed + LOG(row[i]) * LOG(row[i]); (* expect: Main.indexed = 14 *)
  END_FOR;
END_PROGRAM
