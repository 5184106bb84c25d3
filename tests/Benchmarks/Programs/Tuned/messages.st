(* Two hundred stations that are nearly always idle. One that has an event words a message for it. *)
FUNCTION_BLOCK Station
VAR_INPUT event, number : DINT; END_VAR
VAR_OUTPUT message : STRING; END_VAR
VAR name : STRING(20) := 'Cartoner'; END_VAR
  CASE event OF
    1: message := CONCAT(name, ' ', DINT_TO_STRING(number), ': door open');
    2: message := CONCAT(CONCAT('air low in ', LEFT(name, 4)), DINT_TO_STRING(number));
    3: message := CONCAT(name, ' ', DINT_TO_STRING(number), ': motor hot');
    4: message := CONCAT(CONCAT('belt slipping in ', LEFT(name, 4)), DINT_TO_STRING(number));
    5: message := CONCAT(name, ' ', DINT_TO_STRING(number), ': jam at inlet');
    6: message := CONCAT(CONCAT('jam at outlet in ', LEFT(name, 4)), DINT_TO_STRING(number));
    7: message := CONCAT(name, ' ', DINT_TO_STRING(number), ': film torn');
    8: message := CONCAT(CONCAT('glue cold in ', LEFT(name, 4)), DINT_TO_STRING(number));
    9: message := CONCAT(name, ' ', DINT_TO_STRING(number), ': stack full');
    10: message := CONCAT(CONCAT('no cartons in ', LEFT(name, 4)), DINT_TO_STRING(number));
    11: message := CONCAT(name, ' ', DINT_TO_STRING(number), ': guard open');
    12: message := CONCAT(CONCAT('lost part in ', LEFT(name, 4)), DINT_TO_STRING(number));
  END_CASE;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  scans, check, i : DINT;
  stations : ARRAY[0..199] OF Station;
END_VAR
  scans := (scans + 1) MOD 4000;
  FOR i := 0 TO 199 DO
    stations[i](event := SEL(i = scans MOD 400, 0, 1 + scans MOD 12), number := i);
  END_FOR;
  check := (check + LEN(stations[scans MOD 200].message)) MOD 1000003;
END_PROGRAM
