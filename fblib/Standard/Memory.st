// Bytes by address, with TwinCAT's pins. Every range is checked before a byte is written.

// Faults unless the n bytes from start on lie in PLC memory. The limit on n keeps the sum from wrapping back into it.
{attribute 'hide'}
FUNCTION CheckMemoryRange : BYTE
VAR_INPUT start : POINTER TO BYTE; n : UDINT; END_VAR
VAR lastByte : POINTER TO BYTE; END_VAR
    IF n > 0 THEN
        lastByte := start + (MIN(n, 16#4000_0000) - 1);
        CheckMemoryRange := start^ OR lastByte^;
    END_IF
END_FUNCTION

// Copies n bytes, and returns n. The ranges may overlap.
FUNCTION MEMMOVE : UDINT
VAR_INPUT destAddr, srcAddr : POINTER TO BYTE; n : UDINT; END_VAR
VAR target, source : POINTER TO LWORD; END_VAR
    CheckMemoryRange(destAddr, n);
    CheckMemoryRange(srcAddr, n);
    MEMMOVE := n;
    IF destAddr > srcAddr THEN
        WHILE n >= 8 DO
            n := n - 8; target := destAddr + n; source := srcAddr + n; target^ := source^;
        END_WHILE
        WHILE n > 0 DO
            n := n - 1; destAddr[n] := srcAddr[n];
        END_WHILE
    ELSE
        WHILE n >= 8 DO
            target := destAddr; source := srcAddr; target^ := source^;
            n := n - 8; destAddr := destAddr + 8; srcAddr := srcAddr + 8;
        END_WHILE
        WHILE n > 0 DO
            destAddr^ := srcAddr^;
            n := n - 1; destAddr := destAddr + 1; srcAddr := srcAddr + 1;
        END_WHILE
    END_IF
END_FUNCTION

// The same as MEMMOVE.
FUNCTION MEMCPY : UDINT
VAR_INPUT destAddr, srcAddr : POINTER TO BYTE; n : UDINT; END_VAR
    MEMCPY := MEMMOVE(destAddr, srcAddr, n);
END_FUNCTION

// Fills n bytes, and returns n.
FUNCTION MEMSET : UDINT
VAR_INPUT destAddr : POINTER TO BYTE; fillByte : USINT; n : UDINT; END_VAR
VAR target : POINTER TO LWORD; END_VAR
    CheckMemoryRange(destAddr, n);
    MEMSET := n;
    WHILE n >= 8 DO
        n := n - 8; target := destAddr + n; target^ := LWORD#16#0101_0101_0101_0101 * fillByte;
    END_WHILE
    WHILE n > 0 DO
        n := n - 1; destAddr[n] := fillByte;
    END_WHILE
END_FUNCTION

// -1 or 1 as the first byte that differs is smaller or larger in pBuf1; 0 if none does.
FUNCTION MEMCMP : DINT
VAR_INPUT pBuf1, pBuf2 : POINTER TO BYTE; n : UDINT; END_VAR
VAR i : UDINT; END_VAR
    CheckMemoryRange(pBuf1, n);
    CheckMemoryRange(pBuf2, n);
    WHILE i < n AND_THEN pBuf1[i] = pBuf2[i] DO i := i + 1; END_WHILE
    IF i < n THEN MEMCMP := SEL(pBuf1[i] > pBuf2[i], -1, 1); END_IF
END_FUNCTION
