(* EN, ENO and edge inputs. *)
(* expect: Main.e.u = 1 *)
(* expect: Main.e.d = 1 *)
(* expect: Main.o1 = FALSE *)
(* expect: Main.a = 4 *)
(* expect: Main.o2 = TRUE *)
(* expect: Main.o3 = FALSE *)
(* expect: Main.b = 3 *)
(* expect: Main.o4 = TRUE *)
FUNCTION Half : INT VAR_INPUT x : INT; END_VAR IF x < 0 THEN ENO := FALSE; END_IF Half := x / 2; END_FUNCTION
FUNCTION_BLOCK Edges VAR_INPUT up : BOOL R_EDGE; down : BOOL F_EDGE; END_VAR VAR_OUTPUT u, d : INT; END_VAR
IF up THEN u := u + 1; END_IF IF down THEN d := d + 1; END_IF
END_FUNCTION_BLOCK
PROGRAM Main
VAR e : Edges; a, b : INT; o1, o2, o3, o4 : BOOL; END_VAR
e(up := TRUE, down := TRUE); e(); e(up := FALSE, down := FALSE); e(); e(EN := FALSE, up := TRUE, ENO => o1);
a := Half(EN := TRUE, x := 8, ENO => o2); Half(x := -2, ENO => o3);
b := ADD(EN := TRUE, IN1 := 1, IN2 := 2, ENO => o4);
END_PROGRAM
