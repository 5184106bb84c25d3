{attribute 'test'}
PROGRAM CutsEqualPiecesWhileTheSpeedChanges
VAR
  piece : INT;
END_VAR
  FOR piece := 1 TO PIECES DO
    WaitUntil(Main.sync.StartSync, T#10s);
    Main.speed := LINE_SPEED - 20.0 * piece;
    WaitUntil(Blade, T#1s);
    WaitUntil(NOT Blade, T#1s);
    AssertEqual(Main.cuts, piece - 1);
  END_FOR

  WaitUntil(Main.finished, T#5s);
  AssertEqual(Main.phase, Complete);

  ACTION EachScan
    IF Blade THEN
      AssertNear(sim.Feed.position - sim.Carriage.position, piece * PIECE_LENGTH - RUN_UP, 0.3,
                 'The blade must stay on its place on the strip.');
    END_IF
  END_ACTION
END_PROGRAM

{attribute 'test'}
PROGRAM AFaultOfTheCarriageStopsTheFeed
  WaitUntil(Blade, T#10s);
  InjectFault('carriage_drive', 'overvoltage');
  WaitUntil(Feed.State = ErrorStop, T#20ms);
  AssertFalse(Blade);
  WaitFor(T#300ms);
  AssertNear(sim.Feed.velocity, 0.0, 0.1);
END_PROGRAM

{attribute 'test'}
PROGRAM AFaultOfTheFeedStopsTheCarriage
  WaitUntil(Blade, T#10s);
  InjectFault('feed_drive', 'overvoltage');
  WaitUntil(Main.sync.Error, T#20ms);
  AssertEqual(Main.sync.ErrorID, 16#E420);
  AssertFalse(Blade);
  WaitFor(T#300ms);
  AssertNear(sim.Carriage.velocity, 0.0, 0.1);
END_PROGRAM
