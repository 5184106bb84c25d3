// Feeds one label for each product, and ends every feed at the same distance behind the gap that the sensor has seen.
PROGRAM Main
VAR CONSTANT
  Pitch : LREAL := 80.0;      // from gap to gap, as ordered
  Overrun : LREAL := 35.0;    // from the gap's edge at the sensor to the label's place at the peel plate
  Tolerance : LREAL := 5.0;   // how far from its expected place a gap may be
  Speed : LREAL := 300.0;
  Turn : LREAL := 80.4;       // the axis's modulo
  Batch : INT := 6;
END_VAR
VAR
  power : MC_Power;
  feed, register : MC_MoveRelative;
  probe : MC_TouchProbe;
  giveUp : MC_AbortTrigger;
  gap : MC_TRIGGER_REF;
  product : TON;              // stands in for a product sensor
  phase : (Waiting, Feeding, Registering, Halted);
  expected : LREAL;
  correction : LREAL;         // how much later than expected the last gap came
  labels : INT;
  gapMissing, finished : BOOL;
END_VAR
  power(Axis := Web, Enable := TRUE);
  product(IN := phase = Waiting AND power.Status AND NOT finished, PT := T#150ms);

  CASE phase OF
    Waiting:
      IF product.Q THEN
        expected := Web.SetPosition + Pitch - Overrun;
        phase := Feeding;
      END_IF
    Feeding:
      IF probe.Done THEN
        correction := probe.RecordedPosition - expected;
        correction := correction - Turn * LREAL_TO_DINT(correction / Turn);
      END_IF
      IF feed.Done THEN
        gapMissing := NOT probe.Done;
        IF gapMissing THEN phase := Halted; ELSE phase := Registering; END_IF
      END_IF
    Registering:
      IF register.Done THEN
        labels := labels + 1;
        finished := labels >= Batch;
        phase := Waiting;
      END_IF
  END_CASE
  IF feed.Error OR register.Error OR probe.Error THEN
    phase := Halted;
  END_IF

  probe(Axis := Web, TriggerInput := gap, Execute := phase = Feeding,
        WindowOnly := TRUE, FirstPosition := expected - Tolerance, LastPosition := expected + Tolerance);
  giveUp(Axis := Web, TriggerInput := gap, Execute := phase = Halted);

  // The feed ends short by the tolerance, so that the correction never has to pull the web back.
  feed(Axis := Web, Execute := phase = Feeding, Distance := Pitch - Tolerance, Velocity := Speed);
  register(Axis := Web, Execute := phase = Registering, Distance := Tolerance + correction, Velocity := Speed);
END_PROGRAM
