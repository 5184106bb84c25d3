(* Lanes of a checkweigher: a median against spikes, running statistics, and a class for each pack. *)
TYPE Verdict : (Light, Good, Heavy); END_TYPE
TYPE Tally : STRUCT count : DINT; mean, spread : LREAL; classes : ARRAY[0..2] OF DINT; END_STRUCT END_TYPE

FUNCTION Median : REAL
VAR_INPUT values : ARRAY[0..8] OF REAL; END_VAR
VAR i, j : INT; held : REAL; END_VAR
  FOR i := 1 TO 8 DO
    held := values[i];
    j := i - 1;
    WHILE j >= 0 AND_THEN values[j] > held DO
      values[j + 1] := values[j];
      j := j - 1;
    END_WHILE;
    values[j + 1] := held;
  END_FOR;
  Median := values[4];
END_FUNCTION

FUNCTION_BLOCK Lane
VAR_INPUT counts : DINT; END_VAR
VAR_OUTPUT verdict : Verdict; tally : Tally; END_VAR
VAR recent : ARRAY[0..8] OF REAL; next : INT; grams : REAL; offset : LREAL; END_VAR
  recent[next] := DINT_TO_REAL(counts) * 0.125 + 480;
  next := (next + 1) MOD 9;
  grams := Median(recent);
  IF grams < 495 THEN verdict := Light; ELSIF grams > 505 THEN verdict := Heavy; ELSE verdict := Good; END_IF;
  IF tally.count >= 1000 THEN tally.count := 0; tally.spread := 0; END_IF;
  tally.count := tally.count + 1;
  offset := grams - tally.mean;
  tally.mean := tally.mean + offset / tally.count;
  tally.spread := tally.spread + offset * (grams - tally.mean);
  tally.classes[verdict] := tally.classes[verdict] + 1;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  lanes : ARRAY[1..6] OF Lane;
  i : INT;
  scans, check : DINT;
END_VAR
  scans := scans + 1;
  FOR i := 1 TO 6 DO
    lanes[i](counts := ((scans MOD 1000) * 67 + i * 29) MOD 331);
    check := check + (lanes[i].tally.classes[1] AND 7)
      + LREAL_TO_DINT(SQRT(ABS(lanes[i].tally.spread) / lanes[i].tally.count));
  END_FOR;
  check := check MOD 1000003;
END_PROGRAM
