(* A length that wraps around the address space faults at the caller's line, before anything is written. *)
(* exit: 3 *) (* stderr: memory-overrun.st(5, *) (* stderr: MEMSET *) (* expect: Main.kept = 7 *)
PROGRAM Main
VAR before : LINT; kept : LINT := 7; END_VAR
  MEMSET(ADR(kept), 0, 16#FFFF_FFFF);
END_PROGRAM
