(* Properties and queries through an array of interfaces. *)
(* expect: Main.was = TRUE *)
(* expect: Main.a = 15 *)
(* expect: Main.ok = TRUE *)
(* expect: Main.ok2 = TRUE *)
(* expect: Main.b = 3 *)
INTERFACE IValue EXTENDS __SYSTEM.IQueryInterface
PROPERTY Value : INT GET END_GET SET END_SET END_PROPERTY
END_INTERFACE
INTERFACE IReset EXTENDS __SYSTEM.IQueryInterface METHOD Reset END_METHOD END_INTERFACE
FUNCTION_BLOCK ABSTRACT Base IMPLEMENTS IValue
VAR v : INT := 1; END_VAR
PROPERTY PUBLIC Value : INT GET Value := v * Gain(); END_GET SET THIS^.v := Value; END_SET END_PROPERTY
METHOD PROTECTED ABSTRACT Gain : INT END_METHOD
END_FUNCTION_BLOCK
FUNCTION_BLOCK FINAL Leaf EXTENDS Base IMPLEMENTS IReset
METHOD PROTECTED Gain : INT Gain := 3; END_METHOD
METHOD Reset v := 0; END_METHOD
END_FUNCTION_BLOCK
PROGRAM Main
VAR l : ARRAY[1..2] OF Leaf; i : ARRAY[1..2] OF IValue := [l[1], l[2]]; r : IReset; p : POINTER TO Leaf;
a, b : INT; was, ok, ok2 : BOOL; END_VAR
was := r = 0; i[2].Value := i[1].Value + 2; a := l[2].Value;
ok := __QUERYINTERFACE(i[2], r); IF r <> 0 THEN r.Reset(); END_IF
ok2 := __QUERYPOINTER(i[1], p); b := i[2].Value + p^.Value;
END_PROGRAM
