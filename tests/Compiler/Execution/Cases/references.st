(* References, S= and R=. *)
(* expect: Main.a = 10 *)
(* expect: Main.v0 = FALSE *)
(* expect: Main.v1 = TRUE *)
(* expect: Main.s = TRUE *)
(* expect: Main.z = FALSE *)
(* expect: Main.b.p.x = 3 *)
(* expect: Main.b.p.y = 2 *)
TYPE Pt : STRUCT x, y : INT; END_STRUCT END_TYPE
FUNCTION_BLOCK Box VAR p : Pt; END_VAR
PROPERTY At1 : REFERENCE TO Pt GET At1 REF= p; END_GET END_PROPERTY
METHOD Self : REFERENCE TO Box p.y := p.y + 1; Self REF= THIS^; END_METHOD
END_FUNCTION_BLOCK
FUNCTION Bump VAR_INPUT r : REFERENCE TO INT; END_VAR r := r + 1; END_FUNCTION
PROGRAM Main
VAR a : INT; r : REFERENCE TO INT; q : REFERENCE TO INT REF= a; t : REF_TO INT; v0, v1, s, z : BOOL; b : Box; END_VAR
v0 := __ISVALIDREF(r); r REF= a; v1 := __ISVALIDREF(r); r := 4; Bump(q); t := REF(a); t^ := t^ * 2;
s S= a = 10; z := TRUE; z R= s; b.At1.x := 3; b.Self().Self(); r REF= 0; t := NULL;
END_PROGRAM
