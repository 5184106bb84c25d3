// Sixty-four valves, each with a button, a debounced limit switch and a supervised travel time.
FUNCTION_BLOCK Valve
VAR_INPUT button, limitSwitch, reset : BOOL; travel : TIME; END_VAR
VAR_OUTPUT coil, isOpen, fault : BOOL; strokes : DINT; END_VAR
VAR pressed, arrived : R_TRIG; debounce, supervision : TON; END_VAR
    pressed(CLK := button);
    IF pressed.Q AND NOT fault THEN coil := NOT coil; END_IF
    debounce(IN := limitSwitch, PT := T#5ms);
    isOpen := debounce.Q;
    arrived(CLK := isOpen);
    IF arrived.Q THEN strokes := strokes + 1; END_IF
    supervision(IN := coil AND NOT isOpen, PT := travel);
    IF supervision.Q THEN
        fault := TRUE;
        coil := FALSE;
    ELSIF reset THEN
        fault := FALSE;
    END_IF
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    check, scans : DINT;
    i, faults : INT;
    valves : ARRAY[1..64] OF Valve;
    coils : ARRAY[1..64] OF BOOL;
END_VAR
    scans := scans + 1;
    faults := 0;
    FOR i := 1 TO 64 DO
        valves[i](
            button := ((scans + i * 7) AND 255) < 20,
            limitSwitch := coils[i] AND ((scans + i) AND 127) > 40,
            reset := (scans AND 1023) = 0,
            travel := T#40ms);
        coils[i] := valves[i].coil;
        IF valves[i].fault THEN faults := faults + 1; END_IF
        IF valves[i].isOpen THEN check := check + valves[i].strokes; END_IF
    END_FOR
    check := check + faults;
END_PROGRAM
