(* Inputs of FB_init for the elements of an array. *)
(* expect: Main.a[1].id = 4 *)
(* expect: Main.a[2].id = 5 *)
(* expect: Main.b[2].id = 6 *)
FUNCTION_BLOCK Base VAR id : INT; END_VAR
METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; n : INT; END_VAR id := n; END_METHOD
END_FUNCTION_BLOCK
PROGRAM Main
VAR a : ARRAY[1..2] OF Base[(n := 4), (n := 5)]; b : ARRAY[1..2] OF Base(6); END_VAR
END_PROGRAM
