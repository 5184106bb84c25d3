// Channels that each halve their way through a curve, clamp the result and smooth it with a running sum.
TYPE Point : STRUCT x, y : REAL; END_STRUCT END_TYPE

FUNCTION_BLOCK Smoother
VAR_INPUT value : REAL; length : DINT; END_VAR
VAR_OUTPUT mean : REAL; END_VAR
VAR ring : ARRAY[0..31] OF REAL; head, filled : DINT; sum : REAL; END_VAR
    sum := sum - ring[head] + value;
    ring[head] := value;
    head := (head + 1) MOD length;
    IF filled < length THEN filled := filled + 1; END_IF
    mean := sum / DINT_TO_REAL(filled);
END_FUNCTION_BLOCK

FUNCTION_BLOCK Channel
VAR_INPUT raw : INT; window : DINT; END_VAR
VAR_IN_OUT curve : ARRAY[*] OF Point; END_VAR
VAR_OUTPUT scaled : INT; peak : REAL; isMoving : BOOL; END_VAR
VAR smoother : Smoother; low, high, middle : DINT; x, y : REAL; END_VAR
    low := LOWER_BOUND(curve, 1);
    high := UPPER_BOUND(curve, 1);
    x := LIMIT(curve[low].x, INT_TO_REAL(raw) * 0.01, curve[high].x);
    WHILE high - low > 1 DO
        middle := (low + high) / 2;
        IF curve[middle].x > x THEN high := middle; ELSE low := middle; END_IF
    END_WHILE
    y := curve[low].y + (curve[high].y - curve[low].y) * (x - curve[low].x) / (curve[high].x - curve[low].x);
    smoother(value := y, length := window);
    isMoving := ABS(y - smoother.mean) > 0.5;
    peak := MAX(peak * 0.999, y);
    scaled := REAL_TO_INT(LIMIT(0.0, SEL(isMoving, smoother.mean, y) * 10.0, 30000.0));
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    check, scans, i : DINT;
    curve : ARRAY[0..32] OF Point;
    channels : ARRAY[0..23] OF Channel;
END_VAR
    IF scans = 0 THEN
        FOR i := 0 TO 32 DO
            curve[i].x := DINT_TO_REAL(i) * 3.0;
            curve[i].y := DINT_TO_REAL(i * (70 - i));
        END_FOR
    END_IF
    scans := scans + 1;
    FOR i := 0 TO 23 DO
        channels[i](raw := DINT_TO_INT((scans * 3 + i * 411) MOD 10000), window := 8 + i, curve := curve);
        check := check + channels[i].scaled + TRUNC(channels[i].peak);
    END_FOR
END_PROGRAM
