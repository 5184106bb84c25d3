(* A machine's modules, stepped and asked through one interface. *)
INTERFACE IModule
METHOD Advance VAR_INPUT running : BOOL; END_VAR END_METHOD
PROPERTY Ready : BOOL GET END_GET END_PROPERTY
PROPERTY Speed : DINT GET END_GET SET END_SET END_PROPERTY
END_INTERFACE

FUNCTION_BLOCK ABSTRACT Module IMPLEMENTS IModule
VAR rate, progress : DINT; END_VAR
METHOD ABSTRACT Advance VAR_INPUT running : BOOL; END_VAR END_METHOD
PROPERTY Ready : BOOL GET Ready := progress < 600; END_GET END_PROPERTY
PROPERTY Speed : DINT
GET Speed := rate; END_GET
SET rate := LIMIT(1, Speed, 90); END_SET
END_PROPERTY
END_FUNCTION_BLOCK

FUNCTION_BLOCK Filler EXTENDS Module
METHOD Advance VAR_INPUT running : BOOL; END_VAR
  IF running THEN progress := progress + rate; END_IF;
  IF progress > 1000 THEN progress := 0; END_IF;
END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK Capper EXTENDS Module
VAR caps : DINT; END_VAR
METHOD Advance VAR_INPUT running : BOOL; END_VAR
  IF running AND Ready THEN progress := progress + 2 * rate; ELSE progress := progress / 2; caps := caps + 1; END_IF;
END_METHOD
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  fillers : ARRAY[0..19] OF Filler;
  cappers : ARRAY[0..9] OF Capper;
  line : ARRAY[0..29] OF IModule;
  i : INT;
  scans, check : DINT;
END_VAR
  IF scans = 0 THEN
    FOR i := 0 TO 29 DO
      IF i MOD 3 = 2 THEN line[i] := cappers[i / 3]; ELSE line[i] := fillers[i - i / 3]; END_IF;
    END_FOR;
  END_IF;
  scans := scans + 1;
  FOR i := 0 TO 29 DO
    line[i].Advance(running := (scans AND 15) <> 0);
    IF line[i].Ready THEN line[i].Speed := line[i].Speed + 1; ELSE line[i].Speed := line[i].Speed - 2; END_IF;
    check := check + line[i].Speed;
  END_FOR;
  check := check MOD 1000003;
END_PROGRAM
