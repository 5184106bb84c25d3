{attribute 'test'}
PROGRAM FillsTheTray
VAR
  part : INT;
END_VAR
  FOR part := 1 TO PARTS DO
    WaitUntil(Main.gripping, T#15s);
    AssertNear(sim.X.position, 60.0, 0.2);
    AssertNear(sim.Y.position, 40.0, 0.2);
    AssertNear(sim.Z.position, -60.0, 0.2);

    WaitUntil(NOT Main.gripping, T#5s);
    AssertNear(sim.X.position, Main.tray[part].x, 0.2);
    AssertNear(sim.Y.position, Main.tray[part].y, 0.2);
    AssertNear(sim.Z.position, -60.0, 0.2);
    AssertNear(sim.Turn.position, 90.0 * part, 0.2);
  END_FOR

  WaitUntil(Main.finished, T#5s);
  AssertEqual(Main.phase, Complete);
  AssertEqual(Main.partsPlaced, 3);
  AssertNear(sim.X.position, 0.0, 0.2);

  ACTION EachScan
    IF Main.homed AND ABS(sim.X.velocity) > 5.0 THEN
      AssertTrue(sim.Z.position > -1.0, 'The gantry must move only with the gripper up.');
    END_IF
  END_ACTION
END_PROGRAM

{attribute 'test'}
PROGRAM FaultInMidMoveEndsTheCycle
VAR
  stoppedAt : LREAL;
END_VAR
  WaitUntil(Main.gripping AND sim.X.position > 150.0, T#15s);
  InjectFault('x_drive', 'overvoltage');
  WaitUntil(Main.phase = Failed, T#100ms);
  AssertEqual(X.State, ErrorStop);
  WaitUntil(sim.X.velocity = 0.0, T#1s);
  stoppedAt := sim.X.position;
  AssertTrue(stoppedAt < 300.0, 'The carriage must stop short of the tray.');

  ClearFault('x_drive', 'overvoltage');
  WaitFor(T#2s);
  AssertNear(sim.X.position, stoppedAt, 0.001, 'Nothing may move again by itself.');
  AssertEqual(Main.partsPlaced, 0);
END_PROGRAM

{attribute 'test'}
PROGRAM PulledCableStopsTheAxesBehindIt
VAR
  stoppedAt : LREAL;
END_VAR
  WaitUntil(Main.gripping AND sim.Y.position > 70.0, T#15s);
  PullCable('y_drive');
  WaitUntil(Main.phase = Failed, T#500ms);
  WaitUntil(Y.State = ErrorStop AND Z.State = ErrorStop AND Turn.State = ErrorStop, T#100ms);
  WaitUntil(sim.Y.velocity = 0.0, T#1s);
  stoppedAt := sim.Y.position;

  PlugCable('y_drive');
  WaitFor(T#3s);
  AssertNear(sim.Y.position, stoppedAt, 0.001, 'Nothing may move again by itself.');
  AssertEqual(Y.State, ErrorStop);
END_PROGRAM
