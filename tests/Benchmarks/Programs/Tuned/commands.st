(* Reads an operator's commands of the form "verb name=value", and answers each. *)
FUNCTION Upper : STRING
VAR_INPUT text : STRING; END_VAR
VAR i : DINT; END_VAR
  Upper := text;
  WHILE Upper[i] <> 0 DO
    IF Upper[i] >= 97 AND Upper[i] <= 122 THEN
      Upper[i] := Upper[i] - 32;
    END_IF;
    i := i + 1;
  END_WHILE;
END_FUNCTION

FUNCTION_BLOCK Interpreter
VAR_INPUT request : STRING; END_VAR
VAR_OUTPUT reply : STRING; speed : LREAL; count : DINT; END_VAR
VAR line : STRING; verb, name, value : STRING(20); space, equals : INT; END_VAR
  line := Upper(request);
  space := FIND(line, ' ');
  equals := FIND(line, '=');
  verb := LEFT(line, space - 1);
  name := MID(line, equals - space - 1, space + 1);
  value := RIGHT(line, LEN(line) - equals);
  reply := 'OK ';
  IF verb <> 'SET' THEN
    reply := CONCAT('UNKNOWN VERB ', verb, ' FOR ');
  ELSIF name = 'SPEED' THEN
    speed := STRING_TO_LREAL(value);
  ELSIF name = 'COUNT' THEN
    count := STRING_TO_DINT(value);
  ELSE
    reply := 'UNKNOWN NAME ';
  END_IF;
  reply := CONCAT(reply, name);
  reply := CONCAT(reply, '$R$L');
END_FUNCTION_BLOCK

PROGRAM Main
VAR
  scans, check, i : DINT;
  requests : ARRAY[0..4] OF STRING :=
    ['set speed=1250.75', 'Set count=48000', 'reset alarm=3', 'set colour=blue', 'SET Count=-17'];
  console : Interpreter;
END_VAR
  scans := (scans + 1) MOD 1000;
  FOR i := 0 TO 3 DO
    console(request := requests[(scans + i) MOD 5]);
    check := (check + LEN(console.reply) + console.count + LREAL_TO_DINT(console.speed)) MOD 1000003;
  END_FOR;
END_PROGRAM
