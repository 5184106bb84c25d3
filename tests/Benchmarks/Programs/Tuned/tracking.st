// A shift register of parts on a belt, moved up by one place in each scan and then read through a pointer.
TYPE Part : STRUCT id : DINT; weight, position : REAL; grade : INT; isPresent, isRejected : BOOL; END_STRUCT END_TYPE

PROGRAM Main
VAR
    check, scans : DINT;
    i, rejects : INT;
    belt : ARRAY[1..100] OF Part;
    part : POINTER TO Part;
    load : REAL;
END_VAR
    scans := scans + 1;
    FOR i := 100 TO 2 BY -1 DO belt[i] := belt[i - 1]; END_FOR
    belt[1].id := scans;
    belt[1].weight := DINT_TO_REAL(scans MOD 50) + 75.0;
    belt[1].position := 0.0;
    belt[1].grade := DINT_TO_INT(scans MOD 4);
    belt[1].isPresent := scans MOD 8 <> 0;
    belt[1].isRejected := FALSE;
    load := 0.0;
    rejects := 0;
    FOR i := 1 TO 100 DO
        part := ADR(belt[i]);
        IF part^.isPresent THEN
            part^.position := part^.position + 12.5;
            load := load + part^.weight;
            IF part^.weight > 120.0 AND part^.grade < 2 THEN part^.isRejected := TRUE; END_IF
            IF part^.isRejected THEN rejects := rejects + 1; END_IF
        END_IF
    END_FOR
    check := check + rejects + REAL_TO_DINT(load + belt[100].position);
END_PROGRAM
