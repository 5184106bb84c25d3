// retain-1.dat is the state that ten scans of this program left, in format 1.
TYPE
    Hue : (Red, Green);
    Part : STRUCT size : LREAL; colour : Hue; END_STRUCT
END_TYPE

VAR_GLOBAL PERSISTENT
    flag AT %MX0.3 : BOOL;
END_VAR

PROGRAM Main
VAR RETAIN
    on : BOOL;
    count : DINT;
    delay : TIME;
    text : STRING(20);
    parts : ARRAY[1..2] OF Part;
    grid : ARRAY[0..1, -1..1] OF UINT;
    timer : TON;
    // With these the file has a value of every kind.
    bits : WORD;
    day : DATE;
    hour : TOD;
    moment : DT;
    letter : CHAR;
    wide : WSTRING(4);
END_VAR
    flag := TRUE;
    on := TRUE;
    count := -123456;
    delay := T#1.5s;
    text := 'Grüße';
    parts[2].size := 2.5;
    parts[2].colour := Green;
    grid[1, -1] := 42;
    timer(IN := TRUE, PT := delay);
END_PROGRAM
