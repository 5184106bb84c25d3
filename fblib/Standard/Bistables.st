// A latch in which setting wins.
FUNCTION_BLOCK SR
VAR_INPUT
    {attribute 'alias' := 'SET1'}
    S1 : BOOL; // Sets Q1
    {attribute 'alias' := 'RESET'}
    R : BOOL; // Resets Q1
END_VAR
VAR_OUTPUT
    Q1 : BOOL; // The stored state
END_VAR
    Q1 := S1 OR (Q1 AND NOT R);
END_FUNCTION_BLOCK

// A latch in which resetting wins.
FUNCTION_BLOCK RS
VAR_INPUT
    {attribute 'alias' := 'SET'}
    S : BOOL; // Sets Q1
    {attribute 'alias' := 'RESET1'}
    R1 : BOOL; // Resets Q1
END_VAR
VAR_OUTPUT
    Q1 : BOOL; // The stored state
END_VAR
    Q1 := (S OR Q1) AND NOT R1;
END_FUNCTION_BLOCK
