{attribute 'test'}
PROGRAM PressesAtEveryStation
VAR
  station : INT;
END_VAR
  FOR station := 1 TO Main.batch DO
    WaitUntil(Main.pressDown, T#5s);
    AssertNear(sim.Dial.position, 60.0 * station, 0.05);
    WaitUntil(NOT Main.pressDown, T#1s);
  END_FOR

  WaitUntil(Main.finished, T#2s);
  AssertEqual(Main.parts, 8);
  AssertNear(Dial.SetPosition, 120.0, 1.0E-9);

  ACTION EachScan
    IF Main.pressDown THEN
      AssertNear(sim.Dial.velocity, 0.0, 0.001, 'The dial must stand while the press is down.');
    END_IF
  END_ACTION
END_PROGRAM

{attribute 'test'}
PROGRAM DriveFaultStopsTheShaft
  WaitUntil(Main.parts = 2 AND Shaft.SetPosition > 90.0, T#10s);
  InjectFault('dial_drive', 'overvoltage');
  WaitUntil(Main.phase = Faulted, T#100ms);
  WaitUntil(Shaft.SetVelocity = 0.0, T#1s);
  AssertEqual(Shaft.State, ErrorStop);
  AssertFalse(Main.pressDown);
END_PROGRAM
