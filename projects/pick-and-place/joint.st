(* One axis of the gantry: its power, its homing and its moves. *)
FUNCTION_BLOCK Joint
VAR_IN_OUT
  axis : AXIS_REF;
END_VAR
VAR_INPUT
  speed : LREAL;
  home : BOOL;     // homes on its rising edge
  follow : BOOL;   // while TRUE, the axis goes to each new target
  target : LREAL;
END_VAR
VAR_OUTPUT
  powered, arrived, failed : BOOL;
END_VAR
VAR
  power : MC_Power;
  homing : MC_Home;
  move : MC_MoveAbsolute;
  sentTo : LREAL;
END_VAR
  power(Axis := axis, Enable := TRUE, Status => powered);
  homing(Axis := axis, Execute := home, Position := 0.0);

  // A new target drops Execute for one scan, which makes the edge that starts the next move.
  move(Axis := axis, Execute := follow AND target = sentTo, Position := target, Velocity := speed);
  sentTo := target;

  arrived := move.Done AND move.Execute;
  failed := power.Error OR homing.Error OR move.Error;
END_FUNCTION_BLOCK
