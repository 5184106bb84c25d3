// Detects a rising edge. CLK being TRUE on the first call is one.
FUNCTION_BLOCK R_TRIG
VAR_INPUT
    CLK : BOOL; // The signal to watch
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE for one call after the edge
END_VAR
VAR
    M : BOOL;
END_VAR
    Q := CLK AND NOT M;
    M := CLK;
END_FUNCTION_BLOCK

// Detects a falling edge. There is none on the first call.
FUNCTION_BLOCK F_TRIG
VAR_INPUT
    CLK : BOOL; // The signal to watch
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE for one call after the edge
END_VAR
VAR
    M : BOOL;
END_VAR
    Q := M AND NOT CLK;
    M := CLK;
END_FUNCTION_BLOCK
