TYPE IndexerPhase : (Starting, Referencing, Coupling, Indexing, Complete, Faulted); END_TYPE

PROGRAM Main
VAR
  batch : INT := 8;
  shaftSpeed : LREAL := 450.0;  // 75 parts a minute
  phase : IndexerPhase;
  parts : INT;
  pressDown : BOOL;
  finished : BOOL;
  shaftPower, dialPower : MC_Power;
  home : MC_Home;
  selectCam : MC_CamTableSelect;
  camIn : MC_CamIn;
  turn : MC_MoveRelative;
END_VAR
  shaftPower(Axis := Shaft, Enable := TRUE);
  dialPower(Axis := Dial, Enable := TRUE);
  home(Axis := Dial, Execute := phase = Referencing);
  selectCam(Master := Shaft, Slave := Dial, CamTable := IndexCam, Execute := TRUE,
            Periodic := TRUE, MasterAbsolute := TRUE, SlaveAbsolute := TRUE);
  camIn(Master := Shaft, Slave := Dial, CamTableID := selectCam.CamTableID, StartMode := mcRampIn,
        Execute := phase = Coupling OR phase = Indexing);
  turn(Axis := Shaft, Execute := phase = Indexing, Distance := 360.0 * batch, Velocity := shaftSpeed);

  CASE phase OF
    Starting:    IF shaftPower.Status AND dialPower.Status AND selectCam.Done THEN phase := Referencing; END_IF
    Referencing: IF home.Done THEN phase := Coupling; END_IF
    Coupling:    IF camIn.InSync THEN phase := Indexing; END_IF
    Indexing:    IF turn.Done THEN phase := Complete; END_IF
  END_CASE

  IF dialPower.Error OR home.Error OR selectCam.Error OR camIn.Error OR turn.Error THEN
    phase := Faulted;
  END_IF

  IF camIn.EndOfProfile THEN
    parts := parts + 1;
  END_IF

  // The dial dwells from 180 to 360 degrees of the shaft.
  pressDown := phase = Indexing AND Shaft.SetPosition > 200.0 AND Shaft.SetPosition < 340.0;
  finished := phase = Complete;
END_PROGRAM
