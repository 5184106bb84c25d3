// Timers measure on the 64-bit clock, so TIME wrapping after 49 days does not touch them.

// On-delay: Q rises once IN has been TRUE for PT.
FUNCTION_BLOCK TON
VAR_INPUT
    IN : BOOL; // Starts the delay on rising, and resets it when FALSE
    PT : TIME; // The delay
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE from the end of the delay until IN falls
    ET : TIME; // Time since IN rose, up to PT
END_VAR
VAR
    wasOn : BOOL;
    started : LTIME;
END_VAR
    IF NOT IN THEN
        Q := FALSE;
        ET := T#0ms;
    ELSIF NOT Q THEN
        IF NOT wasOn THEN started := LTIME(); END_IF
        IF LTIME() - started >= TIME_TO_LTIME(PT) THEN
            Q := TRUE;
            ET := PT;
        ELSE
            ET := LTIME_TO_TIME(LTIME() - started);
        END_IF
    END_IF
    wasOn := IN;
END_FUNCTION_BLOCK

// Off-delay: Q falls once IN has been FALSE for PT.
FUNCTION_BLOCK TOF
VAR_INPUT
    IN : BOOL; // Starts the delay on falling, and resets it when TRUE
    PT : TIME; // The delay
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE while IN is, and during the delay
    ET : TIME; // Time since IN fell, up to PT
END_VAR
VAR
    wasOn : BOOL;
    started : LTIME;
END_VAR
    IF IN THEN
        Q := TRUE;
        ET := T#0ms;
    ELSIF Q THEN
        IF wasOn THEN started := LTIME(); END_IF
        IF LTIME() - started >= TIME_TO_LTIME(PT) THEN
            Q := FALSE;
            ET := PT;
        ELSE
            ET := LTIME_TO_TIME(LTIME() - started);
        END_IF
    END_IF
    wasOn := IN;
END_FUNCTION_BLOCK

// Pulse: Q is TRUE for PT from a rising edge of IN.
FUNCTION_BLOCK TP
VAR_INPUT
    IN : BOOL; // Starts a pulse on rising, unless one is running
    PT : TIME; // The length of the pulse
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE during the pulse
    ET : TIME; // Time since the pulse began, up to PT; 0 once it is over and IN is FALSE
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
        IF LTIME() - started >= TIME_TO_LTIME(PT) THEN
            Q := FALSE;
            ET := PT;
        ELSE
            ET := LTIME_TO_TIME(LTIME() - started);
        END_IF
    END_IF
    IF NOT Q AND NOT IN THEN ET := T#0ms; END_IF
    wasOn := IN;
END_FUNCTION_BLOCK
