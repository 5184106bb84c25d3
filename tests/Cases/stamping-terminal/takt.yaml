version: 1
cycle: 4ms
ethercat:
  lost_frames: 125
  watchdog: 5s
  devices:
    - {name: box, esi: terminal.xml}
io:
  First: box.First.Level
  Second: box.Second.Level
  Stamp: box.Clock.Time
simulation:
  events:
    - {at: 20ms, device: box, input: First.Level, value: true}
    - {at: 200ms, device: box, input: Second.Level, value: true}
