(* A copy takes the members of the declared type, and leaves the target what it is. *)
TYPE Flags : STRUCT id : DINT; ready : BIT; END_STRUCT END_TYPE
TYPE MoreFlags EXTENDS Flags : STRUCT busy : BIT; extra : INT; END_STRUCT END_TYPE

FUNCTION_BLOCK Pump
VAR_INPUT rate : DINT; END_VAR
METHOD Kind : INT Kind := 1; END_METHOD
METHOD Ask : INT Ask := Kind(); END_METHOD
METHOD CopyTo VAR_IN_OUT other : Pump; END_VAR other := THIS^; END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK DosingPump EXTENDS Pump
VAR_OUTPUT dose : DINT := 8; END_VAR
METHOD Kind : INT Kind := 2; END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK Keeper
VAR_INPUT kept : Pump; END_VAR
END_FUNCTION_BLOCK

FUNCTION KindOfCopy : INT VAR_INPUT copy : Pump; END_VAR KindOfCopy := copy.Ask(); END_FUNCTION
FUNCTION Result : Pump VAR_IN_OUT from : Pump; END_VAR Result := from; END_FUNCTION
FUNCTION Give VAR_IN_OUT from : Pump; END_VAR VAR_OUTPUT given : Pump; END_VAR given := from; END_FUNCTION
FUNCTION SetFlags VAR_IN_OUT into, from : Flags; END_VAR into := from; END_FUNCTION

PROGRAM Main
VAR
  dosing, target : DosingPump; plain, returned, output : Pump; row : ARRAY[1..2] OF Pump; holder : Keeper;
  any : REFERENCE TO Pump; kinds : ARRAY[1..7] OF INT;
  few : Flags := (id := 3, ready := TRUE); many : MoreFlags := (busy := TRUE, extra := 9);
END_VAR
  dosing.rate := 40;
  any REF= dosing;
  dosing.CopyTo(plain);
  kinds[1] := plain.Ask(); (* expect: Main.kinds[1] = 1 *) (* expect: Main.plain.rate = 40 *)
  plain.CopyTo(target);
  kinds[2] := target.Ask(); (* expect: Main.kinds[2] = 2 *) (* expect: Main.target.dose = 8 *)
  kinds[3] := KindOfCopy(any); (* expect: Main.kinds[3] = 1 *)
  holder(kept := any);
  kinds[4] := holder.kept.Ask(); (* expect: Main.kinds[4] = 1 *)
  returned := Result(dosing);
  kinds[5] := returned.Ask(); (* expect: Main.kinds[5] = 1 *)
  Give(from := dosing, given => output);
  kinds[6] := output.Ask(); (* expect: Main.kinds[6] = 1 *)
  row[1] := SEL(TRUE, plain, any);
  kinds[7] := row[1].Ask(); (* expect: Main.kinds[7] = 1 *)

  SetFlags(many, few); (* expect: Main.many.id = 3 *) (* expect: Main.many.ready = TRUE *)
  (* expect: Main.many.busy = TRUE *) (* expect: Main.many.extra = 9 *)
END_PROGRAM
