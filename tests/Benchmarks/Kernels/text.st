(* Builds a message from parts and searches it. *)
PROGRAM Main
VAR
  message : STRING(80);
  i : INT;
  check : DINT;
END_VAR
  FOR i := 1 TO 16 DO
    message := LEFT('conveyor section', i);
    message := CONCAT(message, ': motor jammed');
    check := (check + FIND(message, 'jam') + LEN(message)) MOD 1000003;
  END_FOR;
END_PROGRAM
