(* Chained assignments, inputs left out and parts of a word. *)
(* expect: Main.a = 4 *)
(* expect: Main.n = 5 *)
(* expect: Main.k = 8 *)
(* expect: Main.d1.x = 1 *)
(* expect: Main.y = 51 *)
(* expect: Main.q = FALSE *)
TYPE B : STRUCT x : INT := 1; END_STRUCT END_TYPE
TYPE D EXTENDS B : STRUCT y : INT := 2; END_STRUCT END_TYPE
FUNCTION Opt : INT VAR_INPUT a : INT := 3; b : INT := 4; END_VAR VAR_IN_OUT CONSTANT s : STRING; END_VAR
Opt := a * b + LEN(s); END_FUNCTION
PROGRAM Main
VAR a, b1, n, k : INT; d1 : D := (y := 5); t : TON; w : DWORD := 16#11223344; y : BYTE; q : BOOL; END_VAR
VAR CONSTANT Third : INT := 2; END_VAR
VAR PERSISTENT RETAIN z : INT; END_VAR
a := b1 := 4; IF (n := a + 1) > 4 THEN k := Opt(b := 2, s := 'ab'); END_IF
t(IN := TRUE, PT := , Q => , ET => ); y := w.%B1; q := w.Third; t(NOT Q => q);
END_PROGRAM
