(* RTC starts in scan 500, and has run for 2.1 s in the last. *)
(* run: --cycles 2601 *)
PROGRAM Main
VAR scan : INT; running, stopped : RTC; END_VAR
  running(EN := scan >= 500, PDT := DT#2024-12-31-23:59:59); (* expect: Main.running.CDT = DT#2025-01-01-00:00:01 *)
  stopped(EN := scan < 500, PDT := DT#2024-12-31-23:59:59); (* expect: Main.stopped.CDT = DT#1970-01-01-00:00:00 *)
  scan := scan + 1; (* expect: Main.running.Q = TRUE *) (* expect: Main.stopped.Q = FALSE *)
END_PROGRAM
