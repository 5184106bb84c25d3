# UMOT UM243E and UM247E. Sections are those of the UM243E manual, V1.0.
version: 1
extends: cia402-io
vendor: 0xAB5
product: 0x1010
loop: open
cycle: {min: 1ms, max: 4ms}  # §4.1.2, 0x2003
rx: {pdos: [0x1600, 0x1601, 0x1602, 0x1603], entries_each: 12}  # §4.1.1
tx: {pdos: [0x1A00, 0x1A01], entries_each: 12}
steps_per_rev: {object: 0x2102, factory: 10000}
current: {object: 0x2300, unit: 1mA, measure: rms, min: 0.4A, max: 4.5A, factory: 3A}
max_rpm: 3000
homing:
  methods: [17-30, 35, 37]
  done: {set: [10, 15], clear: [13]}  # §5.2.2
statusword: {target_needs_immediate_bit: true, csp_needs_start_bit: true}  # §5.4
switches: {emergency_stop: 23, limit_fault: 0x7329}
probes: {count: 2, input_bits: [26, 27], selector: 0x2702, functions: [16, 32], home_input: 3}
save: {object: 0x1010:01, value: 0x65766173}
alias: {object: 0x2000, source: 0x2001}  # §4.1.2
backup:
  ranges: [0x2100-0x27FF]
  except: [0x2105, 0x2708-0x2709]  # Control by the maker's tool, and the commands that clear alarms.
startup:
  0x605A: {value: 1, purpose: the quick stop option}  # The factory's 0 turns quick stop off.
  0x2706: {value: 0x30, mask: 0x30, purpose: the detection of over-temperature and a missing phase}  # §6.1
  # The manual does not say that a travel of 0 is no limit.
  0x2104: {value: 4, mask: 4, if_zero: [0x607D:01, 0x607D:02], purpose: the use of the drive's software limits}

# §4.2. 60FD shows functions, not terminals, so Takt gives the terminals bits that the drive leaves free.
input_functions: {1: 2, 2: 1, 4: 0, 8: 23, 16: 26, 32: 27}
inputs:
  X0: {bit: 4, function: 0x2702:01, normally_closed: {object: 0x2701, bit: 0}}
  X1: {bit: 5, function: 0x2702:02, normally_closed: {object: 0x2701, bit: 1}}
  X2: {bit: 6, function: 0x2702:03, normally_closed: {object: 0x2701, bit: 2}}
  emergency_stop: {bit: 23}
  probe1: {bit: 26}
  probe2: {bit: 27}
outputs:
  Y0: {bit: 0, enable: {0x2705:01: 16}}

# §4.1
objects:
  0x1010:01: {name: save all settings, type: u32}
  0x1600-0x1603: {name: number of entries in an RxPDO, type: u8, or: u16}
  0x1A00-0x1A01: {name: number of entries in a TxPDO, type: u8, or: u16}
  0x1C12-0x1C13: {name: number of assigned PDOs, type: u8, or: u16}
  0x2000: {name: station alias, type: u16}
  0x2001: {name: alias from 0x2000, type: u16, max: 1}
  0x2003:01-03: {name: "shortest, longest and present cycle in us", type: u16, access: ro}
  0x2004: {name: supply voltage in 0.1 V, type: u16, access: ro}
  0x2006: {name: temperature in 0.1 °C, type: u16, access: ro}
  0x2101: {name: direction, type: u16, max: 1}
  0x2102: {name: steps per revolution, type: u16, min: 200, max: 60000}
  0x2103: {name: motor model, type: u16}
  0x2104: {name: reaction to overtravel, type: u16}
  0x2300: {name: RMS current in mA, type: u16, min: 400, max: 4500}
  0x2301:01: {name: idle delay in ms, type: u16, min: 1, max: 1000}
  0x2301:02: {name: idle current in percent, type: u16, min: 1, max: 100}
  0x2302:01: {name: holding time at power-up in ms, type: u16, max: 2000}
  0x2302:02: {name: soft start, type: u16, max: 1}
  0x2303:01: {name: current loop auto-tuning off, type: u16, max: 1}
  0x2303:02-03: {name: current loop Kp and Ki in percent, type: u16, max: 500}
  0x2304:01: {name: holding gains off, type: u16, max: 1}
  0x2304:02-03: {name: holding Kp and Ki in percent, type: u16, max: 500}
  0x2305: {name: control algorithm, type: u16}
  0x2306:01-05: {name: resonance damping, type: u16, max: 2000}
  0x2307:01-05: {name: gain adaptation, type: u16, max: 5000}
  0x2308:01-04: {name: current adaptation, type: u16, max: 2000}
  0x2700: {name: input levels, type: u16, access: ro}
  0x2701: {name: input polarity, type: u16}
  0x2702:01-03: {name: input function, type: u16}
  0x2703:01-03: {name: input filter time in us, type: u16, max: 5000}
  0x2704: {name: output polarity, type: u16}
  0x2705:01: {name: output function, type: u16}
  0x2706: {name: fault detection mask, type: u16}
  0x2707:01-09: {name: alarm history, type: u16, access: ro}
  0x2708-0x2709: {name: clear the alarm or its history, type: u16, max: 1}
  0x605A: {type: u16, max: 1}
  0x607D:01: {name: travel in the positive direction, type: u32, max: 2147483647}
  0x607D:02: {name: travel in the negative direction, type: u32, max: 2147483647}
  0x6080: {name: top speed in rpm, type: i32, min: 0, max: 3000}
  0x6081: {type: i32}
  0x6082: {name: start velocity, type: i32}
  0x6083: {type: i32}
  0x6084: {type: i32}
  0x6085: {type: i32}
  0x6098: {type: u8, or: i32}
  0x6099:01: {type: i32}
  0x6099:02: {type: i32}
  0x609A: {type: i32}

# §6
errors:
  - {code: 0x3211, reset: false, lamp: 1 red and 2 green flashes, meaning: Over-voltage or under-voltage,
     remedy: "Measure the supply (24 to 48 V), tighten its wires, and decelerate more gently."}
  - {code: 0x4211, reset: false, lamp: 1 red and 3 green flashes, meaning: The drive is too hot,
     remedy: "Lower the current or the load, and cool the cabinet."}
  - {code: 0x5110, reset: false, lamp: 1 red and 4 green flashes, meaning: Motor phase A is missing,
     remedy: "Check the wires at A+ and A-."}
  - {code: 0x5120, reset: false, lamp: 1 red and 5 green flashes, meaning: Motor phase B is missing,
     remedy: "Check the wires at B+ and B-."}
  - {code: 0x7329, lamp: 2 red and 1 green flashes, meaning: A limit switch or a software limit was reached,
     remedy: "Reset and move off it. If the axis is not there, check the polarity in 0x2701 and the travel in 0x607D."}
  - {code: 0x8401, reset: false, lamp: 2 red and 2 green flashes, meaning: Following error too large,
     remedy: "Check that the axis moves freely, and accelerate more gently."}
  - {code: 0x8402, lamp: 2 red and 3 green flashes, meaning: Commanded speed too high,
     remedy: "Lower the velocity, and check that the drive has the step count and the cycle of takt.yaml."}
  - {code: 0x8403, lamp: 2 red and 4 green flashes, meaning: Too many steps in one PWM period,
     remedy: "Accelerate more gently."}
  - {code: 0x5530, lamp: 3 red and 1 green flashes, meaning: The settings could not be loaded from EEPROM,
     remedy: &eeprom "Restore the factory settings with 0x1011:01, and save again. If it stays, replace the drive."}
  - {code: 0x5531, lamp: 3 red and 2 green flashes, meaning: EEPROM hardware fault, remedy: *eeprom}
  - {code: 0x5532, lamp: 3 red and 3 green flashes, meaning: Saving the communication settings failed, remedy: *eeprom}
  - {code: 0x5533, lamp: 3 red and 4 green flashes, meaning: Saving the maker's settings failed, remedy: *eeprom}
  - {code: 0x5534, lamp: 3 red and 5 green flashes, meaning: Saving the CiA 402 settings failed, remedy: *eeprom}
  - code: 0x8211
    al_status: 0x11
    lamp: &bus 4 red and 1 green flashes
    meaning: The EtherCAT state asked for cannot follow the present one
    remedy: &restart "Check the network cable and that no other master is on the bus, then start again."
  - {code: 0x8212, al_status: 0x12, lamp: *bus, meaning: An unknown EtherCAT state was asked for, remedy: *restart}
  - {code: 0x8213, al_status: 0x13, lamp: *bus, meaning: The bootstrap state is not supported, remedy: *restart}
  - {code: 0x8215, al_status: 0x15, lamp: *bus, meaning: Invalid set-up for bootstrap, remedy: *restart}
  - {code: 0x8216, al_status: 0x16, lamp: *bus, meaning: Invalid mailbox set-up,
     remedy: &setup "Check that the model in takt.yaml matches the drive, and that its EEPROM suits its firmware."}
  - {code: 0x8217, al_status: 0x17, lamp: *bus, meaning: Invalid sync manager set-up, remedy: *setup}
  - {code: 0x821A, al_status: 0x1A, lamp: *bus, meaning: Synchronisation error,
     remedy: &sync "Give the controller real-time priority or a longer cycle, and check the network cable."}
  - {code: 0x821B, al_status: 0x1B, lamp: *bus, meaning: Process data stopped (watchdog),
     remedy: "The controller was killed or the cable was pulled. Check the cable and its shield, then reset."}
  - {code: 0x821C, al_status: 0x1C, lamp: *bus, meaning: Invalid sync manager type, remedy: *setup}
  - {code: 0x821D, al_status: 0x1D, lamp: *bus, meaning: Invalid output set-up, remedy: *setup}
  - {code: 0x821E, al_status: 0x1E, lamp: *bus, meaning: Invalid input set-up, remedy: *setup}
  - {code: 0x821F, al_status: 0x1F, lamp: *bus, meaning: Invalid watchdog set-up, remedy: *setup}
  - {code: 0x8221, al_status: 0x21, lamp: *bus, meaning: The drive must be sent to INIT, remedy: *restart}
  - {code: 0x8222, al_status: 0x22, lamp: *bus, meaning: The drive must be sent to PRE-OP, remedy: *restart}
  - {code: 0x8223, al_status: 0x23, lamp: *bus, meaning: The drive must be sent to SAFE-OP, remedy: *restart}
  - {code: 0x8230, al_status: 0x30, lamp: *bus, meaning: Invalid distributed clock set-up,
     remedy: "Set 'cycle' between 1ms and 4ms, and start again."}
  - {code: 0x8232, al_status: 0x32, lamp: *bus, meaning: The drive lost its lock on the bus cycle, remedy: *sync}
  - {code: 0x8233, al_status: 0x33, lamp: *bus, meaning: Process data missed SYNC0, remedy: *sync}
  - {code: 0x8234, al_status: 0x34, lamp: *bus, meaning: SYNC0 timed out, remedy: *sync}

notes:
  - In homing mode the statusword is 0x8337 before the start and 0x0737 after a halt. Neither means homed.
  - 0x607D:01 is the positive travel and 0x607D:02 the negative, both unsigned, which is the reverse of CiA 402.
  - X0 to X2 leave the factory as negative limit, positive limit and home switch. A probe takes one of them (0x2702).
  - A limit switch raises the fault 0x7329.
  - Over-temperature and a missing phase are not detected from the factory (0x2706), so Takt switches both on.
  - The two models have the same identity on the bus, so Takt cannot tell that the wrong one is fitted.
assumptions:
  - 0x6098 has 8 bits, as in §5.3; §4.1.3 gives 32, which is tried second. Bit 13 reports a homing error, as in CiA 402.
  - 0x60FD has 32 bits, since it uses bit 27; §5.3 gives 16. The PDO counts have 8 bits; §4.1.1 gives 16.
  - A new step count takes effect at once, and SYNC0 is started with the usual 0x0300.
  - A travel of 0 in 0x607D may be a limit, so bit 2 of 0x2104 turns the software limits off while both are 0.
  - CSP may need controlword bit 4, which §5.4 shows set, so it is sent.
  - 0x2708 and 0x2709 are never used, since §4.1.2 and §6.1 exchange their meanings.
