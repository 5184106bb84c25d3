(* Integer arithmetic wraps in 32 or 64 bits, and comparisons go by value. *)
PROGRAM Main
VAR
  low : DINT := -2147483648; high : DINT := 2147483647; minusOne : DINT := -1; zero : DINT; seven : DINT := 7;
  longLow : LINT := -9223372036854775808; big : UDINT := 4294967295; huge : ULINT := 18446744073709551615;
  small : SINT := 127; octet : USINT := 200; two : LREAL := 2.0; nothing : LREAL;
  wraps, quotient, byConstant, rest, towardZero, dividendSign, divisorSign, modZero, magnitude, lowMagnitude,
  limited, picked, selected, productFirst : DINT;
  wrapsBeforeWidening, wide, longQuotient : LINT;
  truncated : SINT;
  promoted : INT;
  unsignedHalf, larger : UDINT;
  unsignedRest : ULINT;
  across, notSame, acrossLong, andBeforeXor, xorBeforeOr, orderFirst, unorderedLess, unorderedNot, unorderedDiffers
  : BOOL;
  negationFirst, powerFromLeft, root, sine, logarithm : LREAL;
END_VAR
  wraps := high + 1; (* expect: Main.wraps = -2147483648 *)
  wrapsBeforeWidening := high + seven; (* expect: Main.wrapsBeforeWidening = -2147483642 *)
  wide := DINT_TO_LINT(high) + seven; (* expect: Main.wide = 2147483654 *)
  truncated := small + small; (* expect: Main.truncated = -2 *)
  promoted := octet + octet; (* expect: Main.promoted = 400 *)
  quotient := low / minusOne; (* expect: Main.quotient = -2147483648 *)
  byConstant := low / -1; (* expect: Main.byConstant = -2147483648 *)
  longQuotient := longLow / minusOne; (* expect: Main.longQuotient = -9223372036854775808 *)
  rest := low MOD minusOne; (* expect: Main.rest = 0 *)
  towardZero := -seven / 2; (* expect: Main.towardZero = -3 *)
  dividendSign := -seven MOD 4; (* expect: Main.dividendSign = -3 *)
  divisorSign := seven MOD -4; (* expect: Main.divisorSign = 3 *)
  modZero := seven MOD zero; (* expect: Main.modZero = 0 *)
  unsignedHalf := big / 2; (* expect: Main.unsignedHalf = 2147483647 *)
  unsignedRest := huge MOD 10; (* expect: Main.unsignedRest = 5 *)
  across := big > minusOne; (* expect: Main.across = TRUE *)
  notSame := big = minusOne; (* expect: Main.notSame = FALSE *)
  acrossLong := huge > longLow; (* expect: Main.acrossLong = TRUE *)
  magnitude := ABS(-seven); (* expect: Main.magnitude = 7 *)
  lowMagnitude := ABS(low); (* expect: Main.lowMagnitude = -2147483648 *)
  larger := MAX(big, 5); (* expect: Main.larger = 4294967295 *)
  limited := LIMIT(0, minusOne, 5); (* expect: Main.limited = 0 *)
  picked := MUX(2, 10, 20, seven); (* expect: Main.picked = 7 *)
  selected := SEL(seven > 0, 1, 2); (* expect: Main.selected = 2 *)
  negationFirst := -two ** 2; (* expect: Main.negationFirst = 4 *)
  powerFromLeft := two ** 3 ** 2; (* expect: Main.powerFromLeft = 64 *)
  productFirst := 1 + seven * 2 MOD 4; (* expect: Main.productFirst = 3 *)
  andBeforeXor := TRUE XOR seven > 0 AND zero > 0; (* expect: Main.andBeforeXor = TRUE *)
  xorBeforeOr := seven > 0 OR TRUE XOR TRUE; (* expect: Main.xorBeforeOr = TRUE *)
  orderFirst := seven > 0 = zero < 1; (* expect: Main.orderFirst = TRUE *)
  unorderedLess := nothing / nothing <= two; (* expect: Main.unorderedLess = FALSE *)
  unorderedNot := NOT (nothing / nothing > two); (* expect: Main.unorderedNot = TRUE *)
  unorderedDiffers := nothing / nothing <> nothing / nothing; (* expect: Main.unorderedDiffers = TRUE *)
  root := SQRT(two); (* expect: Main.root = 1.4142135623730951 *)
  sine := SIN(two); (* expect: Main.sine ~ 0.9092974268256817 1e-15 *)
  logarithm := LOG(two * 500); (* expect: Main.logarithm ~ 3 1e-15 *)
END_PROGRAM
