(* A block called by index changes its own element, which the loop also reads by a fixed index. *)
(* exit: 3 *) (* stderr: The index 23 is outside *)
(* expect: Main.seen = 60 *) (* expect: Main.i = 23 *) (* expect: Main.cells[22].history[1] = 22 *)
FUNCTION_BLOCK Cell
VAR_INPUT amount : INT; END_VAR
VAR_OUTPUT total : INT; history : ARRAY[0..2] OF INT; END_VAR
  total := total + amount;
  history[amount MOD 3] := total;
END_FUNCTION_BLOCK

PROGRAM Main
VAR cells : ARRAY[3..22] OF Cell; i, seen : INT; END_VAR
  FOR i := 3 TO 30 DO
    cells[i](amount := i);
    seen := seen + cells[20].total;
  END_FOR;
END_PROGRAM
