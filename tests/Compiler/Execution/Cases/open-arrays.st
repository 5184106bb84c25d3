(* ARRAY[*], and initialisers without brackets. *)
(* expect: Main.s = 23 *)
(* expect: Main.l.v = 9 *)
FUNCTION Sum : DINT VAR_IN_OUT a : ARRAY[*, *] OF INT; END_VAR VAR i, j : DINT; END_VAR
FOR i := LOWER_BOUND(a, 1) TO UPPER_BOUND(a, 1) DO FOR j := LOWER_BOUND(a, 2) TO UPPER_BOUND(a, 2) DO
Sum := Sum + a[i, j] * i; END_FOR END_FOR
END_FUNCTION
FUNCTION Relay : DINT VAR_IN_OUT a : ARRAY[*, *] OF INT; END_VAR Relay := Sum(a); END_FUNCTION
FUNCTION_BLOCK Last VAR_IN_OUT a : ARRAY[*] OF INT; END_VAR VAR_OUTPUT v : INT; END_VAR
v := a[UPPER_BOUND(a, 1)];
END_FUNCTION_BLOCK
PROGRAM Main
VAR m : ARRAY[1..2, 0..1] OF INT := 1, 2, 2(5); v : ARRAY[-1..1] OF INT := 7, 8, 9; s : DINT; l : Last; END_VAR
s := Relay(m); l(a := v);
END_PROGRAM
