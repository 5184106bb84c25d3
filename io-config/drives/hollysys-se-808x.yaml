# HollySys SE-808X. Sections are those of its manual.
version: 1
extends: cia402
title: HollySys SE-808X
vendor: 0xAB6
product: 0x1000
loop: either
modes: [pp, pv, tq, hm, csp, csv, cst]
cycle: {min: 500us}  # §1.2
rx: {pdos: [0x1600, 0x1601, 0x1602, 0x1603], entries_each: 4}  # §4.2
tx: {pdos: [0x1A00, 0x1A01, 0x1A02, 0x1A03], entries_each: 4}
steps_per_rev: {object: 0x2000:02, factory: 10000, needs_power_cycle: true}  # §6
current: {object: 0x2000:01, unit: 100mA, measure: peak, min: 0.5A, max: 7A, factory: 1A}
homing: {methods: [17-22]}  # §3.2.7
statusword:                 # §3.2.2
  reports_following: false
  reports_remote: false
  reports_limit: false
  fault_looks_like_reaction: true
  halt_acts_in_csp: true
save: {object: 0x1010:01, value: 0x65766173}
alias: {switches: true, source: 0x2000:06, use_eeprom: {0x2000:06: 0}}  # §2.8
backup: {ranges: [0x2000]}
startup:
  0x605A: {value: 2, purpose: the quick stop option}

# §2.3. The functions of the terminals are fixed.
inputs:
  IN1: {bit: 2, normally_closed: {object: 0x2000:1A, bit: 0}}
  IN2: {bit: 0, normally_closed: {object: 0x2000:1A, bit: 1}}
  IN3: {bit: 1, normally_closed: {object: 0x2000:1A, bit: 2}}

# §4.3 and §4.4
objects:
  0x1010:01: {name: save all settings, type: u32}
  0x2000:01: {name: current in 100 mA, type: u16, min: 5, max: 70, needs_power_cycle: true}
  0x2000:02: {name: steps per revolution, type: u16, min: 200, max: 60000}
  0x2000:03: {name: pole pairs, type: u16, min: 1, max: 200}
  0x2000:04: {name: smoothing, type: u16, min: 1, max: 10000}
  0x2000:06: {name: alias from the rotary switches, type: u16, max: 1}
  0x2000:07: {name: inductance in mH, type: u16, min: 1}
  0x2000:08: {name: resistance in milliohms, type: u16, min: 1}
  0x2000:09: {name: current loop Kp, type: u16, min: 1}
  0x2000:0A: {name: current loop Ki, type: u16, min: 1}
  0x2000:0B: {name: least current in tenths, type: u16, min: 1, max: 25}
  0x2000:0C: {name: most current in tenths, type: u16, min: 1, max: 25}
  0x2000:0D: {name: velocity loop Kp, type: u16, min: 1}
  0x2000:0E: {name: velocity loop Ki, type: u16, min: 1}
  0x2000:0F: {name: following error limit, type: u16, min: 1, max: 60000}
  0x2000:10: {name: encoder lines, type: u16, min: 1, max: 60000}
  0x2000:11: {name: motor type, type: u16, min: 1, max: 6, needs_power_cycle: true}
  0x2000:12: {name: motor model, type: u16, min: 1, max: 60000}
  0x2000:13: {name: self-test off, type: u16, max: 1}
  0x2000:14: {name: under-voltage threshold in V, type: u16, min: 5, max: 200}
  0x2000:15: {name: over-voltage threshold in V, type: u16, min: 5, max: 200}
  0x2000:16: {name: direction, type: u16, max: 1}
  0x2000:17: {name: output polarity, type: u16, max: 3}
  0x2000:18: {name: index pulse offset, type: u16}
  0x2000:19: {name: communication error time, type: u16, max: 30000}
  0x2000:1A: {name: input polarity, type: u16, max: 7}
  0x2000:1B: {name: open-loop idle current in percent, type: u16, min: 10, max: 100}
  0x2001:01: {name: motor state, type: u16, access: ro, pdo: true}
  0x2001:04: {name: detail of a communication error, type: u16, access: ro, pdo: true}
  0x6040: {access: wo}
  0x605A: {min: 1, max: 2}
  0x605D: {name: halt option, type: i16, min: 1, max: 2}
  0x605E: {name: fault reaction option, type: i16}
  0x6060: {access: wo}
  0x6071: {name: target torque, type: i16, pdo: true}
  0x6077: {name: actual torque, type: i16, access: ro, pdo: true}
  0x6081: {or: u16}
  0x6083: {or: u16}
  0x6084: {or: u16}
  0x6085: {or: u16}
  0x6087: {name: torque slope, type: u32}
  0x6098: {access: wo}
  0x60FD: {pdo_bits: 16}

# §4.3 and §5
errors:
  - {code: 0x3211, lamp: 5 fast flashes, meaning: Over-voltage,
     remedy: "Lower the supply voltage, or decelerate more gently. The threshold is 0x2000:15."}
  - {code: 0x3221, lamp: 4 fast flashes, meaning: Under-voltage,
     remedy: "Check that the supply holds its voltage under load. The threshold is 0x2000:14."}
  - {code: 0x5551, lamp: 6 fast flashes, meaning: EEPROM error,
     remedy: "Reset, and save the settings again. If it stays, replace the drive."}
  - {code: 0x5552, lamp: 2 fast flashes, meaning: The hardware self-test failed,
     remedy: "Reset, or switch the drive off and on. If it stays, replace the drive."}
  - {code: 0x5553, lamp: 5 slow flashes, meaning: Bad Hall sensor signals,
     remedy: "Check the sensor cable, and that 0x2000:11 names the right type of motor."}
  - {code: 0x7122, lamp: 3 fast flashes, meaning: The motor is not connected,
     remedy: "Check the motor wires and tighten their terminals."}
  - {code: 0x7500, lamp: 4 slow flashes, meaning: EtherCAT communication error,
     remedy: "Check the network cable and that the controller keeps its cycle. 0x2001:04 has the detail."}
  - {code: 0x8311, lamp: 3 slow flashes, meaning: Overload,
     remedy: "Check that the axis moves freely, and lower the load or the acceleration."}
  - {code: 0x8611, lamp: 2 slow flashes, meaning: Following error too large,
     remedy: "Check that the motor is not blocked and the encoder is connected, or accelerate more gently."}

notes:
  - 0x2000:11 picks the motor type, and with it open or closed loop. The factory's is 2, a two-phase open-loop stepper.
  - A new step count, current or motor type counts only after a save and a power cycle.
  - IN1 is the home switch, IN2 the negative limit and IN3 the positive limit. The outputs cannot be set over the bus.
  - Fault shows the same statusword as Fault Reaction Active. Bits 9 and 11 are unused, and so is bit 12 in CSP.
assumptions:
  - Homing ends with statusword bits 10 and 12, and fails with bit 13, as in CiA 402. The manual does not say.
  - 0x6081 and 0x6083 to 0x6085 have 32 bits, as in §3 and the default map; §4.3 gives 16, which is tried second.
  - 0x6083 and 0x6084 can be mapped, as they are by default; §4.3 says that they cannot.
  - The current, which §6 calls the motor's rated one, is a peak value.
  - SYNC0 is started with the usual 0x0300. No top speed or longest cycle is stated.
  - The remedies are Takt's advice. The manual says only that each error can be reset.
