(* TRUNC is signed and keeps its value, whatever it is stored in or compared with. *)
PROGRAM Main
VAR
  below : REAL := -7.75; large : LREAL := 3.0E9; huge : LREAL := 1.0E19; small : LREAL := 1.5;
  floor, size, half, kept, turned : UDINT; longFloor, top, halfTop : ULINT; count : UDINT := 3; counter : UDINT;
  isAbove, isBelow : BOOL; passes : INT; long : LINT := 1;
END_VAR
  floor := LIMIT(0, TRUNC(below), 50); (* expect: Main.floor = 0 *)
  size := ABS(TRUNC(below)); (* expect: Main.size = 7 *)
  half := MAX(TRUNC(below) / 2, 1); (* expect: Main.half = 1 *)
  kept := LIMIT(0, TRUNC(large), 4_000_000_000); (* expect: Main.kept = 3000000000 *)
  turned := ROR(TRUNC(small), 1); (* expect: Main.turned = 2147483648 *)
  longFloor := MAX(IN2 := TRUNC(below), IN1 := 2); (* expect: Main.longFloor = 2 *)
  top := TRUNC(huge); (* expect: Main.top = 10000000000000000000 *)
  halfTop := TRUNC(huge) / 2; (* expect: Main.halfTop = 5000000000000000000 *)
  isAbove := count > TRUNC(below); (* expect: Main.isAbove = TRUE *)
  isBelow := TRUNC(large) + long < 0; (* expect: Main.isBelow = FALSE *)
  FOR counter := 0 TO TRUNC(below) DO passes := passes + 1; EXIT; END_FOR; (* expect: Main.passes = 0 *)
END_PROGRAM
