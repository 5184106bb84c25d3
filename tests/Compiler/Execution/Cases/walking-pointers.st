(* Pointers that move in step with a counter: along an array, over the loop's own variables, and out of memory. *)
(* expect: Main.along = 820 *)
(* expect: Main.values[39] = 820 *)
(* expect: Main.seen = 7 *)
(* expect: Main.upward.total = 3 *)
(* expect: Main.downward.total = 6 *)
(* expect: Main.halves.total = 65537 *)
(* exit: 3 *)
(* stderr: leads outside PLC memory *)
(* expect: Main.i = 1 *)
(* expect: Main.passes = 2 *)
TYPE Row : STRUCT before : ARRAY[0..3] OF DINT; total : DINT; after : ARRAY[0..3] OF DINT; END_STRUCT END_TYPE

PROGRAM Main
VAR
    i, along, seen, passes : DINT;
    count : DINT := 40;
    values : ARRAY[0..39] OF DINT := [40(1)];
    reader, upward, downward, halves : Row;
    p : POINTER TO DINT;
    half : POINTER TO INT;
END_VAR
    p := ADR(values);
    FOR i := 1 TO count DO along := along + p^ * i; p^ := along; p := p + 4; END_FOR

    // Only the last pass reads the total, which has then been counted up five times.
    p := ADR(reader);
    reader.total := 2;
    FOR i := 0 TO count / 10 DO reader.total := reader.total + 1; seen := p[i]; END_FOR

    p := ADR(upward);
    FOR i := 0 TO count / 10 + 2 DO p^ := 0; upward.total := upward.total + 1; p := p + 4; END_FOR
    p := ADR(downward.after[3]);
    FOR i := 0 TO count / 10 DO downward.total := downward.total + 1; p^ := 6; p := p - 4; END_FOR

    // The first store reaches the total's upper half alone.
    half := ADR(halves.total) + 2;
    FOR i := 0 TO count / 10 DO
        half[i] := 1;
        IF i = 2 THEN halves.total := halves.total + 1; END_IF
    END_FOR

    p := ADR(values);
    FOR i := 0 TO count DO passes := passes + 1; p^ := 1; p := p - 4000; END_FOR
END_PROGRAM
