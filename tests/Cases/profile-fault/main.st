(* A drive that trips in its own move does not take it up again after the reset, and then takes a new one. *)
(* run: --for 16s *)
(* models: leadshine-dm3c-ec882ac xinje-dp3c-705 hollysys-se-808x *)
(* expect: Main.far.Error = TRUE *)
(* expect: Main.back.Done = TRUE *)
(* expect: Main.travel ~ -5 0.01 *)
PROGRAM Main
VAR power : MC_Power; far, back : MC_MoveRelative; reset : MC_Reset; late, later : TON; start, travel : LREAL; END_VAR
  power(Axis := X, Enable := TRUE);
  far(Axis := X, Execute := power.Status OR far.Execute, Distance := 290.0, Velocity := 10.0);
  late(IN := TRUE, PT := T#12s);
  IF NOT late.Q THEN start := X.ActualPosition; END_IF;
  reset(Axis := X, Execute := late.Q);
  later(IN := reset.Done, PT := T#1s);
  back(Axis := X, Execute := later.Q, Distance := -5.0, Velocity := 10.0);
  travel := X.ActualPosition - start;
END_PROGRAM
