(* Namespaces, by full name and through USING. *)
(* expect: Main.c.n = 3 *)
(* expect: Main.a = 10 *)
(* expect: Main.b = 1 *)
(* expect: Main.m = Fast *)
NAMESPACE Plant.Util
TYPE Mode : (Off, Slow, Fast); END_TYPE
FUNCTION Twice : INT VAR_INPUT x : INT; END_VAR Twice := 2 * x; END_FUNCTION
FUNCTION_BLOCK Counter VAR_OUTPUT n : INT; END_VAR n := Twice(n) + 1; END_FUNCTION_BLOCK
END_NAMESPACE
PROGRAM Main
USING Plant.Util;
VAR c : Plant.Util.Counter; m : Mode := Plant.Util.Mode#Fast; a, b : INT; END_VAR
c(); c(); a := Plant.Util.Twice(4) + Twice(1);
CASE m OF Plant.Util.Mode.Fast: b := 1; END_CASE
END_PROGRAM
