(* A program that calls a program, actions and jumps. *)
(* expect: Main.a = 4 *)
(* expect: Main.b = 15 *)
(* expect: Main.f.n = 101 *)
(* expect: Main.i = 3 *)
PROGRAM Sub VAR_INPUT k : INT; END_VAR VAR_OUTPUT o : INT; END_VAR VAR n : INT; END_VAR
METHOD Get : INT Get := n; END_METHOD
n := n + k; Publish();
ACTION Publish o := n * 2; END_ACTION
END_PROGRAM
FUNCTION_BLOCK Fb VAR n : INT; END_VAR
n := n + 1;
ACTION Clear: n := 100; END_ACTION
END_FUNCTION_BLOCK
PROGRAM Main
VAR a, b, i : INT; f : Fb; END_VAR
Sub(k := 2, o => a); Sub.k := 3; Sub(); b := Sub.o + Sub.Get(); f.Clear(); f();
again: i := i + 1; IF i < 3 THEN JMP again; END_IF
JMP (i = 3) done; i := 0;
done:
END_PROGRAM
