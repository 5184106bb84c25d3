(* FOR reads its end and step once, ends at the limit of its type, and leaves the counter one step on. *)
PROGRAM Main
VAR
  i, n, stride, once, after, skipped, changed, downward, odd, broken : INT; b : BYTE; u : UDINT; d : DINT; l : LINT;
  w : ULINT; s : SINT; bytes, tops, lows, longs, wides, beyond, toZero : INT; far : DINT := 1000;
END_VAR
  n := 3; stride := 1;
  FOR i := 1 TO n BY stride DO n := 10; stride := 5; once := once + 1; END_FOR; (* expect: Main.once = 3 *)
  FOR i := 1 TO 10 BY 4 DO ; END_FOR; after := i; (* expect: Main.after = 13 *)
  FOR i := 5 TO 4 DO n := 0; END_FOR; skipped := i; (* expect: Main.skipped = 5 *)
  FOR i := 1 TO 10 DO i := i + 1; changed := changed + 1; END_FOR; (* expect: Main.changed = 5 *)
  stride := -2;
  FOR i := 5 TO -n BY stride DO downward := downward + 1; END_FOR; (* expect: Main.downward = 8 *)
  FOR b := 0 TO 255 DO bytes := bytes + 1; END_FOR; (* expect: Main.bytes = 256 *) (* expect: Main.b = 0 *)
  FOR u := 4294967290 TO 4294967295 BY 2 DO tops := tops + 1; END_FOR; (* expect: Main.tops = 3 *)
  FOR u := 2 TO 0 BY -1 DO toZero := toZero + 1; END_FOR; (* expect: Main.toZero = 3 *)
  FOR d := -2147483646 TO -2147483648 BY -1 DO lows := lows + 1; END_FOR; (* expect: Main.lows = 3 *)
  FOR l := 9223372036854775800 TO 9223372036854775807 BY n DO longs := longs + 1; END_FOR; (* expect: Main.longs = 1 *)
  FOR w := 18446744073709551614 TO 18446744073709551615 DO wides := wides + 1; END_FOR; (* expect: Main.wides = 2 *)
  FOR s := 100 TO far DO beyond := beyond + 1; END_FOR; (* expect: Main.beyond = 28 *)
  FOR i := 1 TO 100 DO
    IF i MOD 2 = 0 THEN CONTINUE; END_IF;
    IF i > 6 THEN EXIT; END_IF;
    odd := odd + i; (* expect: Main.odd = 9 *)
  END_FOR;
  broken := i; (* expect: Main.broken = 7 *)
END_PROGRAM
