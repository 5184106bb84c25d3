(* Classes, SUPER and the assignment attempt. *)
(* expect: Main.none = TRUE *)
(* expect: Main.n = 3 *)
(* expect: Main.g1.n = 20 *)
INTERFACE I METHOD M : INT END_METHOD END_INTERFACE
CLASS A IMPLEMENTS I VAR PROTECTED n : INT := 2; END_VAR METHOD PUBLIC M : INT M := THIS.n; END_METHOD END_CLASS
CLASS B EXTENDS A METHOD PUBLIC OVERRIDE M : INT M := SUPER.M() + 1; END_METHOD END_CLASS
FUNCTION_BLOCK F VAR_OUTPUT n : INT; END_VAR n := n + 1; END_FUNCTION_BLOCK
FUNCTION_BLOCK G EXTENDS F SUPER^(); SUPER(); n := n * 10; END_FUNCTION_BLOCK
PROGRAM Main
VAR x : A; y : B; i1 : I; r : REF_TO B; none : BOOL; n : INT; g1 : G; END_VAR
i1 := x; r ?= i1; none := r = NULL; i1 := y; r ?= i1; n := r^.M(); g1();
END_PROGRAM
