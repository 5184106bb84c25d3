(* Reals round to even, saturate to 64 bits and are then truncated; times convert in their units. *)
PROGRAM Main
VAR
  half : LREAL := 0.5; vast : LREAL := 1.0E30; nothing : LREAL; big : UDINT := 4294967295; minus : INT := -1;
  huge : ULINT := 18446744073709551615; span : TIME := T#1s500ms; moment : DT := DT#2024-02-29-12:30:15;
  down, up, negative, number : INT;
  saturated, saturatedLow, zeroExtended, nanoseconds : LINT;
  thenTruncated, notANumber, cut, milliseconds : DINT;
  wrapped : USINT;
  unsignedReal, hugeReal : LREAL;
  single : REAL;
  extended, timeWraps : UDINT;
  reinterpreted : WORD;
  truth : BOOL;
  day : DATE;
  clock : TOD;
  later : DT;
END_VAR
  down := LREAL_TO_INT(half + 2); (* expect: Main.down = 2 *)
  up := LREAL_TO_INT(half + 3); (* expect: Main.up = 4 *)
  negative := LREAL_TO_INT(-half - 1); (* expect: Main.negative = -2 *)
  saturated := LREAL_TO_LINT(vast); (* expect: Main.saturated = 9223372036854775807 *)
  saturatedLow := LREAL_TO_LINT(-vast); (* expect: Main.saturatedLow = -9223372036854775808 *)
  thenTruncated := LREAL_TO_DINT(vast); (* expect: Main.thenTruncated = -1 *)
  wrapped := LREAL_TO_USINT(half * 600); (* expect: Main.wrapped = 44 *)
  notANumber := LREAL_TO_DINT(nothing / nothing); (* expect: Main.notANumber = 0 *)
  cut := TRUNC(-half * 3.8); (* expect: Main.cut = -1 *)
  unsignedReal := UDINT_TO_LREAL(big); (* expect: Main.unsignedReal = 4294967295 *)
  hugeReal := ULINT_TO_LREAL(huge); (* expect: Main.hugeReal ~ 18446744073709551615 0 *)
  single := LREAL_TO_REAL(half / 5); (* expect: Main.single = 0.1 *)
  extended := INT_TO_UDINT(minus); (* expect: Main.extended = 4294967295 *)
  reinterpreted := INT_TO_WORD(minus); (* expect: Main.reinterpreted = 65535 *)
  zeroExtended := UDINT_TO_LINT(big); (* expect: Main.zeroExtended = 4294967295 *)
  truth := INT_TO_BOOL(minus * 256); (* expect: Main.truth = TRUE *)
  number := BOOL_TO_INT(minus < 0); (* expect: Main.number = 1 *)
  milliseconds := TIME_TO_DINT(span); (* expect: Main.milliseconds = 1500 *)
  nanoseconds := LTIME_TO_LINT(TIME_TO_LTIME(span)); (* expect: Main.nanoseconds = 1500000000 *)
  timeWraps := TIME_TO_UDINT(span - T#2s); (* expect: Main.timeWraps = 4294966796 *)
  day := DT_TO_DATE(moment); (* expect: Main.day = D#2024-02-29 *)
  clock := DT_TO_TOD(moment); (* expect: Main.clock = TOD#12:30:15 *)
  later := moment + T#1h; (* expect: Main.later = DT#2024-02-29-13:30:15 *)
END_PROGRAM
