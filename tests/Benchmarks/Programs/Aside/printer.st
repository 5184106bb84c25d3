(* Writes a command for a label printer, and takes apart the fields of its echo. *)
FUNCTION NextField : STRING(20)
VAR_IN_OUT rest : STRING(120); END_VAR
VAR bar : INT; END_VAR
  bar := FIND(rest, '|');
  IF bar = 0 THEN
    NextField := rest;
    rest := '';
  ELSE
    NextField := LEFT(rest, bar - 1);
    rest := DELETE(rest, bar, 1);
  END_IF;
END_FUNCTION

PROGRAM Main
VAR
  command, echo : STRING(120);
  field, lot : STRING(20);
  label : INT;
  scans, check : DINT;
END_VAR
  scans := scans + 1;
  FOR label := 1 TO 3 DO
    lot := RIGHT(CONCAT('000000', DINT_TO_STRING(scans MOD 100000)), 6);
    command := CONCAT('JOB|', lot);
    command := CONCAT(command, '|');
    command := CONCAT(command, INT_TO_STRING(label * 250 - 400));
    command := CONCAT(CONCAT(command, '|'), DINT_TO_STRING(check));
    echo := command;
    IF NextField(echo) = 'JOB' THEN
      WHILE LEN(echo) > 0 DO
        field := NextField(echo);
        check := check + ABS(STRING_TO_DINT(field)) + LEN(field);
      END_WHILE;
    END_IF;
    check := check MOD 1000003;
  END_FOR;
END_PROGRAM
