(* Loops that copy elements: those that are block moves, and those that only look like one. *)
(* expect: Main.up[0] = 0 *)
(* expect: Main.up[1] = 0 *)
(* expect: Main.up[2] = 1 *)
(* expect: Main.up[49] = 48 *)
(* expect: Main.counterAfterUp = 0 *)
(* expect: Main.down[0].id = 1 *)
(* expect: Main.down[39].id = 40 *)
(* expect: Main.down[40].id = 40 *)
(* expect: Main.smeared[49] = 100 *)
(* expect: Main.striped[48] = 0 *)
(* expect: Main.striped[49] = 1 *)
(* expect: Main.first[48] = 49 *)
(* expect: Main.second[48] = 49 *)
(* expect: Main.second[10] = 11 *)
(* expect: Main.open[1] = 0 *)
(* expect: Main.open[49] = 48 *)
(* exit: 3 *)
(* stderr: The index 50 is outside the bounds 0..49 *)
(* expect: Main.i = 49 *)
(* expect: Main.overrun[48] = 49 *)
(* expect: Main.overrun[49] = 49 *)
TYPE Part : STRUCT id : DINT; weight : LREAL; END_STRUCT END_TYPE

FUNCTION Push
VAR_IN_OUT values : ARRAY[*] OF DINT; END_VAR
VAR i : DINT; END_VAR
    FOR i := UPPER_BOUND(values, 1) TO LOWER_BOUND(values, 1) + 1 BY -1 DO values[i] := values[i - 1]; END_FOR
END_FUNCTION

PROGRAM Main
VAR
    i, counterAfterUp : INT;
    count : INT := 40;
    up, smeared, striped, first, second, open, overrun : ARRAY[0..49] OF DINT;
    down : ARRAY[0..49] OF Part;
END_VAR
    FOR i := 0 TO 49 DO
        up[i] := i; striped[i] := i; first[i] := i; open[i] := i; overrun[i] := i; down[i].id := i;
        smeared[i] := 100 + i;
    END_FOR
    FOR i := 49 TO 1 BY -1 DO up[i] := up[i - 1]; END_FOR
    counterAfterUp := i;
    FOR i := 0 TO count - 1 DO down[i] := down[i + 1]; END_FOR
    Push(open);

    // Each pass reads what an earlier one wrote.
    FOR i := 1 TO 49 DO smeared[i] := smeared[i - 1]; END_FOR
    FOR i := 2 TO 49 DO striped[i] := striped[i - 2]; END_FOR
    FOR i := 0 TO 48 DO second[i] := first[i + 1]; first[i] := second[i]; END_FOR

    FOR i := 0 TO count + 20 DO overrun[i] := overrun[i + 1]; END_FOR
END_PROGRAM
