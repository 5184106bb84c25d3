(* A mixed result stays signed, a huge unsigned step counts up, and a long run of initial values is quick. *)
PROGRAM Main
VAR
  z, counter : ULINT; n : INT := 5; d : UINT := 65533; huge : ULINT := 16#8000000000000000;
  quotient : LINT; passes, constantPasses : INT; many : ARRAY[0..1000002] OF INT := [1, 1000001(7), 2];
END_VAR
  quotient := TO_LINT(((z - n) - ULINT#128) / d); (* expect: Main.quotient = 0 *)
  FOR counter := 1 TO 16#FFFFFFFFFFFFFFFF BY huge DO passes := passes + 1; END_FOR; (* expect: Main.passes = 2 *)
  FOR counter := 1 TO 16#FFFFFFFFFFFFFFFF BY 16#8000000000000000 DO
    constantPasses := constantPasses + 1; (* expect: Main.constantPasses = 2 *)
  END_FOR;
  (* expect: Main.many[1000001] = 7 *)
  (* expect: Main.many[1000002] = 2 *)
END_PROGRAM
