// On-delay: Q rises once IN has been TRUE for PT.
FUNCTION_BLOCK LTON
VAR_INPUT
    IN : BOOL; // Starts the delay on rising, and resets it when FALSE
    PT : LTIME; // The delay
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE from the end of the delay until IN falls
    ET : LTIME; // Time since IN rose, up to PT
END_VAR
VAR
    wasOn : BOOL;
    started : LTIME;
END_VAR
    IF NOT IN THEN
        Q := FALSE;
        ET := LTIME#0ns;
    ELSIF NOT Q THEN
        IF NOT wasOn THEN started := LTIME(); END_IF
        IF LTIME() - started >= PT THEN
            Q := TRUE;
            ET := PT;
        ELSE
            ET := LTIME() - started;
        END_IF
    END_IF
    wasOn := IN;
END_FUNCTION_BLOCK

// Off-delay: Q falls once IN has been FALSE for PT.
FUNCTION_BLOCK LTOF
VAR_INPUT
    IN : BOOL; // Starts the delay on falling, and resets it when TRUE
    PT : LTIME; // The delay
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE while IN is, and during the delay
    ET : LTIME; // Time since IN fell, up to PT
END_VAR
VAR
    wasOn : BOOL;
    started : LTIME;
END_VAR
    IF IN THEN
        Q := TRUE;
        ET := LTIME#0ns;
    ELSIF Q THEN
        IF wasOn THEN started := LTIME(); END_IF
        IF LTIME() - started >= PT THEN
            Q := FALSE;
            ET := PT;
        ELSE
            ET := LTIME() - started;
        END_IF
    END_IF
    wasOn := IN;
END_FUNCTION_BLOCK

// Pulse: Q is TRUE for PT from a rising edge of IN.
FUNCTION_BLOCK LTP
VAR_INPUT
    IN : BOOL; // Starts a pulse on rising, unless one is running
    PT : LTIME; // The length of the pulse
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE during the pulse
    ET : LTIME; // Time since the pulse began, up to PT; 0 once it is over and IN is FALSE
END_VAR
VAR
    wasOn : BOOL;
    started : LTIME;
END_VAR
    IF IN AND NOT wasOn AND NOT Q THEN
        Q := TRUE;
        started := LTIME();
    END_IF
    IF Q THEN
        IF LTIME() - started >= PT THEN
            Q := FALSE;
            ET := PT;
        ELSE
            ET := LTIME() - started;
        END_IF
    END_IF
    IF NOT Q AND NOT IN THEN ET := LTIME#0ns; END_IF
    wasOn := IN;
END_FUNCTION_BLOCK
