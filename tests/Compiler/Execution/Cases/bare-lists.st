(* A list of initial values needs no brackets inside a struct value either. *)
TYPE Row : STRUCT cells : ARRAY[1..4] OF INT; id : INT; END_STRUCT END_TYPE
TYPE Sheet : STRUCT rows : ARRAY[1..2] OF Row; END_STRUCT END_TYPE

PROGRAM Main
VAR
  repeated : Row := (cells := 4(7), id := 1); (* expect: Main.repeated.cells[4] = 7 *)
  listed : Row := (cells := 1, 2(5), 9, id := 2); (* expect: Main.listed.cells[3] = 5 *)
  (* expect: Main.listed.cells[4] = 9 *) (* expect: Main.listed.id = 2 *)
  both : ARRAY[1..2] OF Row := [2(cells := 3(6), 8)]; (* expect: Main.both[2].cells[4] = 8 *)
  nested : Sheet := (rows := 2((cells := 4(3)))); (* expect: Main.nested.rows[2].cells[4] = 3 *)
  grid : ARRAY[1..2] OF ARRAY[1..3] OF INT := [2(3(4))]; (* expect: Main.grid[2][3] = 4 *)
END_VAR
END_PROGRAM
