(* Drives of one model are told apart by alias, and the axis before a pulled cable finishes its move. *)
(* run: --for 3s *)
(* expect: sim.A.position ~ 80 0.01 *)
(* expect: Main.moveA.Done = TRUE *)
(* expect: Main.moveB.Error = TRUE *)
(* expect: B.State = ErrorStop *)
(* expect: sim.B.velocity ~ 0 0 *)
PROGRAM Main
VAR powerA, powerB : MC_Power; moveA, moveB : MC_MoveRelative; END_VAR
  powerA(Axis := A, Enable := TRUE);
  powerB(Axis := B, Enable := TRUE);
  moveA(Axis := A, Execute := powerA.Status, Distance := 80, Velocity := 50);
  moveB(Axis := B, Execute := powerB.Status OR moveB.Execute, Distance := 200, Velocity := 50);
END_PROGRAM
