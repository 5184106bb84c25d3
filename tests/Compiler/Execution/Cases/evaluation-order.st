(* Operands go from left to right. AND and OR evaluate both sides; AND_THEN and OR_ELSE stop early. *)
VAR_GLOBAL calls : INT; END_VAR

FUNCTION Next : INT
  calls := calls + 1;
  Next := calls;
END_FUNCTION

FUNCTION Pair : INT
VAR_INPUT tens, ones : INT; END_VAR
  Pair := tens * 10 + ones;
END_FUNCTION

PROGRAM Main
VAR no, result : BOOL; both, early, sum, digits, zero : INT; END_VAR
  result := no AND Next() > 0;
  result := NOT no OR Next() > 0;
  both := calls; (* expect: Main.both = 2 *)
  result := no AND_THEN Next() / zero > 0;
  result := NOT no OR_ELSE Next() > 0;
  early := calls; (* expect: Main.early = 2 *)
  sum := calls + Next() + calls; (* expect: Main.sum = 8 *)
  digits := Pair(calls, Pair(0, Next())); (* expect: Main.digits = 34 *)
END_PROGRAM
