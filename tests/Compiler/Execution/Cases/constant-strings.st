(* A string in VAR_IN_OUT CONSTANT is read whole. An input is a copy, and is cut to its declared length. *)
INTERFACE IMeter METHOD Measure : INT VAR_IN_OUT CONSTANT text : STRING(4); END_VAR END_METHOD END_INTERFACE

FUNCTION Count : INT VAR_IN_OUT CONSTANT text : STRING(4); END_VAR Count := LEN(text); END_FUNCTION
FUNCTION PassOn : INT VAR_IN_OUT CONSTANT text : STRING(6); END_VAR PassOn := Count(text); END_FUNCTION
FUNCTION Doubled : INT VAR_IN_OUT CONSTANT text : STRING(4); END_VAR Doubled := PassOn(CONCAT(text, text)); END_FUNCTION
FUNCTION Tail : STRING VAR_IN_OUT CONSTANT text : STRING(4); END_VAR Tail := RIGHT(text, 2); END_FUNCTION
FUNCTION Ninth : BYTE VAR_IN_OUT CONSTANT text : STRING(4); END_VAR Ninth := text[8]; END_FUNCTION
FUNCTION Wide : INT VAR_IN_OUT CONSTANT text : WSTRING(4); END_VAR Wide := LEN(text); END_FUNCTION
FUNCTION Copied : INT VAR_INPUT CONSTANT text : STRING(4); END_VAR Copied := LEN(text); END_FUNCTION
FUNCTION Short : INT VAR own : STRING(4) := 'ab'; END_VAR Short := Count(own); END_FUNCTION

FUNCTION_BLOCK Meter IMPLEMENTS IMeter
VAR_IN_OUT CONSTANT note : STRING(4); END_VAR
VAR_OUTPUT kept : STRING; END_VAR
METHOD Measure : INT VAR_IN_OUT CONSTANT text : STRING(4); END_VAR Measure := LEN(text); END_METHOD
  kept := note;
END_FUNCTION_BLOCK

PROGRAM Main
VAR digits : STRING(5000) := '0123456789'; meter : Meter; any : IMeter; n : ARRAY[1..9] OF INT; last : STRING; END_VAR
  n[1] := Count(digits); (* expect: Main.n[1] = 10 *)
  n[2] := PassOn('a literal'); (* expect: Main.n[2] = 9 *)
  n[3] := Doubled(digits); (* expect: Main.n[3] = 20 *)
  n[4] := Ninth(digits); (* expect: Main.n[4] = 56 *)
  n[5] := Wide("seventeen"); (* expect: Main.n[5] = 9 *)
  n[6] := Copied(digits); (* expect: Main.n[6] = 4 *)
  n[7] := Short(); (* expect: Main.n[7] = 2 *)
  any := meter;
  n[8] := any.Measure(digits); (* expect: Main.n[8] = 10 *)
  last := Tail(CONCAT(digits, 'x')); (* expect: Main.last = '9x' *)
  meter(note := digits); (* expect: Main.meter.kept = '0123456789' *)
END_PROGRAM
