(* Rotations that are tested for zero, and shifts joined by XOR: the JIT of .NET 10 gets both wrong if it sees them. *)
FUNCTION Joined : DWORD
VAR_INPUT high, low : DWORD; END_VAR
  Joined := high OR low;
END_FUNCTION

PROGRAM Main
VAR
  bits : DWORD := 16#30; none : DWORD; longBits : LWORD := 16#30; places : DINT; tally : DINT := 4;
  turned, byHand, multiplied, throughCall, long, fromNothing : BOOL; same : DWORD := 1; longSame : LWORD := 1;
END_VAR
  tally := tally - 4;
  turned := ROR(bits, 1) = 0; (* expect: Main.turned = FALSE *)
  tally := tally * 2;
  byHand := (SHL(bits, 3) OR SHR(bits, 29)) = 0; (* expect: Main.byHand = FALSE *)
  tally := tally * 2;
  multiplied := (bits * 2 XOR SHR(bits, 31)) = 0; (* expect: Main.multiplied = FALSE *)
  tally := tally * 2;
  throughCall := Joined(SHL(bits, 1), SHR(bits, 31)) = 0; (* expect: Main.throughCall = FALSE *)
  tally := tally * 2;
  long := ROL(longBits, 1) = 0; (* expect: Main.long = FALSE *)
  tally := tally + 1;
  fromNothing := ROL(none, 5) <> 0; (* expect: Main.fromNothing = FALSE *)

  same := SHR(bits, places AND 31) XOR SHL(bits, (32 - places) AND 31); (* expect: Main.same = 0 *)
  longSame := SHL(longBits, places AND 63) XOR SHR(longBits, (64 - places) AND 63); (* expect: Main.longSame = 0 *)
END_PROGRAM
