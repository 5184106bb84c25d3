(* Alarm bits become entries of a history, and the most urgent active one is shown. *)
TYPE Entry : STRUCT number : UINT; raisedAt : TIME; text : STRING(40); END_STRUCT END_TYPE

FUNCTION_BLOCK History
VAR_OUTPUT entries : ARRAY[0..31] OF Entry; newest : UINT; END_VAR
METHOD Add
VAR_INPUT number : UINT; END_VAR
  newest := (newest + 1) MOD 32;
  entries[newest].number := number;
  entries[newest].raisedAt := TIME();
  CASE number MOD 4 OF
    0: entries[newest].text := 'Guard door open';
    1: entries[newest].text := 'Air pressure low';
    2: entries[newest].text := CONCAT('Motor overload, drive ', UINT_TO_STRING(number / 4));
  ELSE entries[newest].text := 'Magazine empty';
  END_CASE;
END_METHOD
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  active, previous : ARRAY[0..7] OF WORD;
  raised : WORD;
  history : History;
  w, b, urgent, count : UINT;
  scans, check : DINT;
END_VAR
  scans := scans + 1;
  w := DINT_TO_UINT(scans MOD 8);
  active[w] := active[w] XOR SHL(WORD#1, scans MOD 13);
  urgent := 999;
  count := 0;
  FOR w := 0 TO 7 DO
    raised := active[w] AND NOT previous[w];
    previous[w] := active[w];
    FOR b := 0 TO 15 DO
      IF (SHR(raised, b) AND 1) <> 0 THEN history.Add(w * 16 + b); END_IF;
      IF (SHR(active[w], b) AND 1) <> 0 THEN
        count := count + 1;
        urgent := MIN(urgent, w * 16 + b);
      END_IF;
    END_FOR;
  END_FOR;
  check := (check + urgent + count + LEN(history.entries[history.newest].text)) MOD 1000003;
END_PROGRAM
