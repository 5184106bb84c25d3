(* A user's names hide the library's. *)
(* expect: Main.t.Q = 7 *)
(* expect: Main.tp.Q = TRUE *)
(* expect: Main.max = 5 *)
(* expect: Main.n = 2 *)
(* expect: Main.d = Left *)
(* expect: Main.s = 'a' *)
TYPE MC_Direction : (Left, Right, Disabled); END_TYPE
FUNCTION_BLOCK TON VAR_OUTPUT Q : INT; END_VAR Q := 7; END_FUNCTION_BLOCK
FUNCTION LIMIT : INT VAR_INPUT x : INT; END_VAR LIMIT := x + 1; END_FUNCTION
PROGRAM Main
VAR t : TON; d : MC_Direction := Disabled; tp : TP; len, max, n : INT; r_trig : R_TRIG; s : STRING; END_VAR
t(); tp(IN := TRUE, PT := T#1s); len := LEN('abc'); max := MAX(len, 5); n := LIMIT(1); r_trig(CLK := TRUE);
d := Left; s := LEFT('abc', 1);
END_PROGRAM
