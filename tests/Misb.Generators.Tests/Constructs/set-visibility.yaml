set: Sample
namespace: Acme
visibility: internal
enums:
  Mode: { Stowed: 0 }
bits:
  Status: { Locked: 0 }
items:
  - { tag: 1, name: Mode, type: u8, enum: Mode }
