(* A variable that a loop reaches by two ways has one value. *)
TYPE Overlay : UNION whole : DWORD; parts : ARRAY[0..3] OF BYTE; END_UNION END_TYPE
VAR_GLOBAL ticks : INT; END_VAR

FUNCTION Tick : BOOL
  ticks := ticks + 1;
END_FUNCTION

FUNCTION_BLOCK Adder
VAR_IN_OUT other : INT; END_VAR
VAR_INPUT own : INT; END_VAR
VAR k : INT; END_VAR
  FOR k := 1 TO 3 DO own := own + 1; other := other + own; END_FOR;
END_FUNCTION_BLOCK

PROGRAM Main
VAR i, x, seen, passes : INT; p : POINTER TO INT; a : ARRAY[0..3] OF INT; u : Overlay; adder, second : Adder; END_VAR
  p := ADR(x);
  FOR i := 1 TO 3 DO x := x + 1; p^ := p^ * 2; END_FOR; (* expect: Main.x = 14 *)
  FOR i := 0 TO 3 DO a[2] := a[2] + 1; a[i] := a[i] + 10; END_FOR; (* expect: Main.a[2] = 14 *)
  FOR i := 0 TO 3 DO u.whole := u.whole + 1; u.parts[1] := u.parts[0]; END_FOR; (* expect: Main.u.whole = 1028 *)
  FOR i := 1 TO 3 DO Tick(); seen := seen + ticks; END_FOR; (* expect: Main.seen = 6 *)
  p := ADR(i);
  FOR i := 1 TO 10 DO p^ := p^ + 1; passes := passes + 1; END_FOR; (* expect: Main.passes = 5 *)
  adder(other := adder.own); (* expect: Main.adder.own = 14 *)
  second(other := ticks); (* expect: ticks = 9 *)
END_PROGRAM
