(* Powers the axis, homes it, and moves it out and back. *)
PROGRAM Main
VAR
  power : MC_Power;
  home : MC_Home;
  moveOut : MC_MoveAbsolute;
  moveBack : MC_MoveAbsolute;
  finished : BOOL;
END_VAR
  // Call every motion block in every scan. Each starts on the rising edge of its Execute.
  power(Axis := X, Enable := TRUE);
  home(Axis := X, Execute := power.Status, Position := 0.0);
  moveOut(Axis := X, Execute := home.Done, Position := 100.0, Velocity := 80.0);
  moveBack(Axis := X, Execute := moveOut.Done, Position := 20.0, Velocity := 80.0);
  finished := moveBack.Done;
END_PROGRAM
