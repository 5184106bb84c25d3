(* Each dimension is checked, also when a loop goes just one too far. *)
(* exit: 3 *) (* stderr: index 3 is outside the bounds -1..2 *) (* expect: Main.j = 3 *) (* expect: Main.n = 4 *)
PROGRAM Main
VAR grid : ARRAY[0..3, -1..2] OF INT; i, j, n : INT; END_VAR
  FOR i := 0 TO 3 DO FOR j := -1 TO 3 DO grid[i, j] := 1; n := n + 1; END_FOR; END_FOR;
END_PROGRAM
