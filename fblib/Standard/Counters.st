// Counts up, as far as 32767.
FUNCTION_BLOCK CTU
VAR_INPUT
    CU : BOOL; // Counts up on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    PV : INT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached PV
    CV : INT; // The count
END_VAR
VAR
    wasUp : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF CU AND NOT wasUp AND CV < 32767 THEN
        CV := CV + 1;
    END_IF
    wasUp := CU;
    Q := CV >= PV;
END_FUNCTION_BLOCK

// Counts down, as far as 0.
FUNCTION_BLOCK CTD
VAR_INPUT
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : INT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached 0
    CV : INT; // The count
END_VAR
VAR
    wasDown : BOOL;
END_VAR
    IF LD THEN
        CV := PV;
    ELSIF CD AND NOT wasDown AND CV > 0 THEN
        CV := CV - 1;
    END_IF
    wasDown := CD;
    Q := CV <= 0;
END_FUNCTION_BLOCK

// Counts between 0 and 32767. R wins over LD, and two edges in one call cancel out.
FUNCTION_BLOCK CTUD
VAR_INPUT
    CU : BOOL; // Counts up on rising
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : INT; // The preset value
END_VAR
VAR_OUTPUT
    QU : BOOL; // TRUE when CV has reached PV
    QD : BOOL; // TRUE when CV has reached 0
    CV : INT; // The count
END_VAR
VAR
    wasUp, wasDown : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF LD THEN
        CV := PV;
    ELSIF CU AND NOT wasUp THEN
        IF (wasDown OR NOT CD) AND CV < 32767 THEN CV := CV + 1; END_IF
    ELSIF CD AND NOT wasDown AND CV > 0 THEN
        CV := CV - 1;
    END_IF
    wasUp := CU;
    wasDown := CD;
    QU := CV >= PV;
    QD := CV <= 0;
END_FUNCTION_BLOCK
