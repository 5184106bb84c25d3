(* A constant struct or array brings all of its parts, also those that it leaves at their defaults. *)
TYPE Gains : STRUCT p : INT := 1; i : INT := 2; END_STRUCT END_TYPE
TYPE StiffGains : Gains := (i := 9); END_TYPE
TYPE Loop : STRUCT gains : Gains := (i := 8); limits : ARRAY[1..3] OF INT := [3(7)]; END_STRUCT END_TYPE
TYPE Timing : STRUCT period : DINT := Period(); END_STRUCT END_TYPE
VAR_GLOBAL CONSTANT SOFT : Gains := (p := 5); LOW : ARRAY[1..3] OF INT := [4]; END_VAR

FUNCTION Period : DINT Period := 20; END_FUNCTION
FUNCTION Delay : DINT VAR_INPUT timing : Timing; cycles : DINT; END_VAR Delay := timing.period * cycles; END_FUNCTION

PROGRAM Main
VAR
  stiff : StiffGains := SOFT; (* expect: Main.stiff.p = 5 *) (* expect: Main.stiff.i = 2 *)
  loop : Loop := (gains := SOFT, limits := LOW); (* expect: Main.loop.gains.i = 2 *)
  (* expect: Main.loop.limits[1] = 4 *) (* expect: Main.loop.limits[3] = 0 *)
  waited : DINT;
END_VAR
  waited := Delay(cycles := 3); (* expect: Main.waited = 60 *)
END_PROGRAM
