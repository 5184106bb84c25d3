(* FB_init, properties, references, ARRAY[*], EN/ENO, edges, addresses, and enum members by expected type. *)
(* run: --cycles 3 *)
(* expect: Main.gain = 14 *)
(* expect: Main.total = 21 *)
(* expect: Main.n = 10 *)
(* expect: Main.ok = FALSE *)
(* expect: Main.amp.edges = 1 *)
(* expect: Main.image = 2048 *)
(* expect: Main.phase = Homing *)
(* expect: Main.rest = 5 *)
TYPE Phase : (Disabled, Homing); END_TYPE
FUNCTION_BLOCK Amplifier
VAR_INPUT clock : BOOL R_EDGE; END_VAR
VAR factor, edges : INT; END_VAR
  IF clock THEN edges := edges + 1; END_IF
METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; start : INT; END_VAR factor := start; END_METHOD
PROPERTY Twice : INT GET Twice := 2 * factor; END_GET END_PROPERTY
END_FUNCTION_BLOCK

FUNCTION Sum : DINT
VAR_IN_OUT a : ARRAY[*, *] OF INT; END_VAR
VAR i, j : DINT; END_VAR
  FOR i := LOWER_BOUND(a, 1) TO UPPER_BOUND(a, 1) DO
    FOR j := LOWER_BOUND(a, 2) TO UPPER_BOUND(a, 2) DO Sum := Sum + a[i, j]; END_FOR
  END_FOR
END_FUNCTION

PROGRAM Main
VAR
  amp : Amplifier(7); grid : ARRAY[1..2, -1..1] OF INT := [[1, 2, 3], [4, 5, 6]]; gain : INT; total : DINT;
  n : INT := 7; r : REFERENCE TO INT REF= n; ok : BOOL := TRUE; lamp AT %QX1.3 : BOOL; image AT %QW0 : WORD;
  phase : Phase; Homing : BOOL; big : ULINT := 18446744073709551615; rest : LINT;
END_VAR
  amp(clock := TRUE);
  gain := amp.Twice;
  Sum(EN := FALSE, a := grid, ENO => ok);
  total := Sum(grid);
  r := r + 1;
  lamp := TRUE;
  phase := Homing;
  rest := big MOD n;
END_PROGRAM
