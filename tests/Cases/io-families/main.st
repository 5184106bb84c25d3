(* Each family's own terminals. The outputs are seen in the drives, through 60FE. *)
(* run: --for 1s *)
(* expect: Main.all = TRUE *)
(* expect: sim.a.DO1 = TRUE *)
(* expect: sim.b.SO4 = TRUE *)
(* expect: sim.d.Y0 = TRUE *)
(* expect: Main.a.Value = 131072 *)
(* expect: Main.b.Value = 524288 *)
(* expect: Main.d.Value = 1 *)
(* expect: Main.name.Value = 'VH3C' *)
PROGRAM Main
VAR seen : BYTE; all : BOOL; late : TON; a, b, d : EC_ReadSdo; name : EC_ReadSdoString; END_VAR
  all := seen = 15;
  LampA := all; LampB := all; LampD := all;
  late(IN := all, PT := T#20ms);
  a(Execute := late.Q, Device := 'a', Index := 16#60FE, SubIndex := 1);
  b(Execute := late.Q, Device := 'b', Index := 16#60FE, SubIndex := 1);
  d(Execute := late.Q, Device := 'd', Index := 16#60FE, SubIndex := 1);
  name(Execute := TRUE, Device := 'b', Index := 16#1008);
END_PROGRAM
