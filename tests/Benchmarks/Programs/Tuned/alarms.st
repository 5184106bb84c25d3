// Limits with hysteresis on a table of measurements, packed into alarm words, with statistics over an open array.
TYPE Measurement : STRUCT
    value, low, high, band : REAL;
    isLow, isHigh : BOOL;
    trips : UINT;
END_STRUCT END_TYPE

FUNCTION Supervise : BOOL
VAR_IN_OUT point : Measurement; END_VAR
    IF point.value > point.high AND NOT point.isHigh THEN
        point.isHigh := TRUE;
        point.trips := point.trips + 1;
    ELSIF point.value < point.high - point.band THEN
        point.isHigh := FALSE;
    END_IF
    point.isLow := point.value < point.low OR (point.isLow AND point.value < point.low + point.band);
    Supervise := point.isLow OR point.isHigh;
END_FUNCTION

FUNCTION_BLOCK Statistics
VAR_IN_OUT values : ARRAY[*] OF INT; END_VAR
VAR_OUTPUT least, most : INT; sum : DINT; END_VAR
VAR i : DINT; END_VAR
    least := 32767;
    most := 0;
    sum := 0;
    FOR i := LOWER_BOUND(values, 1) TO UPPER_BOUND(values, 1) DO
        least := MIN(least, values[i]);
        most := MAX(most, values[i]);
        sum := sum + values[i];
    END_FOR
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    check, scans : DINT;
    i : INT;
    raw : ARRAY[0..63] OF INT;
    spare : ARRAY[1..40] OF INT;
    points : ARRAY[0..63] OF Measurement := [64((low := 10.0, high := 90.0, band := 2.0))];
    words : ARRAY[0..3] OF WORD;
    inputs, spares : Statistics;
END_VAR
    scans := scans + 1;
    FOR i := 0 TO 3 DO words[i] := 0; END_FOR
    FOR i := 0 TO 63 DO
        raw[i] := DINT_TO_INT((scans + i * 61) AND 4095);
        points[i].value := INT_TO_REAL(raw[i]) * 0.025;
        IF Supervise(points[i]) THEN words[i / 16] := words[i / 16] OR SHL(WORD#1, i MOD 16); END_IF
    END_FOR
    spare[scans MOD 40 + 1] := raw[7];
    inputs(values := raw);
    spares(values := spare);
    check := check + words[scans MOD 4] + points[5].trips + inputs.most - inputs.least + inputs.sum;
    check := check + spares.most - spares.least + spares.sum;
END_PROGRAM
