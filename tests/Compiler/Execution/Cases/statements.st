(* WHILE, REPEAT, CASE, RETURN and JMP. *)
FUNCTION Kind : INT
VAR_INPUT n : UDINT; END_VAR
  CASE n OF
    0: Kind := 1;
    1, 3: Kind := 2;
    2000000000..3000000000: Kind := 3;
    4294967295: Kind := 4;
  ELSE
    Kind := 5;
  END_CASE;
END_FUNCTION

FUNCTION Dense : INT
VAR_INPUT n : INT; END_VAR
  CASE n OF -2: Dense := 1; -1: Dense := 2; 0..2: Dense := 3; 4: Dense := 4; 5: RETURN; 6: Dense := 6; END_CASE;
  Dense := Dense + 10;
END_FUNCTION

PROGRAM Main
VAR i, repeats, evens, kinds, dense, jumps, inside : DINT; END_VAR
  REPEAT i := i + 1; IF i < 3 THEN CONTINUE; END_IF; repeats := repeats + 1; UNTIL i >= 5 END_REPEAT;
  (* expect: Main.repeats = 3 *)
  WHILE TRUE DO
    i := i + 1;
    CASE i MOD 2 OF 0: evens := evens + 1; 1: IF i > 10 THEN EXIT; END_IF; END_CASE;
  END_WHILE; (* expect: Main.evens = 3 *)
  kinds := Kind(3) * 1000 + Kind(2500000000) * 100 + Kind(4294967295) * 10 + Kind(2); (* expect: Main.kinds = 2345 *)
  FOR i := -3 TO 7 DO dense := dense + Dense(DINT_TO_INT(i)); END_FOR; (* expect: Main.dense = 122 *)
again:
  jumps := jumps + 1;
  IF jumps < 3 THEN JMP again; END_IF;
  FOR i := 1 TO 5 DO IF i = 2 THEN JMP within; END_IF; END_FOR;
  jumps := 100; (* expect: Main.jumps = 3 *)
  IF i = 0 THEN
    inside := 100;
within:
    inside := inside + i; (* expect: Main.inside = 2 *)
  END_IF;
END_PROGRAM
