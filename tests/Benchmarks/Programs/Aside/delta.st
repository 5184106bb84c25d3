(* The arm angles of a delta robot that follows a circle. *)
FUNCTION ArmAngle : LREAL
VAR_INPUT x, y, z, turn : LREAL; END_VAR
VAR CONSTANT Upper : LREAL := 200; Lower : LREAL := 500; Inset : LREAL := 90; END_VAR
VAR along, across, reach, planar : LREAL; END_VAR
  along := x * COS(turn) + y * SIN(turn) - Inset;
  across := y * COS(turn) - x * SIN(turn);
  planar := Lower * Lower - across * across;
  reach := SQRT(along * along + z * z);
  ArmAngle := ACOS((Upper * Upper + reach * reach - planar) / (2 * Upper * reach)) + ATAN(along / z);
END_FUNCTION

PROGRAM Main
VAR
  mounts : ARRAY[0..2] OF LREAL := [0.1, 2.194, 4.289];
  angles : ARRAY[0..2] OF LREAL;
  phase, x, y, z : LREAL;
  point, arm : INT;
  scans, check : DINT;
END_VAR
  scans := scans + 1;
  FOR point := 0 TO 3 DO
    phase := DINT_TO_LREAL((scans + point) MOD 628) * 0.01;
    x := 120 * COS(phase);
    y := 120 * SIN(phase);
    z := 450 + 20 * SIN(3 * phase);
    FOR arm := 0 TO 2 DO
      angles[arm] := ArmAngle(x, y, z, mounts[arm]);
      check := check + LREAL_TO_DINT(angles[arm] * 1000);
    END_FOR;
  END_FOR;
  check := check MOD 1000003;
END_PROGRAM
