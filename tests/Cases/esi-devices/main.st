(* Devices from an ESI file: a button starts the move, outputs follow, and a fault comes in words. *)
(* run: --for 9s *)
(* expect: sim.X.position ~ 75 0.05 *)
(* expect: sim.lamps.Channel_1_Output = FALSE *)
(* expect: sim.lamps.Channel_2_Output = TRUE *)
(* expect: sim.valve.Channel_1_Value = -600 *)
(* expect: Main.isWorded = TRUE *)
(* stderr: emergency 0x3210 *)
PROGRAM Main
VAR power : MC_Power; home : MC_Home; move : MC_MoveAbsolute; read : MC_ReadAxisError; homed, isWorded : BOOL; END_VAR
  power(Axis := X, Enable := Start);
  home(Axis := X, Execute := power.Status AND NOT homed, Position := 0.0);
  homed := homed OR home.Done;
  move(Axis := X, Execute := homed, Position := 25.0, Velocity := 100.0, Acceleration := 500.0, Deceleration := 500.0);
  Arrived := Arrived OR move.Done;
  Opening := Level / 2;
  read(Axis := X, Enable := TRUE);
  isWorded := FIND(read.Message, 'DC link over-voltage') > 0;
END_PROGRAM
