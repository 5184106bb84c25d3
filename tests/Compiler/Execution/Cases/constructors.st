(* FB_init runs from the eldest ancestor down. *)
(* expect: Main.a.twice = 8 *)
(* expect: Main.a.k = 9 *)
(* expect: Main.a.inner.id = 7 *)
(* expect: Main.b.id = 3 *)
FUNCTION_BLOCK Base VAR id : INT; END_VAR
METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; n : INT; END_VAR id := n; END_METHOD
METHOD FB_exit : BOOL VAR_INPUT bInCopyCode : BOOL; END_VAR END_METHOD
END_FUNCTION_BLOCK
FUNCTION_BLOCK Leaf EXTENDS Base VAR_INPUT k : INT; END_VAR VAR twice : INT; inner : Base(7); END_VAR
METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; n : INT; END_VAR twice := id + n; END_METHOD
END_FUNCTION_BLOCK
PROGRAM Main
VAR a : Leaf(n := 4) := (k := 9); b : Base(3); END_VAR
END_PROGRAM
