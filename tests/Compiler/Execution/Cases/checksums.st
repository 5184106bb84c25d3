(* The published check values of four CRCs over '123456789', and loops that only look like a CRC. *)
(* expect: Main.ok = TRUE *) (* expect: Main.k = 8 *)
PROGRAM Main
VAR
  modbus, ccitt : WORD := 16#FFFF; zip : DWORD := 16#FFFFFFFF; smbus, octet : BYTE;
  inverted : WORD := 16#ACE1; ored, twoBits : WORD := 16#1234;
  i, k : INT; ok : BOOL;
END_VAR
  FOR i := 49 TO 57 DO
    octet := INT_TO_BYTE(i);
    modbus := modbus XOR octet;
    FOR k := 0 TO 7 DO
      IF modbus.0 THEN modbus := SHR(modbus, 1) XOR 16#A001; ELSE modbus := SHR(modbus, 1); END_IF;
    END_FOR;
    ccitt := ccitt XOR SHL(BYTE_TO_WORD(octet), 8);
    FOR k := 0 TO 7 DO
      IF (ccitt AND 16#8000) <> 0 THEN ccitt := SHL(ccitt, 1) XOR 16#1021; ELSE ccitt := SHL(ccitt, 1); END_IF;
    END_FOR;
    zip := zip XOR octet;
    FOR k := 0 TO 7 DO
      IF (zip AND 1) = 1 THEN zip := SHR(zip, 1) XOR 16#EDB88320; ELSE zip := SHR(zip, 1); END_IF;
    END_FOR;
    smbus := smbus XOR octet;
    FOR k := 0 TO 7 DO
      IF (smbus AND 16#80) = 0 THEN smbus := SHL(smbus, 1); ELSE smbus := SHL(smbus, 1) XOR 7; END_IF;
    END_FOR;
  END_FOR;
  FOR k := 1 TO 12 DO
    IF inverted.0 THEN inverted := SHR(inverted, 1); ELSE inverted := SHR(inverted, 1) XOR 16#B400; END_IF;
  END_FOR;
  FOR k := 0 TO 7 DO
    IF ored.0 THEN ored := SHR(ored, 1) OR 16#8001; ELSE ored := SHR(ored, 1); END_IF;
  END_FOR;
  FOR k := 0 TO 7 DO
    IF (twoBits AND 3) <> 0 THEN twoBits := SHR(twoBits, 1) XOR 16#A001; ELSE twoBits := SHR(twoBits, 1); END_IF;
  END_FOR;
  ok := modbus = 16#4B37 AND ccitt = 16#29B1 AND (NOT zip) = 16#CBF43926 AND smbus = 16#F4
    AND inverted = 16#3A21 AND ored = 16#FC13 AND twoBits = 16#1C92;
END_PROGRAM
