(* After a fault, variables hold what they held at that moment, however deep the calls and loops. *)
(* exit: 3 *) (* stderr: fault-in-loop.st(6, *) (* stderr: division by zero *)
(* expect: Main.i = 4 *) (* expect: Main.before = 4 *) (* expect: Main.after = 22 *) (* expect: Main.done = FALSE *)
FUNCTION Share : DINT
VAR_INPUT parts : DINT; END_VAR
  Share := 12 / parts;
END_FUNCTION

PROGRAM Main
VAR i, before, after : DINT; done : BOOL; END_VAR
  FOR i := 1 TO 10 DO
    before := before + 1;
    after := after + Share(4 - i);
  END_FOR;
  done := TRUE;
END_PROGRAM
