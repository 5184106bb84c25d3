(* Turns the corners of a gripped part by roll, pitch and yaw, in REAL, and finds where a camera sees them. *)
TYPE Point : STRUCT x, y, z : REAL; END_STRUCT END_TYPE

FUNCTION Turned : Point
VAR_INPUT p : Point; roll, pitch, yaw : REAL; END_VAR
VAR x, y, z : REAL; END_VAR
  y := p.y * COS(roll) - p.z * SIN(roll);
  z := p.y * SIN(roll) + p.z * COS(roll);
  x := p.x * COS(pitch) + z * SIN(pitch);
  Turned.z := z * COS(pitch) - p.x * SIN(pitch);
  Turned.x := x * COS(yaw) - y * SIN(yaw);
  Turned.y := x * SIN(yaw) + y * COS(yaw);
END_FUNCTION

PROGRAM Main
VAR
  scans, check, i : DINT;
  corner, seen : Point;
  angle, bearing, height : REAL;
END_VAR
  scans := (scans + 1) MOD 100;
  FOR i := 1 TO 6 DO
    angle := DINT_TO_REAL(scans + 7 * i) * 0.03125;
    corner.x := DINT_TO_REAL(20 * i);
    corner.y := 35.0;
    corner.z := DINT_TO_REAL(50 - 10 * i);
    seen := Turned(corner, angle, angle * 0.5, 1.0 - angle);
    bearing := ATAN2(seen.y, seen.x);
    height := seen.z * TAN(angle * 0.25);
    check := (check + REAL_TO_DINT(bearing * 10.0 + height)) MOD 1000003;
  END_FOR;
END_PROGRAM
