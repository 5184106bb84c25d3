(* Edges, counters and bistables. The signal is TRUE in scans 1, 3 and 5. *)
(* run: --cycles 7 *)
PROGRAM Main
VAR
  signal : BOOL; rises, falls : INT;
  rise : R_TRIG; fall : F_TRIG; up : CTU; down : CTD; setWins : SR; resetWins : RS; started : BOOL;
END_VAR
  rise(CLK := signal); fall(CLK := signal);
  rises := rises + BOOL_TO_INT(rise.Q); (* expect: Main.rises = 3 *)
  falls := falls + BOOL_TO_INT(fall.Q); (* expect: Main.falls = 3 *)
  up(CU := signal, PV := 3); (* expect: Main.up.CV = 3 *) (* expect: Main.up.Q = TRUE *)
  down(CD := signal, LD := NOT started, PV := 5); (* expect: Main.down.CV = 2 *) (* expect: Main.down.Q = FALSE *)
  setWins(S1 := TRUE, R := TRUE); (* expect: Main.setWins.Q1 = TRUE *)
  resetWins(S := TRUE, R1 := TRUE); (* expect: Main.resetWins.Q1 = FALSE *)
  signal := NOT signal;
  started := TRUE;
END_PROGRAM
