# What CiA 402 lays down, and so what a drive's profile need not repeat.
version: 1
modes: [pp, pv, hm, csp]
clock: {assign_activate: 0x0300, reports_sync_mode: true}
rx: {pdos: [0x1600], entries_each: 8}
tx: {pdos: [0x1A00], entries_each: 8}

objects:
  0x603F: {name: error code, type: u16, access: ro, pdo: true}
  0x6040: {name: controlword, type: u16, pdo: true}
  0x6041: {name: statusword, type: u16, access: ro, pdo: true}
  0x605A: {name: quick stop option, type: i16}
  0x6060: {name: mode of operation, type: i8, pdo: true}
  0x6061: {name: mode display, type: i8, access: ro, pdo: true}
  0x6064: {name: actual position, type: i32, access: ro, pdo: true}
  0x606C: {name: actual velocity, type: i32, access: ro, pdo: true}
  0x607A: {name: target position, type: i32, pdo: true}
  0x607C: {name: home offset, type: i32}
  0x6081: {name: profile velocity, type: u32, pdo: true}
  0x6083: {name: profile acceleration, type: u32, pdo: true}
  0x6084: {name: profile deceleration, type: u32, pdo: true}
  0x6085: {name: quick stop deceleration, type: u32}
  0x6098: {name: homing method, type: i8}
  0x6099:01: {name: fast homing speed, type: u32}
  0x6099:02: {name: slow homing speed, type: u32}
  0x609A: {name: homing acceleration, type: u32}
  0x60FD: {name: digital inputs, type: u32, access: ro, pdo: true}
  0x60FF: {name: target velocity, type: i32, pdo: true}

inputs:
  negative_limit: {bit: 0}
  positive_limit: {bit: 1}
  home_switch: {bit: 2}
