# Xinje DP3C. Sections are those of the manual, 1.1; widths, mappability and time-outs come from the ESI, Rev2.1.
version: 1
extends: cia402-io
vendor: 0x556
product: 0x30305070
loop: closed
cycle: {values: [500us, 1ms, 2ms, 4ms]}                     # §9.2, E-810
clock: {interpolation_period: true, min_watchdog_cycles: 2}  # §6.2.2; E-814
timeouts: {pre_op: 3s, op: 10s, back_to_init: 5s, back_to_safe_op: 200ms, mailbox: 2s}
rx: {pdos: [0x1600, 0x1601, 0x1602, 0x1603], entries_each: 10, bytes_in_all: 24}  # E-851
tx: {pdos: [0x1A00, 0x1A01, 0x1A02, 0x1A03], entries_each: 10, bytes_in_all: 24}  # E-850
steps_per_rev: {object: 0x2001, factory: 10000, needs_power_cycle: true}
current: {object: 0x2400, unit: 100mA, measure: peak, min: 0.1A}
velocity_unit: tenth_rpm  # §6.4.2
homing: {methods: [1-14, 17-30, 33, 34, 35, 37]}
statusword: {reports_following: false}
probes: {count: 2, both_edges: false, input_bits: [4, 5]}
save: {object: 0x4002, value: 1}
restore: 0x4001
alias: {switches: true}  # §3.8
backup: {ranges: [0x2000-0x28FF]}  # P0 to P8. The U groups are readings, and F0 holds commands.
alarm: 0x3100

# §7.2
inputs:
  positive_limit: {normally_closed: {object: 0x2206, bit: 4}}  # §4.1
  negative_limit: {normally_closed: {object: 0x2207, bit: 4}}
  home_switch: {normally_closed: {object: 0x2208, bit: 4}}
  SI1: {bit: 4}
  SI2: {bit: 5}
  SI3: {bit: 6}
  SI4: {bit: 7}
  SI5: {bit: 8}
  SI6: {bit: 9, side_effect: {does: clears the drive's alarms, setting: 0x2205}}
  SI7: {bit: 10}
outputs:
  SO1: {bit: 16, enable: {0x2202: 0}}
  SO2: {bit: 17, enable: {0x2204: 0}}
  SO3: {bit: 18, enable: {0x2201: 0}}
  SO4: {bit: 19}
  SO5: {bit: 20}
  SO6: {bit: 21}
  SO7: {bit: 22, enable: {0x2203: 0}, replaces: the brake output}

# §4.1. A parameter is object 0x2000 plus its address. Of two entries for an object, the later one holds.
objects:
  0x2000-0x2013: {name: parameter of group P0, type: u16}
  0x2100-0x210E: {name: "parameter of group P1, gains", type: u16}
  0x2200-0x2213: {name: "parameter of group P2, terminals", type: u16}
  0x2300-0x2309: {name: "parameter of group P3, protection", type: u16}
  0x2400-0x2409: {name: "parameter of group P4, motor", type: u16}
  0x2001:00: {name: "P0-01, steps per revolution", type: u16, min: 200, max: 51200}
  0x2002:00: {name: "P0-02, command filter time", type: u16, max: 50, needs_power_cycle: true}
  0x2003:00: {name: "P0-03, closed-loop current in percent", type: u16, min: 1, max: 100}
  0x2005:00: {name: "P0-05, open-loop current in percent", type: u16, min: 1, max: 100}
  0x2006:00: {name: "P0-06, closed loop on", type: u16, max: 1}
  0x2009:00: {name: "P0-09, holding current in percent", type: u16, min: 1, max: 100}
  0x200A:00: {name: "P0-10, direction", type: u16, max: 1}
  0x2201:00: {name: "P2-01, terminal of the index output", type: u16}
  0x2202:00: {name: "P2-02, terminal of the alarm output", type: u16}
  0x2203:00: {name: "P2-03, terminal of the brake output", type: u16}
  0x2204:00: {name: "P2-04, terminal of the in-position output", type: u16}
  0x2205:00: {name: "P2-05, terminal that clears an alarm", type: u16}
  0x2206:00: {name: "P2-06, terminal of the positive limit", type: u16}
  0x2207:00: {name: "P2-07, terminal of the negative limit", type: u16}
  0x2208:00: {name: "P2-08, terminal of the home switch", type: u16}
  0x220B:00: {name: "P2-11, terminal of the emergency stop", type: u16}
  0x2300:00: {name: "P3-00, following error limit in encoder counts", type: u16, min: 1}
  0x2301:00: {name: "P3-01, fault detection mask", type: u16, max: 255}
  0x2302:00: {name: "P3-02, under-voltage threshold", type: u16, max: 20}
  0x2400:00: {name: "P4-00, peak current in 100 mA", type: u16, min: 1, max: 84}
  0x3020: {name: "U0-32, supply voltage in V", type: u16, access: ro}
  0x3100: {name: "U1-00, present alarm", type: u16, access: ro}
  0x4000: {name: "F0-00, clear the alarm", type: u8, or: u16, max: 1}
  0x4002: {name: "F0-02, save the settings", type: u8, or: u16, max: 1}
  0x605B: {name: shutdown option, type: i16}
  0x605E: {name: fault reaction option, type: i16}
  0x6065: {name: following error window, type: u32, pdo: true}
  0x6066: {name: following error time in ms, type: u16, pdo: true}
  0x6067: {name: position window, type: u32, pdo: true}
  0x6068: {name: position window time in ms, type: u16, pdo: true}
  0x607D:01: {name: negative software limit, type: i32, pdo: true}
  0x607D:02: {name: positive software limit, type: i32, pdo: true}
  0x607E: {name: polarity, type: u8}
  0x607F: {name: highest profile velocity, type: u32, pdo: true}
  0x6080: {name: top speed in rpm, type: u32, pdo: true}
  0x60C2:01: {name: interpolation period, type: u8, min: 1, max: 20}
  0x60C2:02: {name: interpolation period's power of ten, type: i8, min: -3, max: -3}
  0x60C5: {name: highest acceleration, type: u32, pdo: true}
  0x60C6: {name: highest deceleration, type: u32, pdo: true}
  0x60F4: {name: following error, type: i32, access: ro, pdo: true}

# §9.1 and §9.2. The manual gives no values of 603F.
errors:
  - {code: 0xFF00, assumed: true, meaning: An alarm of the drive's own,
     remedy: "Its display and object 0x3100 show which, such as E.002; 'takt explain' takes that code."}
  - {display: E.001, meaning: Over-current, remedy: "Look for a short in the motor cable."}
  - {display: E.002, meaning: Over-voltage, remedy: "Lower the supply voltage, or decelerate more gently."}
  - {display: E.003, meaning: Under-voltage, remedy: "Check that the supply holds its voltage under load."}
  - {display: E.004, meaning: A motor phase is missing, remedy: "Check the motor cable for a loose or broken wire."}
  - {display: E.005, meaning: Following error too large,
     remedy: "Check that the motor is not blocked and the encoder cable is whole, or accelerate more gently."}
  - {display: E-800, al_status: 0x11, meaning: The EtherCAT state asked for cannot follow the present one,
     remedy: &restart "Check that no other master is on the bus, then start again."}
  - {display: E-801, al_status: 0x12, meaning: An unknown EtherCAT state was asked for, remedy: *restart}
  - {display: E-802, al_status: 0x13, meaning: The bootstrap state was asked for and refused, remedy: *restart}
  - {display: E-803, al_status: 0x2D, meaning: The drive did not lock on to the bus cycle within a second,
     remedy: &clocks "Start again to set up the clocks anew, and check that the controller keeps its cycle."}
  - {display: E-804, al_status: 0x1B, meaning: Process data stopped (watchdog),
     remedy: "The controller was killed or the cable was pulled. Check the cable and its shield, then reset."}
  - {display: E-806, al_status: 0x32, meaning: The drive lost its lock on the bus cycle, remedy: *clocks}
  - {display: E-807, al_status: 0x2C, meaning: Too many SYNC0 pulses were missed, remedy: *clocks}
  - {display: E-810, al_status: 0x35, meaning: The cycle is not supported,
     remedy: "Set 'cycle' to 500us, 1ms, 2ms or 4ms."}
  - {display: E-811, al_status: 0x16, meaning: Invalid mailbox set-up,
     remedy: "Check that the drive's EEPROM holds the description that belongs to its firmware."}
  - {display: E-814, al_status: 0x1F, meaning: The process data watchdog is too short,
     remedy: "It must last at least two cycles."}
  - {display: E-815, al_status: 0x30, meaning: Invalid distributed clock set-up,
     remedy: "The drive takes SYNC0 alone or no clock: 'assign_activate' must be 0x0300 or 0."}
  - {display: E-816, al_status: 0x28, meaning: The synchronisation mode is not supported,
     remedy: "Set 0x1C32:01 and 0x1C33:01 to the same value, 0, 1 or 2."}
  - {display: E-817, al_status: 0x1D, meaning: Invalid set-up of a process data sync manager,
     remedy: "Their lengths must equal those of the PDOs. Check that the model in takt.yaml matches the drive."}
  - {display: E-850, al_status: 0x24, meaning: The TxPDOs hold more than 24 bytes, remedy: "Map fewer inputs."}
  - {display: E-851, al_status: 0x25, meaning: The RxPDOs hold more than 24 bytes, remedy: "Map fewer outputs."}
  - {display: E-881, meaning: "Enabled with no mode, or set to a mode that the drive lacks",
     remedy: "Set 0x6060 to 1, 3, 6 or 8 before enabling."}
  - {display: E-882, meaning: The EtherCAT state was changed while the drive was enabled,
     remedy: "Reset it. Let the controller stop in order, so that it disables the drive first."}

notes:
  - A new step count or command filter (P0-02) takes effect only after it is saved and the drive has started again.
  - Homing methods 1 to 14, 33 and 34 need a motor with an index pulse, which the standard motor lacks.
  - SI1 and SI2 are the probes. SI3 to SI5 leave the factory as positive limit, negative limit and home switch.
  - SI6 leaves the factory clearing alarms (P2-05).
  - The three models and the DP3CL have one identity on the bus, so Takt cannot tell that the wrong one is fitted.
assumptions:
  - The manual gives no values of 0x603F. 0xFF00, CANopen's device-specific error, is assumed for every alarm.
  - Homing ends with statusword bits 10 and 12, and fails with bit 13, as in CiA 402. Bit 12 is not relied on in CSP.
  - SO1 to SO7 are bits 16 to 22 of 0x60FE:01, and terminal 0 frees an output. The object is in the ESI, not the manual.
  - The quick stop option, 0x605A, is left as it is. It is in the ESI, not the manual.
  - Every alarm can be reset once its cause is gone. §9.2 says so only of the bus alarms.
  - The current's range is that of P4-00; §1.4 gives 1 to 3, 7 and 8A. No top speed is stated.
