(* A pointer that runs on, over string terminators and all, stops at the end of PLC memory. *)
(* exit: 3 *) (* stderr: outside PLC memory *)
FUNCTION Flood : INT
VAR_INPUT p : POINTER TO DWORD; END_VAR
  WHILE TRUE DO p^ := 16#FFFFFFFF; p := p + 1; Flood := LEN(Main.text); END_WHILE;
END_FUNCTION

PROGRAM Main
VAR_OUTPUT text : STRING(7); END_VAR
  Flood(ADR(text));
END_PROGRAM
