(* Vendors' code names the library of a standard function or block. *)
PROGRAM Main
VAR length : INT; edge : Standard.R_TRIG; END_VAR
  length := Tc2_Standard.LEN(Standard.CONCAT('ab', 'c')); (* expect: Main.length = 3 *)
  edge(CLK := TRUE); (* expect: Main.edge.Q = TRUE *)
END_PROGRAM
