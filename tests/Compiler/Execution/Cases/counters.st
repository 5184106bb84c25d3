(* Every counter and latch, by both sets of pin names. *)
PROGRAM Main
VAR
  up : CTU; down : CTD; both : CTUD;
  upInt : CTU_INT; downInt : CTD_INT; bothInt : CTUD_INT;
  upDint : CTU_DINT; downDint : CTD_DINT; bothDint : CTUD_DINT;
  upUdint : CTU_UDINT; downUdint : CTD_UDINT; bothUdint : CTUD_UDINT;
  upLint : CTU_LINT; downLint : CTD_LINT; bothLint : CTUD_LINT;
  upUlint : CTU_ULINT; downUlint : CTD_ULINT; bothUlint : CTUD_ULINT;
  setWins : SR; resetWins : RS;
  ints : ARRAY[1..12] OF INT;
  bools : ARRAY[1..14] OF BOOL;
  dints : ARRAY[1..6] OF DINT;
  udints : ARRAY[1..6] OF UDINT;
  lints : ARRAY[1..6] OF LINT;
  ulints : ARRAY[1..6] OF ULINT;
END_VAR
  up(CU := FALSE, R := TRUE, PV := 1); up(CU := TRUE, R := FALSE); up();
  ints[1] := SEL(up.Q, 0, up.CV); (* expect: Main.ints[1] = 1 *)
  down(CD := FALSE, LD := TRUE, PV := 3); down(CD := TRUE, LD := FALSE); down();
  ints[2] := SEL(down.Q, down.CV, 0); (* expect: Main.ints[2] = 2 *)
  both(CU := FALSE, R := FALSE, LD := TRUE, PV := 32767);
  both(CU := TRUE, LD := FALSE);
  ints[3] := SEL(both.QU, 0, both.CV); (* expect: Main.ints[3] = 32767 *)
  both(R := TRUE, LD := TRUE);
  bools[1] := both.QD; (* expect: Main.bools[1] = TRUE *)
  up(CU := FALSE, RESET := TRUE, PV := 1); up(CU := TRUE, RESET := FALSE); up();
  ints[4] := SEL(up.Q, 0, up.CV); (* expect: Main.ints[4] = 1 *)
  down(CD := FALSE, LOAD := TRUE, PV := 3); down(CD := TRUE, LOAD := FALSE); down();
  ints[5] := SEL(down.Q, down.CV, 0); (* expect: Main.ints[5] = 2 *)
  both(CU := FALSE, RESET := FALSE, LOAD := TRUE, PV := 32767);
  both(CU := TRUE, LOAD := FALSE);
  ints[6] := SEL(both.QU, 0, both.CV); (* expect: Main.ints[6] = 32767 *)
  both(RESET := TRUE, LOAD := TRUE);
  bools[2] := both.QD; (* expect: Main.bools[2] = TRUE *)
  upInt(CU := FALSE, R := TRUE, PV := 1); upInt(CU := TRUE, R := FALSE); upInt();
  ints[7] := SEL(upInt.Q, 0, upInt.CV); (* expect: Main.ints[7] = 1 *)
  downInt(CD := FALSE, LD := TRUE, PV := 3); downInt(CD := TRUE, LD := FALSE); downInt();
  ints[8] := SEL(downInt.Q, downInt.CV, 0); (* expect: Main.ints[8] = 2 *)
  bothInt(CU := FALSE, R := FALSE, LD := TRUE, PV := 32767);
  bothInt(CU := TRUE, LD := FALSE);
  ints[9] := SEL(bothInt.QU, 0, bothInt.CV); (* expect: Main.ints[9] = 32767 *)
  bothInt(R := TRUE, LD := TRUE);
  bools[3] := bothInt.QD; (* expect: Main.bools[3] = TRUE *)
  upInt(CU := FALSE, RESET := TRUE, PV := 1); upInt(CU := TRUE, RESET := FALSE); upInt();
  ints[10] := SEL(upInt.Q, 0, upInt.CV); (* expect: Main.ints[10] = 1 *)
  downInt(CD := FALSE, LOAD := TRUE, PV := 3); downInt(CD := TRUE, LOAD := FALSE); downInt();
  ints[11] := SEL(downInt.Q, downInt.CV, 0); (* expect: Main.ints[11] = 2 *)
  bothInt(CU := FALSE, RESET := FALSE, LOAD := TRUE, PV := 32767);
  bothInt(CU := TRUE, LOAD := FALSE);
  ints[12] := SEL(bothInt.QU, 0, bothInt.CV); (* expect: Main.ints[12] = 32767 *)
  bothInt(RESET := TRUE, LOAD := TRUE);
  bools[4] := bothInt.QD; (* expect: Main.bools[4] = TRUE *)
  upDint(CU := FALSE, R := TRUE, PV := 1); upDint(CU := TRUE, R := FALSE); upDint();
  dints[1] := SEL(upDint.Q, 0, upDint.CV); (* expect: Main.dints[1] = 1 *)
  downDint(CD := FALSE, LD := TRUE, PV := 3); downDint(CD := TRUE, LD := FALSE); downDint();
  dints[2] := SEL(downDint.Q, downDint.CV, 0); (* expect: Main.dints[2] = 2 *)
  bothDint(CU := FALSE, R := FALSE, LD := TRUE, PV := 2147483647);
  bothDint(CU := TRUE, LD := FALSE);
  dints[3] := SEL(bothDint.QU, 0, bothDint.CV); (* expect: Main.dints[3] = 2147483647 *)
  bothDint(R := TRUE, LD := TRUE);
  bools[5] := bothDint.QD; (* expect: Main.bools[5] = TRUE *)
  upDint(CU := FALSE, RESET := TRUE, PV := 1); upDint(CU := TRUE, RESET := FALSE); upDint();
  dints[4] := SEL(upDint.Q, 0, upDint.CV); (* expect: Main.dints[4] = 1 *)
  downDint(CD := FALSE, LOAD := TRUE, PV := 3); downDint(CD := TRUE, LOAD := FALSE); downDint();
  dints[5] := SEL(downDint.Q, downDint.CV, 0); (* expect: Main.dints[5] = 2 *)
  bothDint(CU := FALSE, RESET := FALSE, LOAD := TRUE, PV := 2147483647);
  bothDint(CU := TRUE, LOAD := FALSE);
  dints[6] := SEL(bothDint.QU, 0, bothDint.CV); (* expect: Main.dints[6] = 2147483647 *)
  bothDint(RESET := TRUE, LOAD := TRUE);
  bools[6] := bothDint.QD; (* expect: Main.bools[6] = TRUE *)
  upUdint(CU := FALSE, R := TRUE, PV := 1); upUdint(CU := TRUE, R := FALSE); upUdint();
  udints[1] := SEL(upUdint.Q, 0, upUdint.CV); (* expect: Main.udints[1] = 1 *)
  downUdint(CD := FALSE, LD := TRUE, PV := 3); downUdint(CD := TRUE, LD := FALSE); downUdint();
  udints[2] := SEL(downUdint.Q, downUdint.CV, 0); (* expect: Main.udints[2] = 2 *)
  bothUdint(CU := FALSE, R := FALSE, LD := TRUE, PV := 4294967295);
  bothUdint(CU := TRUE, LD := FALSE);
  udints[3] := SEL(bothUdint.QU, 0, bothUdint.CV); (* expect: Main.udints[3] = 4294967295 *)
  bothUdint(R := TRUE, LD := TRUE);
  bools[7] := bothUdint.QD; (* expect: Main.bools[7] = TRUE *)
  upUdint(CU := FALSE, RESET := TRUE, PV := 1); upUdint(CU := TRUE, RESET := FALSE); upUdint();
  udints[4] := SEL(upUdint.Q, 0, upUdint.CV); (* expect: Main.udints[4] = 1 *)
  downUdint(CD := FALSE, LOAD := TRUE, PV := 3); downUdint(CD := TRUE, LOAD := FALSE); downUdint();
  udints[5] := SEL(downUdint.Q, downUdint.CV, 0); (* expect: Main.udints[5] = 2 *)
  bothUdint(CU := FALSE, RESET := FALSE, LOAD := TRUE, PV := 4294967295);
  bothUdint(CU := TRUE, LOAD := FALSE);
  udints[6] := SEL(bothUdint.QU, 0, bothUdint.CV); (* expect: Main.udints[6] = 4294967295 *)
  bothUdint(RESET := TRUE, LOAD := TRUE);
  bools[8] := bothUdint.QD; (* expect: Main.bools[8] = TRUE *)
  upLint(CU := FALSE, R := TRUE, PV := 1); upLint(CU := TRUE, R := FALSE); upLint();
  lints[1] := SEL(upLint.Q, 0, upLint.CV); (* expect: Main.lints[1] = 1 *)
  downLint(CD := FALSE, LD := TRUE, PV := 3); downLint(CD := TRUE, LD := FALSE); downLint();
  lints[2] := SEL(downLint.Q, downLint.CV, 0); (* expect: Main.lints[2] = 2 *)
  bothLint(CU := FALSE, R := FALSE, LD := TRUE, PV := 9223372036854775807);
  bothLint(CU := TRUE, LD := FALSE);
  lints[3] := SEL(bothLint.QU, 0, bothLint.CV); (* expect: Main.lints[3] = 9223372036854775807 *)
  bothLint(R := TRUE, LD := TRUE);
  bools[9] := bothLint.QD; (* expect: Main.bools[9] = TRUE *)
  upLint(CU := FALSE, RESET := TRUE, PV := 1); upLint(CU := TRUE, RESET := FALSE); upLint();
  lints[4] := SEL(upLint.Q, 0, upLint.CV); (* expect: Main.lints[4] = 1 *)
  downLint(CD := FALSE, LOAD := TRUE, PV := 3); downLint(CD := TRUE, LOAD := FALSE); downLint();
  lints[5] := SEL(downLint.Q, downLint.CV, 0); (* expect: Main.lints[5] = 2 *)
  bothLint(CU := FALSE, RESET := FALSE, LOAD := TRUE, PV := 9223372036854775807);
  bothLint(CU := TRUE, LOAD := FALSE);
  lints[6] := SEL(bothLint.QU, 0, bothLint.CV); (* expect: Main.lints[6] = 9223372036854775807 *)
  bothLint(RESET := TRUE, LOAD := TRUE);
  bools[10] := bothLint.QD; (* expect: Main.bools[10] = TRUE *)
  upUlint(CU := FALSE, R := TRUE, PV := 1); upUlint(CU := TRUE, R := FALSE); upUlint();
  ulints[1] := SEL(upUlint.Q, 0, upUlint.CV); (* expect: Main.ulints[1] = 1 *)
  downUlint(CD := FALSE, LD := TRUE, PV := 3); downUlint(CD := TRUE, LD := FALSE); downUlint();
  ulints[2] := SEL(downUlint.Q, downUlint.CV, 0); (* expect: Main.ulints[2] = 2 *)
  bothUlint(CU := FALSE, R := FALSE, LD := TRUE, PV := 18446744073709551615);
  bothUlint(CU := TRUE, LD := FALSE);
  ulints[3] := SEL(bothUlint.QU, 0, bothUlint.CV); (* expect: Main.ulints[3] = 18446744073709551615 *)
  bothUlint(R := TRUE, LD := TRUE);
  bools[11] := bothUlint.QD; (* expect: Main.bools[11] = TRUE *)
  upUlint(CU := FALSE, RESET := TRUE, PV := 1); upUlint(CU := TRUE, RESET := FALSE); upUlint();
  ulints[4] := SEL(upUlint.Q, 0, upUlint.CV); (* expect: Main.ulints[4] = 1 *)
  downUlint(CD := FALSE, LOAD := TRUE, PV := 3); downUlint(CD := TRUE, LOAD := FALSE); downUlint();
  ulints[5] := SEL(downUlint.Q, downUlint.CV, 0); (* expect: Main.ulints[5] = 2 *)
  bothUlint(CU := FALSE, RESET := FALSE, LOAD := TRUE, PV := 18446744073709551615);
  bothUlint(CU := TRUE, LOAD := FALSE);
  ulints[6] := SEL(bothUlint.QU, 0, bothUlint.CV); (* expect: Main.ulints[6] = 18446744073709551615 *)
  bothUlint(RESET := TRUE, LOAD := TRUE);
  bools[12] := bothUlint.QD; (* expect: Main.bools[12] = TRUE *)
  setWins(SET1 := TRUE, RESET := TRUE); resetWins(SET := TRUE, RESET1 := FALSE);
  bools[13] := setWins.Q1 AND resetWins.Q1; (* expect: Main.bools[13] = TRUE *)
  setWins(SET1 := FALSE); resetWins(RESET1 := TRUE);
  bools[14] := setWins.Q1 OR resetWins.Q1; (* expect: Main.bools[14] = FALSE *)
END_PROGRAM
