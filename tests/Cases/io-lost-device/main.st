(* An inverted input at a bit address follows its terminal, and is FALSE all the same once the device is lost. *)
(* run: --for 1s *)
(* expect: Main.rises.CV = 2 *)
(* expect: Closed = FALSE *)
(* expect: Main.state.Operational = FALSE *)
(* expect: Main.state.Losses = 1 *)
(* expect: Main.unreachable = TRUE *)
VAR_GLOBAL Closed AT %IX0.3 : BOOL; END_VAR
PROGRAM Main
VAR rises : CTU; state : EC_ReadState; read : EC_ReadSdo; unreachable : BOOL; END_VAR
  rises(CU := Closed);
  state(Enable := TRUE, Device := 'x_drive');
  read(Execute := NOT state.Operational, Device := 'x_drive', Index := 16#1000);
  unreachable := read.ErrorID = 16#E802;
END_PROGRAM
