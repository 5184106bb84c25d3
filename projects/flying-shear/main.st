TYPE
  Phase : (PowerUp, Reference, Chase, Cut, Retract, GoBack, Finish, Complete, Failed);
END_TYPE

VAR_GLOBAL CONSTANT
  PIECES : INT := 4;
  PIECE_LENGTH : LREAL := 400.0;
  LINE_SPEED : LREAL := 200.0;
  RUN_UP : LREAL := 40.0; // The carriage's travel until it is in step. The strip travels twice as far.
END_VAR

VAR_GLOBAL
  Blade : BOOL;
END_VAR

PROGRAM Main
VAR
  phase : Phase;
  cuts : INT;
  speed : LREAL := LINE_SPEED;
  finished : BOOL;

  feedPower, carriagePower : MC_Power;
  home : MC_Home;
  run : MC_MoveVelocity;
  halt : MC_Halt;
  sync : MC_GearInPos;
  back : MC_MoveAbsolute;
  stroke, clearance : TON;
END_VAR
  feedPower(Axis := Feed, Enable := TRUE);
  carriagePower(Axis := Carriage, Enable := TRUE);
  home(Axis := Carriage, Execute := phase = Reference);
  run(Axis := Feed, Execute := Carriage.Homed, ContinuousUpdate := TRUE, Velocity := speed);
  halt(Axis := Feed, Execute := phase = Finish OR phase = Failed);

  // Each cut is placed from the start of the strip, so no error passes from one piece to the next.
  sync(Master := Feed, Slave := Carriage, Execute := phase = Chase OR phase = Cut OR phase = Retract,
       MasterSyncPosition := (cuts + 1) * PIECE_LENGTH, SlaveSyncPosition := RUN_UP,
       MasterStartDistance := 2.0 * RUN_UP);
  back(Axis := Carriage, Execute := phase = GoBack, Position := 0.0, Velocity := 400.0);
  stroke(IN := phase = Cut, PT := T#200ms);
  clearance(IN := phase = Retract, PT := T#100ms);

  CASE phase OF
    PowerUp: IF feedPower.Status AND carriagePower.Status THEN phase := Reference; END_IF
    Reference: IF home.Done THEN phase := Chase; END_IF
    Chase: IF sync.InSync THEN phase := Cut; END_IF
    Cut: IF stroke.Q THEN phase := Retract; END_IF
    Retract:
      IF clearance.Q THEN
        cuts := cuts + 1;
        phase := GoBack;
      END_IF
    GoBack:
      IF back.Done AND cuts < PIECES THEN
        phase := Chase;
      ELSIF back.Done THEN
        phase := Finish;
      END_IF
    Finish: IF halt.Done THEN phase := Complete; END_IF
  END_CASE

  IF Feed.State = ErrorStop OR Carriage.State = ErrorStop OR home.Error OR run.Error OR sync.Error OR back.Error THEN
    phase := Failed;
  END_IF

  Blade := phase = Cut AND sync.InSync;
  finished := phase = Complete OR phase = Failed;
END_PROGRAM
