(* An operand without a type takes one from its partner and its target, on whichever side it stands. *)
PROGRAM Main
VAR
  faults : LWORD := 16#8_0000_0000; place : INT := 35; ones : BYTE := 255; low : BYTE := 1; yes : BOOL := TRUE;
  leftMask, namedMask, leftEqual, leftNot, chosen, literalMask, sum, leftReal, rightReal : BOOL;
  first, second : LWORD; floor, largest : ULINT; big : UDINT := 4_000_000_000; mean, fine, alsoFine : LREAL;
  steps : DINT := 16_777_217; three : INT := 3; tenths, zero : REAL; power : BOOL;
END_VAR
  leftMask := (SHL(1, place) AND faults) <> 0; (* expect: Main.leftMask = TRUE *)
  namedMask := AND(SHL(N := place, IN := 1), faults) <> 0; (* expect: Main.namedMask = TRUE *)
  leftEqual := SHL(1, place) = faults; (* expect: Main.leftEqual = TRUE *)
  leftNot := (NOT 0) = ones; (* expect: Main.leftNot = TRUE *)
  chosen := MAX(SHL(1, place + 1), faults) > faults; (* expect: Main.chosen = TRUE *)
  literalMask := (SHL(1, place) AND 16#8_0000_0000) <> 0; (* expect: Main.literalMask = TRUE *)
  sum := SHL(1, place) + faults > faults; (* expect: Main.sum = TRUE *)
  first := SHL(1, place) OR low; (* expect: Main.first = 34359738369 *)
  second := low OR SHL(1, place); (* expect: Main.second = 34359738369 *)
  floor := MAX(SEL(yes, 1, 2) - 3, 0); (* expect: Main.floor = 0 *)
  largest := MAX(1, 16#8000_0000_0000_0000); (* expect: Main.largest = 9223372036854775808 *)
  mean := (big + SEL(yes, 0, 2)) / 2; (* expect: Main.mean ~ 2000000001 0 *)
  power := (SHL(1, three) AND 2 ** 3) <> 0; (* expect: Main.power = TRUE *)

  tenths := three * 0.1;
  leftReal := three * 0.1 = tenths; (* expect: Main.leftReal = TRUE *)
  rightReal := tenths = three * 0.1; (* expect: Main.rightReal = TRUE *)
  fine := steps * 1.0 + zero; (* expect: Main.fine ~ 16777217 0 *)
  alsoFine := zero + steps * 1.0; (* expect: Main.alsoFine ~ 16777217 0 *)
END_PROGRAM
