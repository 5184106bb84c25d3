// Pumps, heaters and dampers, all run through one interface with methods and properties.
INTERFACE IDevice
METHOD Update VAR_INPUT demand : REAL; END_VAR END_METHOD
PROPERTY Power : REAL GET END_GET END_PROPERTY
PROPERTY Enabled : BOOL GET END_GET SET END_SET END_PROPERTY
END_INTERFACE

FUNCTION_BLOCK ABSTRACT Device IMPLEMENTS IDevice
VAR isOn : BOOL; level : REAL; END_VAR
METHOD ABSTRACT Update VAR_INPUT demand : REAL; END_VAR END_METHOD
PROPERTY Power : REAL GET Power := level; END_GET END_PROPERTY
PROPERTY Enabled : BOOL GET Enabled := isOn; END_GET SET isOn := Enabled; END_SET END_PROPERTY
END_FUNCTION_BLOCK

FUNCTION_BLOCK Pump EXTENDS Device
METHOD OVERRIDE Update VAR_INPUT demand : REAL; END_VAR
    level := level + LIMIT(-0.5, demand - level, 0.5);
END_METHOD
PROPERTY OVERRIDE Power : REAL GET Power := level * level * 0.01; END_GET END_PROPERTY
END_FUNCTION_BLOCK

FUNCTION_BLOCK Heater EXTENDS Device
METHOD OVERRIDE Update VAR_INPUT demand : REAL; END_VAR
    IF demand > 60.0 THEN level := 100.0; ELSIF demand < 40.0 THEN level := 0.0; END_IF
END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK Damper EXTENDS Device
METHOD OVERRIDE Update VAR_INPUT demand : REAL; END_VAR
    level := level + (demand + 1.0 - level) * 0.125;
END_METHOD
END_FUNCTION_BLOCK

PROGRAM Main
VAR
    check, scans : DINT;
    i : INT;
    pumps : ARRAY[0..15] OF Pump;
    heaters : ARRAY[0..15] OF Heater;
    dampers : ARRAY[0..15] OF Damper;
    devices : ARRAY[0..47] OF IDevice;
    total, demand : REAL;
END_VAR
    IF scans = 0 THEN
        FOR i := 0 TO 15 DO
            devices[i * 3] := pumps[i];
            devices[i * 3 + 1] := heaters[i];
            devices[i * 3 + 2] := dampers[i];
        END_FOR
    END_IF
    scans := scans + 1;
    demand := DINT_TO_REAL(scans MOD 1000) * 0.1;
    total := 0.0;
    FOR i := 0 TO 47 DO
        devices[i].Enabled := ((scans + i * 16) AND 511) < 450;
        IF devices[i].Enabled THEN
            devices[i].Update(demand);
            total := total + devices[i].Power;
        END_IF
    END_FOR
    check := check + REAL_TO_DINT(total);
END_PROGRAM
