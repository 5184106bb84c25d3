(* Constants that an arm leaves behind settle later tests only while nothing else writes them. *)
(* expect: Main.odd = 20 *)
(* expect: Main.overwritten = 30 *)
(* expect: Main.steps = 2020 *)
(* expect: Main.indexed = 10 *)
(* expect: Main.stale = 20 *)
(* expect: Main.cut = 20 *)
(* expect: Main.wrapped = -32756 *)
PROGRAM Main
VAR
    i, step, odd, overwritten, steps, stale, cut, level, indexed : DINT;
    levels : ARRAY[0..1] OF DINT;
    flag, other : BOOL;
    small : SINT;
    wrapped : INT := 32760;
    target : ARRAY[0..1] OF POINTER TO DINT;
END_VAR
    target[0] := ADR(step);
    target[1] := ADR(level);
    FOR i := 1 TO 40 DO
        flag := (i AND 1) = 1;
        other := NOT flag;
        IF flag THEN odd := odd + 1; step := 1; ELSE step := 2; END_IF
        IF step = 1 THEN steps := steps + 100; ELSE steps := steps + 1; END_IF
        IF other THEN step := 3; END_IF
        target[i / 2 AND 1]^ := 1;
        IF step = 1 THEN overwritten := overwritten + 1; END_IF
    END_FOR

    FOR i := 1 TO 40 DO
        IF i > 20 THEN levels[0] := 5; END_IF
        levels[i AND 1] := 1;
        IF levels[0] = 5 THEN indexed := indexed + 1; END_IF
    END_FOR

    FOR i := 1 TO 40 DO
        // The flag's expression changes before the flag is tested.
        level := i;
        flag := level > 20;
        level := 0;
        IF flag THEN stale := stale + 1; level := 300; END_IF
        small := DINT_TO_SINT(level);
        IF small = 44 THEN cut := cut + 1; END_IF
        IF (i AND 1) = 0 THEN wrapped := wrapped + 1; END_IF
    END_FOR
END_PROGRAM
