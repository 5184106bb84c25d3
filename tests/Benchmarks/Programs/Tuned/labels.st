(* Fills in a printer's template for each of four lanes, and keeps the label that sorts last. *)
FUNCTION Filled : STRING(120)
VAR_INPUT text : STRING(120); key, value : STRING(20); END_VAR
VAR place : INT; END_VAR
  place := FIND(text, key);
  IF place > 0 THEN
    Filled := REPLACE(text, value, LEN(key), place);
  ELSE
    Filled := text;
  END_IF;
END_FUNCTION

PROGRAM Main
VAR
  scans, check, lane : DINT;
  products : ARRAY[0..3] OF STRING(20) := ['Oat flakes', 'Rye', 'Wholemeal spelt', 'Barley groats'];
  shifts : ARRAY[0..2] OF STRING(20) := ['early', 'late', 'night'];
  template : STRING(120) := '^XA^FD<product>^FS^FDpacked in the <shift> shift^FS^XZ';
  label, last : STRING(120);
END_VAR
  scans := (scans + 1) MOD 1200;
  last := '';
  FOR lane := 0 TO 3 DO
    label := Filled(template, '<product>', products[(scans + lane) MOD 4]);
    label := Filled(label, '<shift>', shifts[(scans + lane) MOD 3]);
    label := INSERT(label, '^PQ2', LEN(label) - 3);
    IF MID(label, 3, 7) = 'Rye' THEN
      label := DELETE(label, 3, 4);
    END_IF;
    IF label > last THEN
      last := label;
    END_IF;
    check := (check + LEN(label) + FIND(last, 'shift')) MOD 1000003;
  END_FOR;
END_PROGRAM
