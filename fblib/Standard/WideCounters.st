// Counts up, as far as 2147483647.
FUNCTION_BLOCK CTU_DINT
VAR_INPUT
    CU : BOOL; // Counts up on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    PV : DINT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached PV
    CV : DINT; // The count
END_VAR
VAR
    wasUp : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF CU AND NOT wasUp AND CV < 2147483647 THEN
        CV := CV + 1;
    END_IF
    wasUp := CU;
    Q := CV >= PV;
END_FUNCTION_BLOCK

// Counts down, as far as 0.
FUNCTION_BLOCK CTD_DINT
VAR_INPUT
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : DINT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached 0
    CV : DINT; // The count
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

// Counts between 0 and 2147483647. R wins over LD, and two edges in one call cancel out.
FUNCTION_BLOCK CTUD_DINT
VAR_INPUT
    CU : BOOL; // Counts up on rising
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : DINT; // The preset value
END_VAR
VAR_OUTPUT
    QU : BOOL; // TRUE when CV has reached PV
    QD : BOOL; // TRUE when CV has reached 0
    CV : DINT; // The count
END_VAR
VAR
    wasUp, wasDown : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF LD THEN
        CV := PV;
    ELSIF CU AND NOT wasUp THEN
        IF (wasDown OR NOT CD) AND CV < 2147483647 THEN CV := CV + 1; END_IF
    ELSIF CD AND NOT wasDown AND CV > 0 THEN
        CV := CV - 1;
    END_IF
    wasUp := CU;
    wasDown := CD;
    QU := CV >= PV;
    QD := CV <= 0;
END_FUNCTION_BLOCK

// Counts up, as far as 4294967295.
FUNCTION_BLOCK CTU_UDINT
VAR_INPUT
    CU : BOOL; // Counts up on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    PV : UDINT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached PV
    CV : UDINT; // The count
END_VAR
VAR
    wasUp : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF CU AND NOT wasUp AND CV < 4294967295 THEN
        CV := CV + 1;
    END_IF
    wasUp := CU;
    Q := CV >= PV;
END_FUNCTION_BLOCK

// Counts down, as far as 0.
FUNCTION_BLOCK CTD_UDINT
VAR_INPUT
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : UDINT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached 0
    CV : UDINT; // The count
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

// Counts between 0 and 4294967295. R wins over LD, and two edges in one call cancel out.
FUNCTION_BLOCK CTUD_UDINT
VAR_INPUT
    CU : BOOL; // Counts up on rising
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : UDINT; // The preset value
END_VAR
VAR_OUTPUT
    QU : BOOL; // TRUE when CV has reached PV
    QD : BOOL; // TRUE when CV has reached 0
    CV : UDINT; // The count
END_VAR
VAR
    wasUp, wasDown : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF LD THEN
        CV := PV;
    ELSIF CU AND NOT wasUp THEN
        IF (wasDown OR NOT CD) AND CV < 4294967295 THEN CV := CV + 1; END_IF
    ELSIF CD AND NOT wasDown AND CV > 0 THEN
        CV := CV - 1;
    END_IF
    wasUp := CU;
    wasDown := CD;
    QU := CV >= PV;
    QD := CV <= 0;
END_FUNCTION_BLOCK

// Counts up, as far as 9223372036854775807.
FUNCTION_BLOCK CTU_LINT
VAR_INPUT
    CU : BOOL; // Counts up on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    PV : LINT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached PV
    CV : LINT; // The count
END_VAR
VAR
    wasUp : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF CU AND NOT wasUp AND CV < 9223372036854775807 THEN
        CV := CV + 1;
    END_IF
    wasUp := CU;
    Q := CV >= PV;
END_FUNCTION_BLOCK

// Counts down, as far as 0.
FUNCTION_BLOCK CTD_LINT
VAR_INPUT
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : LINT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached 0
    CV : LINT; // The count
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

// Counts between 0 and 9223372036854775807. R wins over LD, and two edges in one call cancel out.
FUNCTION_BLOCK CTUD_LINT
VAR_INPUT
    CU : BOOL; // Counts up on rising
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : LINT; // The preset value
END_VAR
VAR_OUTPUT
    QU : BOOL; // TRUE when CV has reached PV
    QD : BOOL; // TRUE when CV has reached 0
    CV : LINT; // The count
END_VAR
VAR
    wasUp, wasDown : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF LD THEN
        CV := PV;
    ELSIF CU AND NOT wasUp THEN
        IF (wasDown OR NOT CD) AND CV < 9223372036854775807 THEN CV := CV + 1; END_IF
    ELSIF CD AND NOT wasDown AND CV > 0 THEN
        CV := CV - 1;
    END_IF
    wasUp := CU;
    wasDown := CD;
    QU := CV >= PV;
    QD := CV <= 0;
END_FUNCTION_BLOCK

// Counts up, as far as 18446744073709551615.
FUNCTION_BLOCK CTU_ULINT
VAR_INPUT
    CU : BOOL; // Counts up on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    PV : ULINT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached PV
    CV : ULINT; // The count
END_VAR
VAR
    wasUp : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF CU AND NOT wasUp AND CV < 18446744073709551615 THEN
        CV := CV + 1;
    END_IF
    wasUp := CU;
    Q := CV >= PV;
END_FUNCTION_BLOCK

// Counts down, as far as 0.
FUNCTION_BLOCK CTD_ULINT
VAR_INPUT
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : ULINT; // The preset value
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE when CV has reached 0
    CV : ULINT; // The count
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

// Counts between 0 and 18446744073709551615. R wins over LD, and two edges in one call cancel out.
FUNCTION_BLOCK CTUD_ULINT
VAR_INPUT
    CU : BOOL; // Counts up on rising
    CD : BOOL; // Counts down on rising
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Holds CV at 0
    {attribute 'alias' := 'LOAD'}
    LD : BOOL; // Holds CV at PV
    PV : ULINT; // The preset value
END_VAR
VAR_OUTPUT
    QU : BOOL; // TRUE when CV has reached PV
    QD : BOOL; // TRUE when CV has reached 0
    CV : ULINT; // The count
END_VAR
VAR
    wasUp, wasDown : BOOL;
END_VAR
    IF R THEN
        CV := 0;
    ELSIF LD THEN
        CV := PV;
    ELSIF CU AND NOT wasUp THEN
        IF (wasDown OR NOT CD) AND CV < 18446744073709551615 THEN CV := CV + 1; END_IF
    ELSIF CD AND NOT wasDown AND CV > 0 THEN
        CV := CV - 1;
    END_IF
    wasUp := CU;
    wasDown := CD;
    QU := CV >= PV;
    QD := CV <= 0;
END_FUNCTION_BLOCK
