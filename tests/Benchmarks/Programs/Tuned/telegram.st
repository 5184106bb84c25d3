(* Builds a weigher's telegram with a checksum, and takes it apart again as the receiver would. *)
FUNCTION Checksum : DINT
VAR_INPUT text : STRING; END_VAR
VAR i : DINT; sum : BYTE; END_VAR
  FOR i := 0 TO LEN(text) - 1 DO
    sum := sum XOR text[i];
  END_FOR;
  Checksum := BYTE_TO_DINT(sum);
END_FUNCTION

PROGRAM Main
VAR
  scans, check, comma, field : DINT;
  line, rest, item : STRING;
  weight : REAL;
  dwell : TIME;
END_VAR
  scans := (scans + 1) MOD 900;
  weight := DINT_TO_REAL(2 * scans + 1) * 0.25;
  line := CONCAT('WGH,', DINT_TO_STRING(scans * 37), ',', REAL_TO_STRING(weight), ',');
  line := CONCAT(line, TIME_TO_STRING(DINT_TO_TIME(2001 + scans)));
  line := CONCAT(CONCAT(line, ','), DINT_TO_STRING(Checksum(line)));
  rest := CONCAT(line, ',');
  FOR field := 1 TO 5 DO
    comma := FIND(rest, ',');
    item := LEFT(rest, comma - 1);
    rest := DELETE(rest, comma, 1);
    CASE field OF
      1: check := check + BOOL_TO_DINT(item = 'WGH');
      3: check := check + REAL_TO_DINT(STRING_TO_REAL(item) * 4.0);
      4: dwell := STRING_TO_TIME(item);
    ELSE
      check := check + STRING_TO_DINT(item);
    END_CASE;
  END_FOR;
  check := (check + TIME_TO_DINT(dwell)) MOD 1000003;
END_PROGRAM
