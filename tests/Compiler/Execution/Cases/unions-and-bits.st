(* Unions, BIT members that share a byte, and pack_mode. *)
(* expect: Main.u.b[3] = 63 *)
(* expect: Main.f.c = TRUE *)
(* expect: Main.f.a = FALSE *)
(* expect: Main.n = 1 *)
(* expect: Main.m = 5 *)
(* expect: Main.s.all = 4 *)
(* expect: Main.g.a = TRUE *)
(* expect: Main.g.b = FALSE *)
(* expect: Main.p.b = -2 *)
TYPE Parts : UNION w : DWORD; b : ARRAY[0..3] OF BYTE; r : REAL; END_UNION END_TYPE
TYPE Flags : STRUCT a : BIT; b : BIT := TRUE; c : BIT; END_STRUCT END_TYPE
{attribute 'pack_mode' := '1'}
TYPE Packed : STRUCT a : BYTE; b : DINT; END_STRUCT END_TYPE
TYPE Status : UNION bits : Flags; all : BYTE; END_UNION END_TYPE
PROGRAM Main
VAR u : Parts; f : Flags; g : Flags := (a := TRUE, b := FALSE); p : Packed := (b := -2);
s : Status; n, m : UDINT; END_VAR
u.r := 1.0; f.c := f.b; n := SIZEOF(f); m := SIZEOF(Packed); s.all := 0; s.bits.c := TRUE;
END_PROGRAM
