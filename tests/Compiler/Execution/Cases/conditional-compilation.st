(* Only the chosen branch of an {IF} is compiled. *)
(* expect: Main.a = 1 *)
(* expect: Main.b = 3 *)
(* expect: Main.c = 1 *)
PROGRAM Main
VAR a, b, c : INT; END_VAR
{define FAST}
{IF defined (FAST)} a := 1; {ELSE} a := 2; {END_IF}
{IF defined (SLOW)} b := missing; {ELSIF NOT defined (OTHER)} b := 3; {ELSE} b := 4; {END_IF}
{region "x"} c := 1; {endregion}
END_PROGRAM
