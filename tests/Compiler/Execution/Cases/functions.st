(* Locals start afresh on each call, inputs are copies, and in-outs and outputs reach the caller. *)
(* run: --cycles 2 *)
TYPE Point : STRUCT x : INT := 1; y : INT := 2; END_STRUCT END_TYPE

FUNCTION Moved : Point
VAR_INPUT from : Point; dx : INT := 10; END_VAR
  from.x := from.x + dx;
  Moved.x := from.x;
END_FUNCTION

FUNCTION Fresh : INT
VAR n : INT := 5; table : ARRAY[1..3] OF INT := [1, 2]; END_VAR
  n := n + 1;
  table[3] := table[3] + table[2];
  Fresh := n + table[3];
END_FUNCTION

FUNCTION Swap : BOOL
VAR_IN_OUT a, b : INT; END_VAR
VAR_OUTPUT sum : INT; END_VAR
VAR held : INT; END_VAR
  held := a; a := b; b := held;
  sum := a + b;
END_FUNCTION

FUNCTION Reversed : INT
VAR_INPUT a, b : INT; END_VAR
  Swap(a, b);
  Reversed := a * 10 + b;
END_FUNCTION

PROGRAM Main
VAR p, q : Point; afresh, total, digits : INT; pair : ARRAY[0..1] OF INT; END_VAR
  q := Moved(Moved(from := p), 5); (* expect: Main.q.x = 16 *) (* expect: Main.q.y = 2 *) (* expect: Main.p.x = 1 *)
  afresh := Fresh(); (* expect: Main.afresh = 8 *)
  pair[0] := 3; pair[1] := 4;
  Swap(a := pair[0], b := pair[1], sum => total); (* expect: Main.pair[0] = 4 *) (* expect: Main.total = 7 *)
  digits := Reversed(1, 2); (* expect: Main.digits = 21 *)
END_PROGRAM
