(* Comparison, division, selection and FOR go by value where signed and unsigned operands meet. *)
PROGRAM Main
VAR
  wide : UDINT := 3_000_000_000; widest : ULINT := 18_000_000_000_000_000_000; one : INT := 1; minus : LINT := -4;
  tiny : SINT := -3; word : UINT := 1; yes : BOOL := TRUE;
  ratio, longRatio, inverted, picked, mixedSum : LREAL; turned : DWORD; most, again : ULINT; least : LINT;
  isPositive, isLongPositive, isOrdered : BOOL; digits : STRING; arm : INT;
  unsigned : ULINT; signed : LINT; short : SINT; none, down, up, toLimit : INT;
END_VAR
  ratio := wide / one; (* expect: Main.ratio ~ 3000000000 0 *)
  isPositive := wide / one > 0; (* expect: Main.isPositive = TRUE *)
  turned := ROL(wide / one, 32); (* expect: Main.turned = 3000000000 *)
  longRatio := widest / one; (* expect: Main.longRatio ~ 18000000000000000000 0 *)
  inverted := widest / -one; (* expect: Main.inverted ~ -18000000000000000000 0 *)
  isLongPositive := widest / one > 0; (* expect: Main.isLongPositive = TRUE *)
  again := widest / one / 2; (* expect: Main.again = 9000000000000000000 *)
  digits := TO_STRING(widest / -one); (* expect: Main.digits = '-18000000000000000000' *)
  most := MAX(minus, widest); (* expect: Main.most = 18000000000000000000 *)
  least := MIN(widest, minus); (* expect: Main.least = -4 *)
  picked := SEL(yes, minus, widest); (* expect: Main.picked ~ 18000000000000000000 0 *)
  isOrdered := GT(widest / one, one, minus); (* expect: Main.isOrdered = TRUE *)
  mixedSum := TO_UDINT(one) * (tiny + word); (* expect: Main.mixedSum ~ -2 0 *)
  CASE widest / one OF -446744073709551616: arm := 1; ELSE arm := 2; END_CASE; (* expect: Main.arm = 2 *)

  FOR unsigned := 0 TO minus DO none := none + 1; EXIT; END_FOR; (* expect: Main.none = 0 *)
  FOR unsigned := 2 TO minus BY -1 DO down := down + 1; END_FOR; (* expect: Main.down = 3 *)
  FOR signed := 9223372036854775806 TO widest DO up := up + 1; END_FOR; (* expect: Main.up = 2 *)
  FOR short := 125 TO widest DO toLimit := toLimit + 1; END_FOR; (* expect: Main.toLimit = 3 *)
END_PROGRAM
