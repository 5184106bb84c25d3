(* A generic input describes the caller's variable. *)
(* expect: Main.n = 8 *)
(* expect: Main.x = 7 *)
(* expect: Main.a = TRUE *)
(* expect: Main.b = FALSE *)
FUNCTION Size : DINT VAR_INPUT v : ANY; END_VAR Size := v.diSize; v.pValue^ := 7; END_FUNCTION
FUNCTION IsReal : BOOL VAR_INPUT v : ANY_NUM; END_VAR
IsReal := v.TypeClass = __SYSTEM.TYPE_CLASS.TYPE_REAL AND Size(v) = 4;
END_FUNCTION
PROGRAM Main
VAR x : LINT; n : DINT; r : REAL; a, b : BOOL; END_VAR
n := Size(x); a := IsReal(r); b := IsReal(x);
END_PROGRAM
