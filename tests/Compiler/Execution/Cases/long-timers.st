(* Long timers follow the PLC clock: scan k sees k ms. *)
(* run: --cycles 50 *)
(* expect: Main.onAt = 35 *)
(* expect: Main.offAt = 15 *)
(* expect: Main.pulseScans = 8 *)
(* expect: Main.delay.ET = LTIME#25ms *)
PROGRAM Main
VAR scan, onAt, offAt, pulseScans : INT; delay : LTON; hold : TOF_LTIME; pulse : LTP; END_VAR
  delay(IN := scan >= 10, PT := LTIME#25ms);
  hold(IN := scan < 10, PT := LTIME#5ms);
  pulse(IN := scan = 3, PT := LTIME#8ms);
  IF delay.Q AND onAt = 0 THEN onAt := scan; END_IF;
  IF NOT hold.Q AND offAt = 0 THEN offAt := scan; END_IF;
  IF pulse.Q THEN pulseScans := pulseScans + 1; END_IF;
  scan := scan + 1;
END_PROGRAM
