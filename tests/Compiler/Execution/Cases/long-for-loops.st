(* Loops that do end, but only after a very long time, heed the watchdog too. *)
(* exit: 3 *) (* stderr: watchdog *)
PROGRAM Main
VAR i, j, k, n : DINT; END_VAR
  FOR i := 1 TO 1000 DO FOR j := 1 TO 1000 DO FOR k := 1 TO 1000 DO n := n + k; END_FOR; END_FOR; END_FOR;
END_PROGRAM
