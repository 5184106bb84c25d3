(* An interface and a reference handed over in FB_init. *)
(* expect: Main.x = 8 *)
(* expect: Main.same = TRUE *)
INTERFACE ILog METHOD Add : BOOL VAR_INPUT n : INT; END_VAR VAR_OUTPUT total : INT; END_VAR END_METHOD END_INTERFACE
FUNCTION_BLOCK Log IMPLEMENTS ILog VAR sum : INT; END_VAR
METHOD Add : BOOL VAR_INPUT n : INT; END_VAR VAR_OUTPUT total : INT; END_VAR sum := sum + n; total := sum; END_METHOD
END_FUNCTION_BLOCK
FUNCTION_BLOCK Worker VAR sink : ILog; cell : REFERENCE TO INT; END_VAR
METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; sink : ILog; cell : REFERENCE TO INT; END_VAR
THIS^.sink := sink; THIS^.cell REF= cell;
END_METHOD
sink.Add(n := 2, total => cell);
END_FUNCTION_BLOCK
FUNCTION_BLOCK Busy EXTENDS Worker SUPER^(); SUPER^(); END_FUNCTION_BLOCK
PROGRAM Main
VAR l : Log; x : INT; w : Busy(l, x); p : POINTER TO Worker; i : ILog; same : BOOL; END_VAR
w(); p := ADR(w); p^(); i := l; same := i = w.sink; i := 0;
END_PROGRAM
