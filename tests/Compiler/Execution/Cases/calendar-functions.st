(* Dates from parts and back, for every day that a DATE holds, and the typed time functions. *)
PROGRAM Main
VAR
  y, m, d, h, mi, ms, lost : INT; s : SINT; i : UDINT; day : DATE; sum : LINT; span : TIME := T#1.5s;
  dates : ARRAY[1..16] OF DATE;
  ints : ARRAY[1..16] OF INT;
  tods : ARRAY[1..2] OF TOD;
  bools : ARRAY[1..2] OF BOOL;
  dts : ARRAY[1..4] OF DT;
  times : ARRAY[1..7] OF TIME;
  lints : ARRAY[1..3] OF LINT;
END_VAR
  y := 1970; m := 1; d := 1;
  dates[1] := CONCAT_DATE(y, m, d); (* expect: Main.dates[1] = D#1970-01-01 *)
  dates[2] := CONCAT_DATE(1970, 1, 1); (* expect: Main.dates[2] = D#1970-01-01 *)
  ints[1] := DAY_OF_WEEK(CONCAT_DATE(y, m, d)); (* expect: Main.ints[1] = 4 *)
  y := 2000; m := 2; d := 29;
  dates[3] := CONCAT_DATE(y, m, d); (* expect: Main.dates[3] = D#2000-02-29 *)
  dates[4] := CONCAT_DATE(2000, 2, 29); (* expect: Main.dates[4] = D#2000-02-29 *)
  ints[2] := DAY_OF_WEEK(CONCAT_DATE(y, m, d)); (* expect: Main.ints[2] = 2 *)
  y := 2023; m := 12; d := 31;
  dates[5] := CONCAT_DATE(y, m, d); (* expect: Main.dates[5] = D#2023-12-31 *)
  dates[6] := CONCAT_DATE(2023, 12, 31); (* expect: Main.dates[6] = D#2023-12-31 *)
  ints[3] := DAY_OF_WEEK(CONCAT_DATE(y, m, d)); (* expect: Main.ints[3] = 0 *)
  y := 2100; m := 3; d := 1;
  dates[7] := CONCAT_DATE(y, m, d); (* expect: Main.dates[7] = D#2100-03-01 *)
  dates[8] := CONCAT_DATE(2100, 3, 1); (* expect: Main.dates[8] = D#2100-03-01 *)
  ints[4] := DAY_OF_WEEK(CONCAT_DATE(y, m, d)); (* expect: Main.ints[4] = 1 *)
  y := 2106; m := 2; d := 7;
  dates[9] := CONCAT_DATE(y, m, d); (* expect: Main.dates[9] = D#2106-02-07 *)
  dates[10] := CONCAT_DATE(2106, 2, 7); (* expect: Main.dates[10] = D#2106-02-07 *)
  ints[5] := DAY_OF_WEEK(CONCAT_DATE(y, m, d)); (* expect: Main.ints[5] = 0 *)
  y := 2100; m := 2; d := 29;
  dates[11] := CONCAT_DATE(y, m, d); (* expect: Main.dates[11] = D#1970-01-01 *)
  y := 2024; m := 13; d := 1;
  dates[12] := CONCAT_DATE(y, m, d); (* expect: Main.dates[12] = D#1970-01-01 *)
  y := 2024; m := 4; d := 31;
  dates[13] := CONCAT_DATE(y, m, d); (* expect: Main.dates[13] = D#1970-01-01 *)
  y := 2106; m := 2; d := 8;
  dates[14] := CONCAT_DATE(y, m, d); (* expect: Main.dates[14] = D#1970-01-01 *)
  y := 1969; m := 12; d := 31;
  dates[15] := CONCAT_DATE(y, m, d); (* expect: Main.dates[15] = D#1970-01-01 *)
  FOR i := 0 TO 49710 DO
    day := UDINT_TO_DATE(i * 86400);
    SPLIT_DATE(day, y, m, d);
    sum := sum + (y * 372 + m * 31 + d) * (1 + DAY_OF_WEEK(day)); (* expect: Main.sum = 150763175804 *)
    IF CONCAT_DATE(y, m, d) <> day THEN lost := lost + 1; END_IF (* expect: Main.lost = 0 *)
  END_FOR
  tods[1] := CONCAT_TOD(16, 33, 12, 5); (* expect: Main.tods[1] = TOD#16:33:12.005 *)
  bools[1] := CONCAT_LTOD(16, 33, 12, 5) = LTOD#16:33:12.005; (* expect: Main.bools[1] = TRUE *)
  dts[1] := CONCAT_DT(2010, 3, 12, 12, 33, 12, 999); (* expect: Main.dts[1] = DT#2010-03-12-12:33:12 *)
  dts[2] := CONCAT_DT(2010, 3, 12, 12, 33, 12); (* expect: Main.dts[2] = DT#2010-03-12-12:33:12 *)
  dates[16] := CONCAT_DATE(DAY := 3, MONTH := 2, YEAR := 2001); (* expect: Main.dates[16] = D#2001-02-03 *)
  dts[3] := CONCAT_DATE_TOD(D#2010-03-12, TOD#12:30:01.9); (* expect: Main.dts[3] = DT#2010-03-12-12:30:01 *)
  bools[2] := CONCAT_DATE_LTOD(D#2010-03-12, LTOD#12:30:01.9) = LDT#2010-03-12-12:30:01.9;
  (* expect: Main.bools[2] = TRUE *)
  SPLIT_LDT(CONCAT_LDT(1969, 7, 20, 20, 17, 40, 250), y, m, d, h, mi, s, ms);
  ints[6] := y; (* expect: Main.ints[6] = 1969 *)
  ints[7] := m; (* expect: Main.ints[7] = 7 *)
  ints[8] := d; (* expect: Main.ints[8] = 20 *)
  ints[9] := h; (* expect: Main.ints[9] = 20 *)
  ints[10] := mi; (* expect: Main.ints[10] = 17 *)
  ints[11] := s; (* expect: Main.ints[11] = 40 *)
  ints[12] := ms; (* expect: Main.ints[12] = 250 *)
  ints[13] := DAY_OF_WEEK(CONCAT_LDT(1969, 7, 20, 20, 17, 40, 250)); (* expect: Main.ints[13] = 0 *)
  SPLIT_TOD(IN := TOD#01:02:03.004, SECOND => s, HOUR => h);
  ints[14] := h * 100 + s; (* expect: Main.ints[14] = 103 *)
  SPLIT_DT(EN := FALSE, IN := DT#2001-02-03-04:05:06, HOUR => h);
  ints[15] := h; (* expect: Main.ints[15] = 1 *)
  SPLIT_DT(EN := TRUE, IN := DT#2001-02-03-04:05:06, HOUR => h);
  ints[16] := h; (* expect: Main.ints[16] = 4 *)
  times[1] := ADD_TIME(span, T#1s); (* expect: Main.times[1] = T#2s500ms *)
  times[2] := SUB_TIME(span, T#1s); (* expect: Main.times[2] = T#500ms *)
  times[3] := MUL_TIME(span, 1.5); (* expect: Main.times[3] = T#2s250ms *)
  times[4] := DIV_TIME(span, 4); (* expect: Main.times[4] = T#375ms *)
  times[5] := SUB_DT_DT(DT#2024-03-01-00:00:00, DT#2024-02-28-23:00:00); (* expect: Main.times[5] = T#1d1h *)
  times[6] := SUB_DATE_DATE(D#2024-03-01, D#2024-02-28); (* expect: Main.times[6] = T#2d *)
  times[7] := SUB_TOD_TOD(TOD#12:00:00, TOD#11:59:58.5); (* expect: Main.times[7] = T#1s500ms *)
  dts[4] := ADD_DT_TIME(DT#2023-12-31-23:59:59, span); (* expect: Main.dts[4] = DT#2024-01-01-00:00:00 *)
  tods[2] := SUB_TOD_TIME(TOD#12:00:02.5, span); (* expect: Main.tods[2] = TOD#12:00:01 *)
  lints[1] := LTIME_TO_LINT(ADD_LTIME(LTIME#1ns, span)); (* expect: Main.lints[1] = 1500000001 *)
  lints[2] := TO_LINT(SUB_LDT_LDT(LDT#2024-01-01-00:00:01, LDT#2024-01-01-00:00:00.5));
  (* expect: Main.lints[2] = 500000000 *)
  lints[3] := TO_LINT(MUL_LTIME(LTIME#3us, 7)); (* expect: Main.lints[3] = 21000 *)
END_PROGRAM
