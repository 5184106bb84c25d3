(* BIT members and packed structs in arrays, constants and calls. *)
(* expect: Main.x = [(a := TRUE, b := FALSE, n := 0), (a := TRUE, b := TRUE, n := 0)] *)
(* expect: Main.u = TRUE *)
(* expect: Main.v = TRUE *)
(* expect: Main.q[1] = (c := 0, r := 1.5, w := [0, 7, 0]) *)
(* expect: Main.g1.n = 45 *)
TYPE S : STRUCT a, b : BIT; n : INT; END_STRUCT END_TYPE
{attribute 'pack_mode' := '1'}
TYPE P : STRUCT c : BYTE; r : LREAL; w : ARRAY[0..2] OF WORD; END_STRUCT END_TYPE
FUNCTION Flip : S VAR_INPUT v : S; END_VAR v.a := NOT v.a; Flip := v; END_FUNCTION
FUNCTION_BLOCK G VAR_INPUT v : ANY; END_VAR VAR_OUTPUT n : DINT; END_VAR n := v.diSize; END_FUNCTION_BLOCK
PROGRAM Main
VAR CONSTANT k : S := (b := TRUE); END_VAR
VAR x : ARRAY[1..2] OF S := [(b := TRUE)]; t : R_TRIG; u, v : BOOL;
q : ARRAY[0..2] OF P; i : INT; g1 : G; any : INT; END_VAR
x[2] := Flip(x[1]); t(CLK := x[2].a, Q => x[1].a); u := k.b AND NOT k.a; v := Flip(k).a; x[1].b R= u;
FOR i := 0 TO 2 DO q[i].r := i * 1.5; q[i].w[i] := 7; END_FOR g1(v := q); g1();
END_PROGRAM
