(* Copies that overlap either way, fills and comparisons. *)
PROGRAM Main
VAR
  letters : STRING := 'abcdefghijklmnopqrstuvwxyz'; s : STRING;
  udints : ARRAY[1..3] OF UDINT;
  strings : ARRAY[1..3] OF STRING;
  dints : ARRAY[1..3] OF DINT;
END_VAR
  s := letters;
  udints[1] := MEMCPY(ADR(s) + 3, ADR(s), 19); (* expect: Main.udints[1] = 19 *)
  strings[1] := s; (* expect: Main.strings[1] = 'abcabcdefghijklmnopqrswxyz' *)
  s := letters; MEMMOVE(destAddr := ADR(s), srcAddr := ADR(s) + 3, n := 19);
  strings[2] := s; (* expect: Main.strings[2] = 'defghijklmnopqrstuvtuvwxyz' *)
  s := letters;
  udints[2] := MEMSET(ADR(s) + 1, 45, 11); (* expect: Main.udints[2] = 11 *)
  strings[3] := s; (* expect: Main.strings[3] = 'a-----------mnopqrstuvwxyz' *)
  dints[1] := MEMCMP(ADR(s), ADR(letters), 26); (* expect: Main.dints[1] = -1 *)
  dints[2] := MEMCMP(ADR(letters), ADR(s), 26); (* expect: Main.dints[2] = 1 *)
  dints[3] := MEMCMP(ADR(s), ADR(letters), 1); (* expect: Main.dints[3] = 0 *)
  udints[3] := MEMCPY(0, 0, 0); (* expect: Main.udints[3] = 0 *)
END_PROGRAM
