(* What is known of one element must be forgotten when its index changes, or another way leads to it. *)
(* expect: Main.sameIndex = 2 *)
(* expect: Main.movedIndex = 0 *)
(* expect: Main.throughPointer = 4 *)
(* expect: Main.pastMember = 6 *)
(* expect: Main.afterBranch = 8 *)
(* expect: Main.items[1].a = 9 *)
(* expect: Main.items[2].a = 10 *)
(* expect: Main.between = 1 *)
(* expect: Main.filters[2].sum = 16 *)
(* expect: Main.filters[3].sum = 4 *)
(* exit: 3 *)
(* stderr: The index 4 is outside the bounds 0..3 *)
(* expect: Main.flags = 1 *)
TYPE Item : STRUCT a, b : DINT; END_STRUCT END_TYPE

FUNCTION_BLOCK Filter
VAR_IN_OUT step : DINT; END_VAR
VAR_INPUT sum : DINT := 1; END_VAR
VAR i : INT; END_VAR
    FOR i := 1 TO 4 DO sum := sum + step; END_FOR
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    i, j, k : DINT := 1;
    far : DINT := 100000000;
    sameIndex, movedIndex, throughPointer, pastMember, afterBranch, between, n : DINT;
    items : ARRAY[0..3] OF Item;
    filters : ARRAY[0..3] OF Filter;
    p : POINTER TO DINT;
    flags : WORD;
END_VAR
    items[i].a := 1;
    items[j].a := 2;
    sameIndex := items[i].a;

    items[i].b := 3;
    i := i + 1;
    movedIndex := items[i].b;

    p := ADR(items[k].b);
    items[j].b := 3;
    p^ := 4;
    throughPointer := items[j].b;

    p := ADR(items[j].b) + 4;
    items[i].a := 5;
    p^ := 6;
    pastMember := items[i].a;

    items[j].a := 7;
    IF k = 1 THEN items[k].a := 8; END_IF
    afterBranch := items[j].a;

    // The second store goes to another element, and the read sees the first.
    items[k].a := 9;
    k := k + 1;
    items[k].a := 10;
    items[j].b := 1;
    between := items[k - 1].b;
    items[j].b := 2;

    // The in-out is the block's own sum, and then another's.
    filters[i](step := filters[k].sum);
    filters[i + 1](sum := 0, step := filters[j].sum);

    // This element lies far outside memory, so it must not be read ahead of its check.
    FOR n := 1 TO 100 DO
        IF n > far THEN items[far].a := items[far].a + 1; END_IF
    END_FOR

    flags.0 := TRUE;
    flags.1 := items[k + 2].a = 0;
END_PROGRAM
