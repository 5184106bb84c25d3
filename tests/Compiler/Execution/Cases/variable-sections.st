(* Static, temporary, external and located variables. *)
(* expect: Main.a.o = 10 *)
(* expect: Main.b.o = 13 *)
(* expect: Main.n = 12 *)
(* expect: Main.m = 54 *)
(* expect: Main.bit = TRUE *)
(* expect: Main.y = 3 *)
(* expect: Main.r = -5 *)
VAR_GLOBAL g : INT := 5; w AT %MW1 : WORD; lo AT %MB2 : BYTE; x AT %MX3.0 : BOOL; free AT %I* : INT; END_VAR
FUNCTION Next : INT VAR_STAT n : INT := 10; END_VAR n := n + 1; Next := n; END_FUNCTION
FUNCTION_BLOCK Fb
VAR_INPUT CONSTANT k : INT := 2; END_VAR VAR_EXTERNAL g : INT; END_VAR VAR_TEMP t : INT := 1; END_VAR
VAR_STAT shared : INT; END_VAR VAR_OUTPUT o : INT; END_VAR
METHOD Tick : INT VAR_INST n : INT := 3; END_VAR n := n + 1; Tick := n; END_METHOD
t := t + k; shared := shared + 1; o := t + g + shared;
END_FUNCTION_BLOCK
PROGRAM Main
VAR a, b : Fb; n, m : INT; bit : BOOL; y : BYTE; r : INT(-5..5); END_VAR
a(); a(); b(k := 4); Next(); n := Next(); a.Tick(); m := a.Tick() * 10 + b.Tick();
w := 16#0102; bit := x; y := lo + %MB3; %QX0.1 := TRUE;
END_PROGRAM
