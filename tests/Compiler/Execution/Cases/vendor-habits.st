(* Nested initialisers, and functions that return structs and arrays. *)
(* expect: Main.s = 'made' *)
(* expect: Main.ok = TRUE *)
(* expect: Main.d = T#8s *)
(* expect: Main.k = 112 *)
(* expect: Main.p = 50 *)
TYPE Cfg : STRUCT name : STRING(10) := 'x'; t : ARRAY[1..2] OF TIME := [T#1s, T#2s]; END_STRUCT END_TYPE
TYPE Percent : INT(0..100) := 50; END_TYPE
VAR_GLOBAL CONSTANT N : INT := 3; Table : ARRAY[1..2] OF Cfg := [(name := 'a'), (t := [T#5s])]; END_VAR
FUNCTION Make : Cfg VAR_OUTPUT ok : BOOL; END_VAR Make.name := 'made'; ok := TRUE; END_FUNCTION
FUNCTION Row : ARRAY[1..2] OF INT Row[2] := 9; END_FUNCTION
PROGRAM Main
VAR c : Cfg; s : STRING; ok : BOOL; t : ARRAY[1..N] OF TON := [N((PT := T#1s))]; p : Percent; k, i : INT; d : TIME;
g : ARRAY[0..N - 1] OF ARRAY[0..1] OF BYTE := [[1, 2], [3, 4]]; END_VAR
s := Make(ok => ok).name; c := Table[2]; d := c.t[1] + c.t[2] + t[3].PT; k := Row()[2] + g[1][0];
FOR i := 1 TO N DO CASE i OF 1, N: CONTINUE; N - 1..N - 1: k := k + 100; END_CASE END_FOR
END_PROGRAM
