(* Binary-coded decimals and byte order, folded and at run time. *)
TYPE Telegram : STRUCT tag : BYTE; w : ARRAY[1..2] OF WORD; x : REAL; END_STRUCT END_TYPE
PROGRAM Main
VAR
  n : ULINT; bits : LWORD; zero : REAL; small : INT := 127; raw : DWORD;
  frame : Telegram := (tag := 1, w := [2, 3], x := 1.5);
  bytes : ARRAY[1..6] OF BYTE;
  usints : ARRAY[1..2] OF USINT;
  words : ARRAY[1..6] OF WORD;
  uints : ARRAY[1..2] OF UINT;
  dwords : ARRAY[1..4] OF DWORD;
  udints : ARRAY[1..2] OF UDINT;
  lwords : ARRAY[1..4] OF LWORD;
  ulints : ARRAY[1..2] OF ULINT;
  ints : ARRAY[1..3] OF INT;
  bools : ARRAY[1..5] OF BOOL;
  reals : ARRAY[1..1] OF REAL;
END_VAR
  n := 98; bits := 16#98;
  bytes[1] := USINT_TO_BCD_BYTE(98); (* expect: Main.bytes[1] = 152 *)
  bytes[2] := TO_BCD_BYTE(n); (* expect: Main.bytes[2] = 152 *)
  usints[1] := BYTE_BCD_TO_USINT(16#98); (* expect: Main.usints[1] = 98 *)
  usints[2] := BCD_TO_USINT(bits); (* expect: Main.usints[2] = 98 *)
  bytes[3] := TO_BIG_ENDIAN(TO_BYTE(bits)); (* expect: Main.bytes[3] = 152 *)
  bytes[4] := FROM_BIG_ENDIAN(BYTE#16#98); (* expect: Main.bytes[4] = 152 *)
  n := 9876; bits := 16#9876;
  words[1] := UINT_TO_BCD_WORD(9876); (* expect: Main.words[1] = 39030 *)
  words[2] := TO_BCD_WORD(n); (* expect: Main.words[2] = 39030 *)
  uints[1] := WORD_BCD_TO_UINT(16#9876); (* expect: Main.uints[1] = 9876 *)
  uints[2] := BCD_TO_UINT(bits); (* expect: Main.uints[2] = 9876 *)
  words[3] := TO_BIG_ENDIAN(TO_WORD(bits)); (* expect: Main.words[3] = 30360 *)
  words[4] := FROM_BIG_ENDIAN(WORD#16#9876); (* expect: Main.words[4] = 30360 *)
  n := 98765432; bits := 16#98765432;
  dwords[1] := UDINT_TO_BCD_DWORD(98765432); (* expect: Main.dwords[1] = 2557891634 *)
  dwords[2] := TO_BCD_DWORD(n); (* expect: Main.dwords[2] = 2557891634 *)
  udints[1] := DWORD_BCD_TO_UDINT(16#98765432); (* expect: Main.udints[1] = 98765432 *)
  udints[2] := BCD_TO_UDINT(bits); (* expect: Main.udints[2] = 98765432 *)
  dwords[3] := TO_BIG_ENDIAN(TO_DWORD(bits)); (* expect: Main.dwords[3] = 844396184 *)
  dwords[4] := FROM_BIG_ENDIAN(DWORD#16#98765432); (* expect: Main.dwords[4] = 844396184 *)
  n := 9876543210123456; bits := 16#9876543210123456;
  lwords[1] := ULINT_TO_BCD_LWORD(9876543210123456); (* expect: Main.lwords[1] = 10986060915011630166 *)
  lwords[2] := TO_BCD_LWORD(n); (* expect: Main.lwords[2] = 10986060915011630166 *)
  ulints[1] := LWORD_BCD_TO_ULINT(16#9876543210123456); (* expect: Main.ulints[1] = 9876543210123456 *)
  ulints[2] := BCD_TO_ULINT(bits); (* expect: Main.ulints[2] = 9876543210123456 *)
  lwords[3] := TO_BIG_ENDIAN(TO_LWORD(bits)); (* expect: Main.lwords[3] = 6211609646823929496 *)
  lwords[4] := FROM_BIG_ENDIAN(LWORD#16#9876543210123456); (* expect: Main.lwords[4] = 6211609646823929496 *)
  bytes[5] := INT_TO_BCD(49); (* expect: Main.bytes[5] = 73 *)
  bytes[6] := INT_TO_BCD(100); (* expect: Main.bytes[6] = 255 *)
  words[5] := INT_TO_BCD(1234); (* expect: Main.words[5] = 4660 *)
  words[6] := INT_TO_BCD(-1); (* expect: Main.words[6] = 65535 *)
  ints[1] := BCD_TO_INT(BYTE#16#4A); (* expect: Main.ints[1] = -1 *)
  bools[1] := IS_VALID_BCD(bits); (* expect: Main.bools[1] = TRUE *)
  bools[2] := IS_VALID_BCD(bits OR 16#C000_0000_0000_0000); (* expect: Main.bools[2] = FALSE *)
  bools[3] := IS_VALID(1.0 / zero); (* expect: Main.bools[3] = FALSE *)
  bools[4] := IS_VALID(zero / zero); (* expect: Main.bools[4] = FALSE *)
  bools[5] := IS_VALID(zero); (* expect: Main.bools[5] = TRUE *)
  ints[2] := TO_BIG_ENDIAN(small + 1); (* expect: Main.ints[2] = -32768 *)
  ints[3] := TO_LITTLE_ENDIAN(small); (* expect: Main.ints[3] = 127 *)
  reals[1] := BIG_ENDIAN_TO(TO_BIG_ENDIAN(REAL#1.5)); (* expect: Main.reals[1] = 1.5 *)
  frame := TO_BIG_ENDIAN(frame); (* expect: Main.frame.tag = 1 *) (* expect: Main.frame.w[2] = 768 *)
  MEMCPY(ADR(raw), ADR(frame.x), 4); (* expect: Main.raw = 49215 *)
END_PROGRAM
