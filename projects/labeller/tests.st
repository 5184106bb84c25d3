{attribute 'test'}
PROGRAM EveryLabelStopsInRegister
VAR n : INT; END_VAR
  FOR n := 1 TO 6 DO
    WaitUntil(Main.labels = n, T#2s);
    AssertNear(sim.Web.position, 47.0 + 35.0 + 80.4 * (n - 1), 0.011);
  END_FOR
  AssertNear(Main.correction, 0.4, 0.011, 'The labels are 0.4 mm longer than ordered');
  AssertTrue(Main.finished);
END_PROGRAM

{attribute 'test'}
PROGRAM PrintOutsideTheWindowIsIgnored
  WaitUntil(sim.Web.position > 15.0, T#2s);
  SetInput('feed_drive', 'DI1', TRUE);
  WaitFor(T#5ms);
  SetInput('feed_drive', 'DI1', FALSE);
  WaitUntil(Main.labels = 1, T#2s);
  AssertNear(sim.Web.position, 82.0, 0.011);
END_PROGRAM

{attribute 'test'}
PROGRAM SlippingWebStopsTheMachine
  WaitUntil(Main.labels = 1, T#2s);
  Stall('feed_drive', TRUE);
  WaitUntil(Main.gapMissing, T#2s);
  WaitUntil(Main.probe.CommandAborted, T#20ms);
  WaitFor(T#500ms);
  AssertEqual(Web.State, Standstill);
  AssertEqual(Main.labels, 1);
END_PROGRAM
