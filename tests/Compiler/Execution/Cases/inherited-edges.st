(* An inherited edge lasts for one call, before and after SUPER^(), and without it. *)
(* run: --cycles 9 *)
FUNCTION_BLOCK Gate
VAR_INPUT open : BOOL R_EDGE; close : BOOL F_EDGE; END_VAR
VAR_OUTPUT inBase : INT; END_VAR
  inBase := inBase + TO_INT(open) + 10 * TO_INT(close);
END_FUNCTION_BLOCK

FUNCTION_BLOCK Alone EXTENDS Gate
VAR_OUTPUT seen : INT; END_VAR
  seen := seen + TO_INT(THIS^.open) + 10 * TO_INT(close);
  open := FALSE;
END_FUNCTION_BLOCK

FUNCTION_BLOCK Around EXTENDS Gate
VAR_OUTPUT before, after : INT; END_VAR
  before := before + TO_INT(open) + 10 * TO_INT(close);
  SUPER^();
  after := after + TO_INT(open) + 10 * TO_INT(close);
END_FUNCTION_BLOCK

FUNCTION_BLOCK Third EXTENDS Around
VAR_OUTPUT outermost : INT; END_VAR
  outermost := outermost + TO_INT(open) + 10 * TO_INT(close);
  SUPER^();
END_FUNCTION_BLOCK

PROGRAM Main
VAR alone : Alone; around : Around; third : Third; any : REFERENCE TO Gate; scan : INT; level : BOOL; END_VAR
  scan := scan + 1;
  level := scan = 2 OR (scan >= 4 AND scan <= 6);
  alone(open := level, close := level); (* expect: Main.alone.seen = 22 *) (* expect: Main.alone.inBase = 0 *)
  around(open := level, close := level); (* expect: Main.around.before = 22 *)
  (* expect: Main.around.inBase = 22 *) (* expect: Main.around.after = 22 *)
  any REF= third;
  any(open := level, close := level); (* expect: Main.third.outermost = 22 *)
  (* expect: Main.third.before = 22 *) (* expect: Main.third.inBase = 22 *)
END_PROGRAM
