(* MIN and MAX give their first input unless the second is beyond it, also for NaN and for zeros of either sign. *)
(* expect: Main.nanFirst = TRUE *)
(* expect: Main.nanSecond = TRUE *)
(* expect: Main.zeros = TRUE *)
(* expect: Main.asWritten = TRUE *)
FUNCTION Larger : REAL
VAR_INPUT a, b : REAL; END_VAR
    Larger := b;
    IF Larger < a THEN Larger := a; END_IF
END_FUNCTION

PROGRAM Main
VAR
    zero, nan, lowest, highest : LREAL;
    one : LREAL := 1.0;
    short : REAL;
    nanFirst, nanSecond, zeros, asWritten : BOOL;
END_VAR
    nan := zero / zero;
    lowest := MIN(nan, one);
    highest := MAX(nan, one);
    nanFirst := lowest <> lowest AND highest <> highest;
    nanSecond := MIN(one, nan) = 1.0 AND MAX(one, nan) = 1.0 AND MIN(2.0, nan) = 2.0;
    zeros := one / MIN(zero, -zero) > 0.0 AND one / MAX(-zero, zero) < 0.0;
    short := Larger(1.0, LREAL_TO_REAL(nan));
    asWritten := short <> short AND Larger(LREAL_TO_REAL(nan), 2.0) = 2.0 AND Larger(3.0, LREAL_TO_REAL(one)) = 3.0;
END_PROGRAM
