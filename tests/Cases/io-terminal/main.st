(* An ESI device's entries, off the byte boundaries, become globals of their types. *)
(* run: --for 100ms *)
(* expect: Heat = -1234 *)
(* expect: Button = FALSE *)
(* expect: sim.box.Out_Level = -1234 *)
(* expect: Flow ~ -617 0 *)
PROGRAM Main
  Level := Heat;
  Flow := INT_TO_REAL(Heat) / 2.0;
END_PROGRAM
