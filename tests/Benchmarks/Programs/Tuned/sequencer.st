// Stations that run a list of operations through one interface, and report to a listener through another.
INTERFACE IListener
METHOD Notify VAR_INPUT code : INT; amount : DINT; END_VAR END_METHOD
END_INTERFACE

INTERFACE IOperation
METHOD Start END_METHOD
METHOD Run : BOOL VAR_INPUT listener : IListener; END_VAR END_METHOD
PROPERTY Progress : DINT GET END_GET END_PROPERTY
END_INTERFACE

FUNCTION_BLOCK Tally IMPLEMENTS IListener
VAR_OUTPUT totals : ARRAY[1..2] OF DINT; END_VAR
METHOD Notify VAR_INPUT code : INT; amount : DINT; END_VAR
    totals[code] := totals[code] + amount;
END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK Dose IMPLEMENTS IOperation
VAR dosed : DINT; END_VAR
METHOD Start dosed := 0; END_METHOD
METHOD Run : BOOL
VAR_INPUT listener : IListener; END_VAR
VAR flow : DINT; END_VAR
    flow := MIN(25, (1000 - dosed) / 4 + 1);
    dosed := dosed + flow;
    listener.Notify(1, flow);
    Run := dosed >= 1000;
END_METHOD
PROPERTY Progress : DINT GET Progress := dosed / 10; END_GET END_PROPERTY
END_FUNCTION_BLOCK

FUNCTION_BLOCK Mix IMPLEMENTS IOperation
VAR turns : DINT; END_VAR
METHOD Start turns := 0; END_METHOD
METHOD Run : BOOL
VAR_INPUT listener : IListener; END_VAR
    turns := turns + 1;
    IF turns MOD 8 = 0 THEN listener.Notify(2, 1); END_IF
    Run := turns >= 50;
END_METHOD
PROPERTY Progress : DINT GET Progress := turns * 2; END_GET END_PROPERTY
END_FUNCTION_BLOCK

FUNCTION_BLOCK Station
VAR_INPUT listener : IListener; END_VAR
VAR_OUTPUT progress : DINT; END_VAR
VAR dose : Dose; mix : Mix; operations : ARRAY[1..2] OF IOperation; current : INT; END_VAR
    IF current = 0 THEN
        operations[1] := dose;
        operations[2] := mix;
        current := 1;
    END_IF
    IF operations[current].Run(listener) THEN
        current := current MOD 2 + 1;
        operations[current].Start();
    END_IF
    progress := operations[current].Progress;
END_FUNCTION_BLOCK

PROGRAM Main
VAR check, scans, i : DINT; tally : Tally; stations : ARRAY[1..48] OF Station; END_VAR
    scans := scans + 1;
    FOR i := 1 TO MIN(48, scans / 3) DO
        stations[i](listener := tally);
        check := check + stations[i].progress;
    END_FOR
    check := check + tally.totals[1] + tally.totals[2];
END_PROGRAM
