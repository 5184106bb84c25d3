(* `takt test .` runs each of these beside Main, on a fresh simulated machine. *)

{attribute 'test'}
PROGRAM MovesOutAndBack
  WaitUntil(Main.moveOut.Done, T#10s);
  AssertNear(sim.X.position, 100.0, 0.1);
  WaitUntil(Main.finished, T#5s);
  AssertNear(sim.X.position, 20.0, 0.1);
END_PROGRAM

{attribute 'test'}
PROGRAM PulledCableEndsTheMove
  WaitUntil(X.Homed AND sim.X.position > 50.0, T#10s);
  PullCable('x_drive');
  WaitUntil(Main.moveOut.Error, T#1s);
  AssertEqual(X.State, ErrorStop);
  AssertFalse(Main.finished);
END_PROGRAM
