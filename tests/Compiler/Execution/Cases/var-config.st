(* VAR_CONFIG gives one instance its own initial value. *)
(* expect: Main.f.o = 6 *)
(* expect: Main.g.o = 2 *)
FUNCTION_BLOCK Fb VAR k : INT := 1; o : INT; END_VAR o := k * 2; END_FUNCTION_BLOCK
PROGRAM Main VAR f, g : Fb; END_VAR f(); g(); END_PROGRAM
VAR_CONFIG Main.f.k : INT := 3; END_VAR
