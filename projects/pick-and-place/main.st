TYPE
  Phase : (PowerUp, HomeLift, HomeGantry, Approach, Lower, Dwell, Lift, Park, Complete, Failed);

  Pose : STRUCT
    x, y, angle : LREAL;
  END_STRUCT;
END_TYPE

VAR_GLOBAL CONSTANT
  PARTS : INT := 3;
  WORK_HEIGHT : LREAL := -60.0;
END_VAR

PROGRAM Main
VAR
  phase : Phase;
  partsPlaced : INT;
  gripping, finished : BOOL;

  feeder : Pose := (x := 60.0, y := 40.0, angle := 0.0);
  tray : ARRAY[1..PARTS] OF Pose := [
    (x := 320.0, y := 120.0, angle := 90.0),
    (x := 380.0, y := 180.0, angle := 180.0),
    (x := 440.0, y := 240.0, angle := 270.0)];
  parking : Pose;

  goal : Pose;
  height : LREAL;
  xJoint, yJoint, zJoint, turnJoint : Joint;
  homed, inPlace : BOOL;
  vacuum : TON;
  sayHomed, sayPicked, sayPlaced, sayParked, sayFailed : LogMessage;
END_VAR
  // The lift homes first, so that the gripper is clear of the table before the gantry moves.
  homed := X.Homed AND Y.Homed AND Z.Homed AND Turn.Homed;
  zJoint(axis := Z, speed := 240.0, home := phase = HomeLift, follow := homed, target := height);
  xJoint(axis := X, speed := 600.0, home := phase = HomeGantry, follow := homed, target := goal.x);
  yJoint(axis := Y, speed := 400.0, home := phase = HomeGantry, follow := homed, target := goal.y);
  turnJoint(axis := Turn, speed := 540.0, home := phase = HomeGantry, follow := homed, target := goal.angle);
  inPlace := xJoint.arrived AND yJoint.arrived AND zJoint.arrived AND turnJoint.arrived;
  vacuum(IN := phase = Dwell, PT := T#150ms);

  CASE phase OF
    PowerUp:
      IF xJoint.powered AND yJoint.powered AND zJoint.powered AND turnJoint.powered THEN
        phase := HomeLift;
      END_IF
    HomeLift:
      IF Z.Homed THEN phase := HomeGantry; END_IF
    HomeGantry:
      IF homed THEN
        goal := feeder;
        phase := Approach;
      END_IF
    Approach:
      IF inPlace THEN
        height := WORK_HEIGHT;
        phase := Lower;
      END_IF
    Lower:
      IF inPlace THEN
        gripping := NOT gripping;
        IF NOT gripping THEN partsPlaced := partsPlaced + 1; END_IF
        phase := Dwell;
      END_IF
    Dwell:
      IF vacuum.Q THEN
        height := 0.0;
        phase := Lift;
      END_IF
    Lift:
      IF inPlace THEN
        phase := Approach;
        IF gripping THEN
          goal := tray[partsPlaced + 1];
        ELSIF partsPlaced < PARTS THEN
          goal := feeder;
        ELSE
          goal := parking;
          phase := Park;
        END_IF
      END_IF
    Park:
      IF inPlace THEN phase := Complete; END_IF
  END_CASE

  IF xJoint.failed OR yJoint.failed OR zJoint.failed OR turnJoint.failed THEN
    phase := Failed;
  END_IF
  finished := phase = Complete OR phase = Failed;

  sayHomed(Execute := homed, Message := 'All axes are homed. {} parts wait at the feeder.', Value := PARTS);
  sayPicked(Execute := gripping, Message := 'Picked part {} from the feeder.', Value := partsPlaced + 1);
  sayPlaced(Execute := phase = Dwell AND NOT gripping, Message := 'Placed part {} in the tray.', Value := partsPlaced);
  sayParked(Execute := phase = Complete, Message := 'The tray is full, and the gantry is parked.');
  sayFailed(Execute := phase = Failed, Level := logError, Message := 'An axis has failed. Parts placed: {}.',
    Value := partsPlaced);
END_PROGRAM
