(* Pointer arithmetic, and the integer types that hold a pointer. *)
(* expect: Main.n = 4 *)
(* expect: Main.m = 2 *)
(* expect: Main.d = 2 *)
(* expect: Main.s = 'BAc' *)
(* expect: Main.c = 99 *)
PROGRAM Main
VAR a : ARRAY[0..3] OF INT := [1, 2, 3, 4]; p : POINTER TO INT; v : PVOID; x : __XWORD; u : __UXINT; i : __XINT;
pp : POINTER TO POINTER TO INT; s : STRING := 'abc'; pb : POINTER TO BYTE; n, m : INT; d : DWORD; c : BYTE; END_VAR
v := ADR(a); p := v; p := p + SIZEOF(INT); n := p[2]; x := p; pp := ADR(p); m := pp^^; d := p - ADR(a);
pb := ADR(s); pb[1] := 65; c := s[2]; s[0] := 66;
END_PROGRAM
