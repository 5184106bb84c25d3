(* Loops short enough to be written out: EXIT, CONTINUE, rows and columns, and a fault in a late pass. *)
(* exit: 3 *) (* stderr: The index 5 is outside *)
(* expect: Main.found = 3 *) (* expect: Main.odd = 16 *) (* expect: Main.trace = 36 *)
(* expect: Main.k = 5 *) (* expect: Main.sum = 26 *)
PROGRAM Main
VAR
  a : ARRAY[1..4] OF INT := [5, 6, 7, 8];
  grid : ARRAY[-20..20, 1..3] OF SINT;
  found, odd, trace, sum, row, k : INT;
END_VAR
  FOR found := 1 TO 4 DO
    IF a[found] = 7 THEN EXIT; END_IF;
  END_FOR;
  FOR k := 8 TO 1 BY -1 DO
    IF k MOD 2 = 0 THEN CONTINUE; END_IF;
    odd := odd + k;
  END_FOR;
  FOR row := -20 TO 20 DO
    FOR k := 1 TO 3 DO grid[row, k] := INT_TO_SINT(row + k); END_FOR;
  END_FOR;
  trace := grid[-20, 1] + grid[20, 3] + grid[19, 2] + grid[10, 1];
  FOR k := 1 TO 6 DO sum := sum + a[k]; END_FOR;
END_PROGRAM
