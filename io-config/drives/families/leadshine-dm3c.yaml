# Leadshine DM3C-EC. Sections are those of the DM3C-EC882AC manual, V1.3; the ESI is V1.11.
version: 1
extends: cia402-io
vendor: 0x4321
loop: open
cycle: {min: 250us, max: 20ms, multiple_of: 250us}  # §6.4.3
timeouts: {op: 9s}                                  # ESI
rx: {pdos: [0x1600, 0x1601, 0x1602, 0x1603], entries_each: 8, bytes_each: 32}  # §5.7.2
tx: {pdos: [0x1A00, 0x1A01], entries_each: 8, bytes_each: 32}
steps_per_rev: {object: 0x2001, factory: 50000}
current: {object: 0x2000, unit: 1mA, measure: peak, min: 0.1A, max: 8.2A, factory: 1A}
max_rpm: 3000
homing:
  methods: [17-30, 33, 34, 35, 37]
  done: {set: [10, 12], clear: [13]}  # §6.5.4.3
  error: {set: [13]}
  has_index: false                    # §3.3
statusword: {zero_parameter: {set: [14]}}
probes: {count: 1, input_bits: [26], selector: 0x2152, functions: [32], factory_input: 1}
save: {object: 0x1010:01, value: 0x65766173}
alias: {object: 0x2150, source: 0x2151}  # §8.1
backup:
  ranges: [0x2000-0x22FF, 0x4003-0x4004, 0x5014]
  # Pulse counters, the commands that clear alarms, and the test move at power-up.
  except: [0x2039, 0x2040, 0x2057, 0x2073, 0x2093]
brake: {release_delay: 0x4003, engage_delay: 0x4004}
startup:
  0x605A: {value: 6, purpose: the quick stop option}

# §4.1. An input shows in bits 17 to 21 only while its function is 16.
input_functions: {1: 2, 2: 1, 4: 0, 32: 26}
inputs:
  DI1: {bit: 17, factory_bit: 26, function: 0x2152:01, normally_closed: {object: 0x2154, bit: 0}}
  DI2: {bit: 18, factory_bit: 2, function: 0x2152:02, normally_closed: {object: 0x2154, bit: 1}}
  DI3: {bit: 19, factory_bit: 1, function: 0x2152:03, normally_closed: {object: 0x2154, bit: 2}}
  DI4: {bit: 20, factory_bit: 0, function: 0x2152:04, normally_closed: {object: 0x2154, bit: 3}}
  DI5: {bit: 21, function: 0x2152:05, normally_closed: {object: 0x2154, bit: 4}, enable: {0x2152:05: 16}}
outputs:
  DO1: {bit: 17, enable: {0x2005:01: 16}}
  DO2: {bit: 18, enable: {0x2005:02: 16}, replaces: the brake output}

# The objects are the ESI's. It gives no function codes or bits: those are linuxcnc-ethercat's, for sibling drives.
variant:
  sign: 0x2156:01
  objects:
    0x2003: {from: u16, at: 0x201A:02}
    0x2005:01: {from: u8, at: 0x2156:01, values: &outputs {8: 3, 16: 5}, needs_power_cycle: true}
    0x2005:02: {from: u8, at: 0x2156:02, values: *outputs, needs_power_cycle: true}
    0x2152:01-05: {from: u16, values: {1: 0x16, 2: 1, 4: 2, 16: 0x19, 32: 0x17}, needs_power_cycle: true}
    0x4003: {from: u16, at: 0x4003:02}
    0x4004: {from: u16, at: 0x4003:01}
  input_functions: {0x16: 2, 1: 1, 2: 0, 0x14: 23, 0x17: 26, 0x18: 27}
  normally_closed_bit: 7
  input_bits: {17: 4, 18: 5, 19: 6, 20: 7, 21: 8}
  output_bits: {17: 16, 18: 17}
  emergency_stop: 23

# §8.1. The ranges of 0x2000 and 0x2001 are the ESI's, which are wider.
objects:
  0x1010:01: {name: save all settings, type: u32}
  0x2000: {name: peak current in mA, type: u16, min: 100, max: 8200}
  0x2001: {name: steps per revolution, type: u16, min: 200, max: 51200}
  0x2002: {name: idle delay in ms, type: u16, min: 10, max: 3000}
  0x2003: {name: idle current in percent, type: u16, max: 100}
  0x2005:01-02: {name: output function, type: u8}
  0x2007: {name: hold the motor while disabled, type: u16, max: 1}
  0x2008: {name: output polarity, type: u16, max: 255}
  0x2009: {name: command filter on, type: u16, max: 1}
  0x2010:01: {name: command filter time in us, type: u16, min: 50, max: 25600}
  0x2012: {name: current rise time in ms, type: u16, min: 10, max: 3000}
  0x2013: {name: current loop auto-tuning, type: u16, max: 2}
  0x2015: {name: current loop Kp, type: u16, min: 50, max: 32767}
  0x2016: {name: current loop Ki, type: u16, min: 20, max: 2000}
  0x2043: {name: commanded speed in rpm, type: u16, access: ro}
  0x2048: {name: supply voltage in V, type: u16, access: ro}
  0x2051: {name: direction, type: u16, max: 1}
  0x2056: {name: fault detection mask, type: u16}
  0x2057: {name: clear the alarm, type: u16, max: 1}
  0x2058: {name: soft start, type: u16, max: 1}
  0x2073: {name: test move at power-up, type: u16, max: 1}
  0x2093: {name: clear the alarm history, type: u16, max: 1}
  0x2150: {name: station alias, type: u16}
  0x2151: {name: source of the alias, type: u16, max: 2}
  0x2152:01-05: {name: input function, type: u16, max: 255}
  0x2153:01-05: {name: input filter time in us, type: u16, min: 50, max: 60000}
  0x2154: {name: input polarity, type: u16}
  0x2155: {name: input levels, type: u16, access: ro}
  0x2163: {name: source of in-position in PP, type: u16, max: 10}
  0x3FFE:01-0A: {name: alarm history, type: u16, access: ro}
  0x4003: {name: brake release delay in ms, type: u16, max: 3000}
  0x4004: {name: brake engage delay in ms, type: u16, max: 3000}
  0x5013: {name: why the motor does not turn, type: u16, access: ro}
  0x5014: {name: overspeed limit in rpm, type: u16, max: 3000}
  0x607D:01: {name: negative software limit, type: i32}
  0x607D:02: {name: positive software limit, type: i32}
  0x6080: {name: top speed in rpm, type: u32}
  0x6082: {name: start velocity, type: u32}

# §7.1 and §7.2. 'display' is the code in the alarm history, 3FFE.
errors:
  - {code: 0x2211, display: E0E0, lamp: 1 flash, meaning: Over-current,
     remedy: "Look for a short in the motor or its cable. If a reset fails, switch the drive off and on."}
  - {code: 0x3211, display: E0C0, lamp: 2 flashes, meaning: Over-voltage on the DC bus,
     remedy: "Lower the supply voltage, or decelerate more gently. If a reset fails, switch the drive off and on."}
  - {code: 0x3150, display: E0A0, lamp: 3 flashes, meaning: Fault in the current measuring circuit,
     remedy: &measuring "Check the motor wires and that the supply is high enough. If it stays, replace the drive."}
  - {code: 0x3151, display: E0A1, lamp: 3 flashes, meaning: Fault in the second current measuring circuit,
     remedy: *measuring}
  - {code: 0x7323, display: E4152, meaning: A motor phase is missing,
     remedy: "Check the motor's plug and cable. The EC882AC does not detect this."}
  - {code: 0x8402, display: E1A0, lamp: 12 flashes, meaning: Commanded speed too high,
     remedy: "Lower the velocity or acceleration, and check that the controller keeps its cycle."}
  - {code: 0x6321, display: E210, meaning: Two inputs have the same function,
     remedy: "Give each function in 0x2152 to one input only."}
  - {code: 0x6322, display: E211, meaning: An input has an invalid function,
     remedy: "Correct 0x2152. A probe can be on one input only."}
  - {code: 0x6323, display: E212, meaning: An output has an invalid function, remedy: "Correct 0x2005."}
  - {code: 0x5530, display: E240, lamp: 5 flashes, meaning: Saving the settings to EEPROM failed,
     remedy: "Save again, or restore the factory settings with 0x1011:01. If it stays, replace the drive."}
  - {display: E242, meaning: Power failed while the drive was saving an alarm,
     remedy: "Reset it. Stop the controller in order before the drive loses power."}
  - {code: 0x7329, display: E260, lamp: 11 flashes, meaning: A limit switch is active,
     remedy: "Reset and move off the switch. If the axis is not on it, check the wiring and the polarity in 0x2154."}
  - {code: 0x5441, display: E570, lamp: 10 flashes, meaning: The emergency stop input is active,
     remedy: "Release the emergency stop, or check that input's wiring."}
  - {display: E5F0, lamp: 6 flashes, meaning: Auto-tuning failed,
     remedy: "Check that the motor suits the drive and turns freely, or set 0x2013 to 0 and tune it by hand."}
  - {code: 0x8201, display: E801, meaning: An EtherCAT state change failed,
     remedy: &restart "Check the network cable and that no other master is on the bus, then start again."}
  - {code: 0xA001, display: E811, al_status: 0x11, meaning: The EtherCAT state asked for cannot follow the present one,
     remedy: *restart}
  - {code: 0xA002, display: E812, al_status: 0x12, meaning: An unknown EtherCAT state was asked for, remedy: *restart}
  - {code: 0x8213, display: E813, al_status: 0x13, meaning: The bootstrap state was asked for and refused,
     remedy: &bootstrap "Bootstrap is for firmware updates. Check that the firmware supports it."}
  - {code: 0x8215, display: E815, al_status: 0x15, meaning: Invalid mailbox set-up for bootstrap, remedy: *bootstrap}
  - {code: 0x8216, display: E816, al_status: 0x16, meaning: Invalid mailbox set-up for PRE-OP,
     remedy: &eeprom "Check that the drive's EEPROM holds the description that belongs to its firmware."}
  - {code: 0x8211, display: E818, al_status: 0x18, meaning: No valid input data for a second,
     remedy: &data "Check the network cable, the PDO map and that the controller keeps its cycle."}
  - {code: 0x8212, display: E819, al_status: 0x19, meaning: No valid output data for a second, remedy: *data}
  - {code: 0xFF02, display: E81A, al_status: 0x1A, meaning: Process data and SYNC0 are out of step,
     remedy: &sync "Give the controller real-time priority or a longer cycle, and check the network cable."}
  - {code: 0x821B, display: E81B, al_status: 0x1B, meaning: Process data stopped (watchdog),
     remedy: "The controller was killed or the cable was pulled. Check the cable and its shield, then reset."}
  - {code: 0x821C, display: E81C, al_status: 0x1C, meaning: Invalid sync manager type, remedy: *eeprom}
  - {code: 0x821D, display: E81D, al_status: 0x1D, meaning: Invalid set-up of the output sync manager,
     remedy: &mapping "Check that the model in takt.yaml, or its profile's PDO limits, match the drive."}
  - {code: 0x821E, display: E81E, al_status: 0x1E, meaning: Invalid set-up of the input sync manager, remedy: *mapping}
  - {code: 0xA003, display: E821, al_status: 0x21, meaning: The drive waits to be sent to INIT, remedy: *restart}
  - {code: 0xA004, display: E822, al_status: 0x22, meaning: The drive waits to be sent to PRE-OP, remedy: *restart}
  - {code: 0xA005, display: E823, al_status: 0x23, meaning: The drive waits to be sent to SAFE-OP, remedy: *restart}
  - {code: 0x8224, display: E824, al_status: 0x24, meaning: A TxPDO holds an object that cannot be mapped,
     remedy: &unmappable "Mark that object 'pdo: false' in a profile that extends this model."}
  - {code: 0x8225, display: E825, al_status: 0x25, meaning: An RxPDO holds an object that cannot be mapped,
     remedy: *unmappable}
  - {code: 0x8210, display: E82B, al_status: 0x2B, meaning: No valid input or output data for a second, remedy: *data}
  - {code: 0x872C, display: E82C, al_status: 0x2C, meaning: SYNC0 stopped (fatal sync error),
     remedy: &clocks "Start again so that the distributed clocks are set up anew. If it stays, suspect the drive."}
  - {code: 0x872D, display: E82D, al_status: 0x2D, meaning: SYNC0 never came, remedy: *clocks}
  - {code: 0x872E, display: E82E, al_status: 0x2E, meaning: The cycle is too short,
     remedy: &cycle "Set 'cycle' to a multiple of 250us, from 500us to 20ms."}
  - {code: 0x8730, display: E830, al_status: 0x30, meaning: Invalid distributed clock set-up, remedy: *clocks}
  - {code: 0x8733, display: E833, al_status: 0x33, meaning: Process data missed SYNC0, remedy: *sync}
  - {code: 0x8735, display: E835, al_status: 0x35, meaning: The cycle does not suit the position loop, remedy: *cycle}
  - {code: 0x8736, display: E836, al_status: 0x36, meaning: Invalid SYNC0 cycle, remedy: *cycle}
  - {code: 0x5551, display: E851, al_status: 0x51, meaning: Access to the EtherCAT EEPROM failed,
     remedy: "Close any tool that holds the EEPROM, and switch the drive off and on."}
  - {code: 0x5201, display: E870, meaning: Enabled in a mode that the drive lacks,
     remedy: "Set 0x6060 to 1, 3, 6 or 8 before enabling."}

notes:
  - CSP needs distributed clocks.
  - A command above the speed in 0x5014 (3000 rpm) is dropped, and 0x5013 then reads 30.
  - Statusword bit 14 says that a speed or an acceleration is zero.
  - DI1 to DI4 leave the factory as probe, home switch, positive limit and negative limit; DO1 as alarm, DO2 as brake.
  - Homing methods 33 and 34 need an index pulse, and the drive has no encoder input.
assumptions:
  - A cycle of 250us works, as §6.4.3 and §7.2 say; the list in §5.2 starts at 500us.
  - The current ends at 8.2A, as in §1.3 and the ESI, and the steps start at 200. §8.1 gives 7A and 6400.
  - A drive that has 0x2156 follows the ESI, and takes the terminal functions of its siblings after a power cycle.
  - On that firmware, bit 7 of an input's function makes it normally closed. No source at hand says how it is done.
  - A new step count takes effect at once while the drive is disabled.
  - A reset is worth trying on every error. On the sibling EM3E, over-current and over-voltage need a power cycle.
  - 0x60B9 has 16 bits, as in §8.1; §6.5.2 gives 32. 0x607A and 0x60FF can be written, though §8.1 marks them read-only.
  - 0x60FD, 0x60FE:01, 0x6060 and 0x60B8 can be mapped. The object table does not say what can.
