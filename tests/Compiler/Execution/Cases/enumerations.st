(* Enums with base types and attributes. *)
(* expect: Main.s = Run *)
(* expect: Main.t = 'Run' *)
(* expect: Main.n = 256 *)
(* expect: Main.l = One *)
(* expect: Main.Error = TRUE *)
(* expect: Main.c = Standstill *)
{attribute 'qualified_only'} {attribute 'strict'} {attribute 'to_string'}
TYPE State : (Idle := 0, Run := 10, Error := 16#FF) BYTE := Run; END_TYPE
TYPE Color : DINT (Red := 1, Green, Standstill); END_TYPE
PROGRAM Main
VAR s : State; c : Color := Standstill; t : STRING; n : INT; l : (One, Two) := Two; Error : BOOL;
a : ARRAY[Color.Red..Color.Green] OF INT; END_VAR
t := TO_STRING(s); n := TO_INT(State.Error) + SIZEOF(s); a[Green] := 3; Error := c = Standstill;
CASE l OF One: l := Two; Two: l := One; END_CASE
END_PROGRAM
