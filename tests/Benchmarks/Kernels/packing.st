(* Packs 256 BOOLs into words, and unpacks them again. *)
PROGRAM Main
VAR
  bits : ARRAY[0..255] OF BOOL;
  words : ARRAY[0..15] OF WORD;
  packed : WORD;
  w, b : INT;
  scans, check : DINT;
END_VAR
  scans := scans + 1;
  bits[scans MOD 251] := NOT bits[scans MOD 251];
  FOR w := 0 TO 15 DO
    packed := 0;
    FOR b := 0 TO 15 DO packed := packed OR SHL(BOOL_TO_WORD(bits[w * 16 + b]), b); END_FOR;
    words[w] := packed;
  END_FOR;
  FOR w := 0 TO 15 DO
    FOR b := 0 TO 15 DO bits[w * 16 + b] := (SHR(words[15 - w], b) AND 1) <> 0; END_FOR;
  END_FOR;
  check := (check + WORD_TO_DINT(words[3])) MOD 1000003;
END_PROGRAM
