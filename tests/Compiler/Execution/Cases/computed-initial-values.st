(* An initial value that is computed comes after those that it reads, wherever they are declared. *)
FUNCTION_BLOCK Station
VAR_OUTPUT turn, reach : DINT; END_VAR
METHOD FB_init : BOOL
VAR_INPUT bInitRetains, bInCopyCode : BOOL; next : POINTER TO Station; END_VAR
  started := started + 1;
  turn := started;
  reach := WIDTH;
END_METHOD
END_FUNCTION_BLOCK

FUNCTION Area : DINT Area := WIDTH * HEIGHT; END_FUNCTION
FUNCTION Twice : DINT VAR_INPUT x : DINT; END_VAR Twice := 2 * x; END_FUNCTION

FUNCTION Locally : DINT
VAR early : DINT := late + A; late : DINT := Twice(10); END_VAR
VAR CONSTANT A : DINT := B + 1; B : DINT := Twice(1); END_VAR
  Locally := early;
END_FUNCTION

PROGRAM Main
VAR
  fromGlobal : DINT := WIDTH; (* expect: Main.fromGlobal = 6 *)
  fromMember : DINT := OWN + 1; (* expect: Main.fromMember = 9 *)
  fromTable : DINT := TABLE[2]; (* expect: Main.fromTable = 14 *)
  local : DINT;
END_VAR
VAR CONSTANT OWN : DINT := Twice(4); END_VAR
  local := Locally(); (* expect: Main.local = 23 *)
END_PROGRAM

VAR_GLOBAL
  first : Station(next := ADR(second)); (* expect: first.turn = 1 *) (* expect: first.reach = 6 *)
  second : Station(next := 0); (* expect: second.turn = 2 *)
  started : DINT;
  label : STRING := NAME; (* expect: label = 'Cell 24' *)
END_VAR
VAR_GLOBAL CONSTANT
  NAME : STRING := CONCAT('Cell ', TO_STRING(SIZE));
  SIZE : DINT := Area();
  TABLE : ARRAY[1..2] OF DINT := [1, Twice(7)];
  WIDTH : DINT := HEIGHT + 2;
  HEIGHT : DINT := Twice(2);
END_VAR
