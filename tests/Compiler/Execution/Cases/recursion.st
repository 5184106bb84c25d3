(* Recursion through an interface has locals of its own on each level, and is a fault when it goes too deep. *)
(* exit: 3 *) (* stderr: 256 calls deep *) (* expect: Main.sum = 55 *)
INTERFACE ISum
METHOD UpTo : DINT VAR_INPUT n : DINT; END_VAR END_METHOD
END_INTERFACE

FUNCTION_BLOCK Summer IMPLEMENTS ISum
VAR_INPUT next : ISum; END_VAR
METHOD UpTo : DINT
VAR_INPUT n : DINT; END_VAR
VAR kept : ARRAY[0..0] OF DINT; END_VAR
  kept[0] := n;
  IF n > 0 THEN UpTo := next.UpTo(n - 1) + kept[0]; END_IF;
END_METHOD
END_FUNCTION_BLOCK

PROGRAM Main
VAR summer : Summer; sum : DINT; END_VAR
  summer.next := summer;
  sum := summer.UpTo(10);
  sum := summer.UpTo(100000);
END_PROGRAM
