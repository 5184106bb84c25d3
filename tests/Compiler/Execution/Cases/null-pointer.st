(* A null pointer is a fault, even where the element would lie within PLC memory. *)
(* exit: 3 *) (* stderr: null-pointer.st(7, *) (* stderr: pointer *) (* expect: Main.buffer[2] = 9 *)
PROGRAM Main
VAR buffer : ARRAY[0..3] OF BYTE; p, none : POINTER TO ARRAY[0..32000] OF BYTE; END_VAR
  p := ADR(buffer);
  p^[2] := 9;
  none^[100] := 1;
END_PROGRAM
