# CiA 402 with its touch probes and digital outputs.
version: 1
extends: cia402

objects:
  0x60B8: {name: probe function, type: u16, pdo: true}
  0x60B9: {name: probe status, type: u16, access: ro, pdo: true}
  0x60BA: {name: probe 1 rising edge, type: i32, access: ro, pdo: true}
  0x60BB: {name: probe 1 falling edge, type: i32, access: ro, pdo: true}
  0x60BC: {name: probe 2 rising edge, type: i32, access: ro, pdo: true}
  0x60BD: {name: probe 2 falling edge, type: i32, access: ro, pdo: true}
  0x60FE:01: {name: digital outputs, type: u32, pdo: true}
  0x60FE:02: {name: mask of the digital outputs, type: u32}
