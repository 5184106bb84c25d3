(* Values to text and back. *)
PROGRAM Main
VAR
  n : DINT := -42; x : REAL := 0.1; whole : LREAL := 3; span : TIME := T#1m5ms; big : UDINT := 4000000000;
  integerText, unsignedText, realText, wholeText, truthText, timeText : STRING;
  cutText : STRING(2);
  back : DINT;
  prefix, none : INT;
  hexadecimal : WORD;
  scientific, unfinished : LREAL;
  truth : BOOL;
  duration : TIME;
  moment : DT;
  noDate : DATE;
END_VAR
  integerText := DINT_TO_STRING(n); (* expect: Main.integerText = '-42' *)
  unsignedText := UDINT_TO_STRING(big); (* expect: Main.unsignedText = '4000000000' *)
  realText := REAL_TO_STRING(x); (* expect: Main.realText = '0.1' *)
  wholeText := LREAL_TO_STRING(whole); (* expect: Main.wholeText = '3.0' *)
  truthText := BOOL_TO_STRING(n < 0); (* expect: Main.truthText = 'TRUE' *)
  timeText := TIME_TO_STRING(span); (* expect: Main.timeText = 'T#1m5ms' *)
  cutText := DINT_TO_STRING(n); (* expect: Main.cutText = '-4' *)
  back := STRING_TO_DINT(integerText); (* expect: Main.back = -42 *)
  prefix := STRING_TO_INT(' 12 mm'); (* expect: Main.prefix = 12 *)
  hexadecimal := STRING_TO_WORD('16#F_F'); (* expect: Main.hexadecimal = 255 *)
  none := STRING_TO_INT('mm'); (* expect: Main.none = 0 *)
  scientific := STRING_TO_LREAL('-1.5e3x'); (* expect: Main.scientific = -1500 *)
  unfinished := STRING_TO_LREAL('2e'); (* expect: Main.unfinished = 2 *)
  truth := STRING_TO_BOOL('true'); (* expect: Main.truth = TRUE *)
  duration := STRING_TO_TIME('T#1h1.5s'); (* expect: Main.duration = T#1h1s500ms *)
  moment := STRING_TO_DT('DT#2024-02-29-12:30:15'); (* expect: Main.moment = DT#2024-02-29-12:30:15 *)
  noDate := STRING_TO_DATE('D#2023-02-29'); (* expect: Main.noDate = D#1970-01-01 *)
END_PROGRAM
