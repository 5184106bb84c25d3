(* Initial values reach the ends of large arrays. *)
(* expect: Main.cells[1].mark = 7 *) (* expect: Main.cells[600000].mark = 7 *) (* expect: Main.ones[99999] = 1 *)
TYPE Cell : STRUCT count : DINT; mark : DINT := 7; END_STRUCT END_TYPE

PROGRAM Main
VAR cells : ARRAY[1..600000] OF Cell; ones : ARRAY[0..99999] OF BYTE := [100000(1)]; END_VAR
END_PROGRAM
