(* The output takes the deceleration's place in the 24 bytes, so that goes by SDO: 50 mm/s at 100 mm/s2 is 12.5 mm. *)
(* run: --for 3s *)
(* expect: Main.halt.Done = TRUE *)
(* expect: Main.braking ~ 12.5 0.5 *)
PROGRAM Main
VAR power : MC_Power; spin : MC_MoveVelocity; halt : MC_Halt; start, braking : LREAL; END_VAR
  power(Axis := X, Enable := TRUE);
  spin(Axis := X, Execute := power.Status, Velocity := 50.0, Acceleration := 500.0, Deceleration := 200.0);
  Lamp := spin.InVelocity;
  IF NOT halt.Execute THEN start := X.ActualPosition; END_IF;
  halt(Axis := X, Execute := spin.InVelocity OR halt.Execute, Deceleration := 100.0);
  braking := X.ActualPosition - start;
END_PROGRAM
