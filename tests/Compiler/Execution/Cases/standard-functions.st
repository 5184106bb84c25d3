(* Extensible and formal calls, wide strings, text forms, and a user's own functions of standard names. *)
FUNCTION DAY_OF_WEEK : INT VAR_INPUT n : INT; END_VAR DAY_OF_WEEK := n + 1; END_FUNCTION
FUNCTION MEMSET : INT VAR_INPUT n : INT; END_VAR MEMSET := n * 2; END_FUNCTION
PROGRAM Main
VAR
  n : INT := 5; x : LREAL := -2.75; s : STRING := 'abc'; w : WSTRING := "äßc";
  ints : ARRAY[1..13] OF INT;
  words : ARRAY[1..2] OF WORD;
  bools : ARRAY[1..5] OF BOOL;
  bytes : ARRAY[1..2] OF BYTE;
  dints : ARRAY[1..1] OF DINT;
  lreals : ARRAY[1..2] OF LREAL;
  strings : ARRAY[1..22] OF STRING;
END_VAR
  ints[1] := ADD(n, 2, 3, 4); (* expect: Main.ints[1] = 14 *)
  ints[2] := MUL(IN1 := n, IN2 := 2, IN3 := 3); (* expect: Main.ints[2] = 30 *)
  words[1] := AND(WORD#16#FF, 16#3C, 16#0F); (* expect: Main.words[1] = 12 *)
  ints[3] := MIN(n, 9, -2, 4); (* expect: Main.ints[3] = -2 *)
  ints[4] := MAX(n, 9, -2); (* expect: Main.ints[4] = 9 *)
  bools[1] := GT(9, n, 1); (* expect: Main.bools[1] = TRUE *)
  bools[2] := GT(9, n, 5); (* expect: Main.bools[2] = FALSE *)
  bools[3] := EQ(5, n, 5); (* expect: Main.bools[3] = TRUE *)
  ints[5] := MUX(K := n - 3, IN0 := 1, IN1 := 2, IN2 := 3, IN3 := 4); (* expect: Main.ints[5] = 3 *)
  ints[6] := LIMIT(MX := 3, IN := n, MN := 0); (* expect: Main.ints[6] = 3 *)
  ints[7] := SEL(IN1 := 1, IN0 := 2, G := n > 0); (* expect: Main.ints[7] = 1 *)
  bytes[1] := ROR(N := 1, IN := BYTE#3); (* expect: Main.bytes[1] = 129 *)
  ints[8] := TRUNC_INT(x); (* expect: Main.ints[8] = -2 *)
  dints[1] := LREAL_TRUNC_DINT(x); (* expect: Main.dints[1] = -2 *)
  ints[9] := LREAL_TO_INT(x + 0.25); (* expect: Main.ints[9] = -2 *)
  lreals[1] := ATAN2(Y := n, X := -n); (* expect: Main.lreals[1] = 2.356194490192345 *)
  lreals[2] := EXPT(x, 3); (* expect: Main.lreals[2] = -20.796875 *)
  strings[1] := CONCAT(s, '-', s); (* expect: Main.strings[1] = 'abc-abc' *)
  strings[2] := MID(P := 2, L := 9, IN := s); (* expect: Main.strings[2] = 'bc' *)
  strings[3] := REPLACE(IN1 := s, IN2 := 'xy', L := 1, P := 2); (* expect: Main.strings[3] = 'axyc' *)
  strings[4] := LEFT(STR := s, SIZE := -1); (* expect: Main.strings[4] = '' *)
  ints[10] := WLEN(w); (* expect: Main.ints[10] = 3 *)
  ints[11] := WFIND(w, "ß"); (* expect: Main.ints[11] = 2 *)
  strings[5] := TO_STRING(WCONCAT(WLEFT(w, 1), WRIGHT(w, 1))); (* expect: Main.strings[5] = 'äc' *)
  strings[6] := WSTRING_TO_STRING(WINSERT(WDELETE(w, 1, 1), "-", 1)); (* expect: Main.strings[6] = 'ß-c' *)
  bools[4] := s < 'abd' AND s > 'ab' AND s > 'B'; (* expect: Main.bools[4] = TRUE *)
  bools[5] := w > "z"; (* expect: Main.bools[5] = TRUE *)
  strings[7] := MAX(s, 'b'); (* expect: Main.strings[7] = 'b' *)
  bytes[2] := CHAR_TO_BYTE(STRING_TO_CHAR(s)); (* expect: Main.bytes[2] = 97 *)
  words[2] := WCHAR_TO_WORD(WSTRING_TO_WCHAR(w)); (* expect: Main.words[2] = 228 *)
  strings[8] := CHAR_TO_STRING(WCHAR_TO_CHAR(WCHAR#"A")); (* expect: Main.strings[8] = 'A' *)
  ints[12] := DAY_OF_WEEK(n); (* expect: Main.ints[12] = 6 *)
  ints[13] := MEMSET(n); (* expect: Main.ints[13] = 10 *)
  strings[9] := BOOL_TO_STRING(WSTRING_TO_BOOL("TRUE")); (* expect: Main.strings[9] = 'TRUE' *)
  strings[10] := SINT_TO_STRING(WSTRING_TO_SINT("-128")); (* expect: Main.strings[10] = '-128' *)
  strings[11] := INT_TO_STRING(WSTRING_TO_INT("-32768")); (* expect: Main.strings[11] = '-32768' *)
  strings[12] := DINT_TO_STRING(WSTRING_TO_DINT("-2147483648")); (* expect: Main.strings[12] = '-2147483648' *)
  strings[13] := LINT_TO_STRING(WSTRING_TO_LINT("-9223372036854775808"));
  (* expect: Main.strings[13] = '-9223372036854775808' *)
  strings[14] := ULINT_TO_STRING(WSTRING_TO_ULINT("18446744073709551615"));
  (* expect: Main.strings[14] = '18446744073709551615' *)
  strings[15] := LWORD_TO_STRING(WSTRING_TO_LWORD("18446744073709551615"));
  (* expect: Main.strings[15] = '18446744073709551615' *)
  strings[16] := UDINT_TO_STRING(WSTRING_TO_UDINT("4294967295")); (* expect: Main.strings[16] = '4294967295' *)
  strings[17] := TIME_TO_STRING(WSTRING_TO_TIME("T#1d2h3m4s5ms")); (* expect: Main.strings[17] = 'T#1d2h3m4s5ms' *)
  strings[18] := LTIME_TO_STRING(WSTRING_TO_LTIME("LTIME#1s2ms3us4ns"));
  (* expect: Main.strings[18] = 'LTIME#1s2ms3us4ns' *)
  strings[19] := DATE_TO_STRING(WSTRING_TO_DATE("D#2024-02-29")); (* expect: Main.strings[19] = 'D#2024-02-29' *)
  strings[20] := TOD_TO_STRING(WSTRING_TO_TOD("TOD#01:02:03.004")); (* expect: Main.strings[20] = 'TOD#01:02:03.004' *)
  strings[21] := DT_TO_STRING(WSTRING_TO_DT("DT#2106-02-07-06:28:15"));
  (* expect: Main.strings[21] = 'DT#2106-02-07-06:28:15' *)
  strings[22] := LREAL_TO_STRING(WSTRING_TO_LREAL("-0.1")); (* expect: Main.strings[22] = '-0.1' *)
END_PROGRAM
