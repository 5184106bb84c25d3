(* A 50-tap filter on a ring buffer, four samples a scan. *)
FUNCTION_BLOCK Fir
VAR_INPUT sample : REAL; END_VAR
VAR_OUTPUT y : REAL; END_VAR
VAR ring, taps : ARRAY[0..49] OF REAL; head, k : INT; END_VAR
  head := (head + 1) MOD 50;
  ring[head] := sample;
  taps[head] := INT_TO_REAL(head) / 64.0;
  y := 0.0;
  FOR k := 0 TO 49 DO y := y + taps[k] * ring[(head + k) MOD 50]; END_FOR;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  left, right : Fir;
  scans, i, check : DINT;
END_VAR
  scans := scans + 1;
  FOR i := 1 TO 4 DO
    left(sample := DINT_TO_REAL((scans + i) MOD 13));
    right(sample := DINT_TO_REAL(i));
    check := (check + REAL_TO_DINT(left.y + right.y)) MOD 1000003;
  END_FOR;
END_PROGRAM
