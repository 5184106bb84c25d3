(* Each of a terminal's sync managers begins on a byte, and a virtual one lies between them. *)
(* run: --until Main.finished --for 1s *)
(* expect: Main.sawFirstAlone = TRUE *)
PROGRAM Main
VAR sawFirstAlone, finished, hasTime : BOOL; END_VAR
  sawFirstAlone := sawFirstAlone OR (First AND NOT Second);
  hasTime := hasTime OR Stamp <> 0;
  finished := First AND Second;
END_PROGRAM
