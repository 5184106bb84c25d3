// Sixteen sensors: a look-up table searched from its start, and a moving average for each.
FUNCTION Interpolate : REAL
VAR_INPUT x : REAL; END_VAR
VAR_IN_OUT xs, ys : ARRAY[*] OF REAL; END_VAR
VAR i, first, last : DINT; END_VAR
    first := LOWER_BOUND(xs, 1);
    last := UPPER_BOUND(xs, 1);
    IF x <= xs[first] THEN Interpolate := ys[first]; RETURN; END_IF
    FOR i := first + 1 TO last DO
        IF x < xs[i] THEN
            Interpolate := ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1]);
            RETURN;
        END_IF
    END_FOR
    Interpolate := ys[last];
END_FUNCTION

FUNCTION_BLOCK Average
VAR_INPUT value : REAL; END_VAR
VAR_OUTPUT mean : REAL; END_VAR
VAR samples : ARRAY[0..19] OF REAL; next, i : INT; sum : REAL; END_VAR
    samples[next] := value;
    next := (next + 1) MOD 20;
    sum := 0.0;
    FOR i := 0 TO 19 DO sum := sum + samples[i]; END_FOR
    mean := sum / 20.0;
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    check, scans : DINT;
    i, raw : INT;
    volts, degrees : ARRAY[1..16] OF REAL;
    levels, litres : ARRAY[1..9] OF REAL;
    filters : ARRAY[1..16] OF Average;
    value : REAL;
END_VAR
    IF scans = 0 THEN
        FOR i := 1 TO 16 DO
            volts[i] := INT_TO_REAL(i) * 0.625;
            degrees[i] := INT_TO_REAL(i * i) * 1.5;
        END_FOR
        FOR i := 1 TO 9 DO
            levels[i] := INT_TO_REAL(i) * 1.125;
            litres[i] := INT_TO_REAL(i * i) * 4.0;
        END_FOR
    END_IF
    scans := scans + 1;
    FOR i := 1 TO 16 DO
        raw := DINT_TO_INT((scans + i * 1700) MOD 27648);
        value := INT_TO_REAL(raw) * 10.0 / 27648.0;
        IF i <= 12 THEN
            value := Interpolate(value, volts, degrees);
        ELSE
            value := Interpolate(value, levels, litres);
        END_IF
        filters[i](value := value);
        check := check + REAL_TO_DINT(filters[i].mean * 10.0);
    END_FOR
END_PROGRAM
