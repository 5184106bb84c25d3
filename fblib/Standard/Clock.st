// A calendar clock that runs on the PLC clock from a given moment.
FUNCTION_BLOCK RTC
VAR_INPUT
    EN : BOOL; // Sets the clock to PDT on rising, and clears it when FALSE
    PDT : DT; // The moment to start from
END_VAR
VAR_OUTPUT
    Q : BOOL; // TRUE while the clock runs
    CDT : DT; // The date and time now
END_VAR
VAR
    origin : LDT; // The moment at which the PLC clock was 0
END_VAR
    IF EN AND NOT Q THEN origin := DT_TO_LDT(PDT) - LTIME(); END_IF
    Q := EN;
    CDT := SEL(EN, DT#1970-01-01-00:00:00, LDT_TO_DT(origin + LTIME()));
END_FUNCTION_BLOCK
