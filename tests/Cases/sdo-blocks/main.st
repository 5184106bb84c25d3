(* Transfers run in order, each refusal has its code, and blocks that are no longer called take no room for good. *)
(* run: --for 3s *)
(* models: all *)
(* expect: Main.write.Done = TRUE *)
(* expect: Main.read.Value = 1234 *)
(* expect: Main.read.Size = 4 *)
(* expect: Main.refusals = TRUE *)
(* expect: Main.pulses = 1 *)
(* expect: Main.late.Done = TRUE *)
PROGRAM Main
VAR
  write, owned, wide : EC_WriteSdo; read, absent, stranger, hasty, pulse, late : EC_ReadSdo;
  dropped : ARRAY[1..70] OF EC_ReadSdo;
  refusals : BOOL; scan, i, pulses : INT;
END_VAR
  scan := scan + 1;
  write(Execute := TRUE, Device := 'x_drive', Index := 16#6085, Size := 4, Value := 1234);
  read(Execute := TRUE, Device := 'X_Drive', Index := 16#6085);
  absent(Execute := TRUE, Device := 'x_drive', Index := 16#5FF0);
  stranger(Execute := TRUE, Device := 'nobody', Index := 16#1000);
  hasty(Execute := TRUE, Device := 'x_drive', Index := 16#1000, Timeout := T#1ms);
  owned(Execute := TRUE, Device := 'x_drive', Index := 16#6040, Size := 2, Value := 15);
  wide(Execute := TRUE, Device := 'x_drive', Index := 16#6085, Size := 1, Value := 256);
  refusals := absent.AbortCode = 16#06020000 AND LEN(absent.Message) > 20 AND stranger.ErrorID = 16#E801
    AND hasty.ErrorID = 16#E804 AND owned.ErrorID = 16#E806 AND wide.ErrorID = 16#E805;
  pulse(Execute := scan = 1, Device := 'x_drive', Index := 16#1000);
  IF pulse.Done THEN pulses := pulses + 1; END_IF
  IF scan = 500 THEN
    FOR i := 1 TO 70 DO dropped[i](Execute := TRUE, Device := 'x_drive', Index := 16#1000); END_FOR
  END_IF
  late(Execute := scan > 2500, Device := 'x_drive', Index := 16#1000);
END_PROGRAM
