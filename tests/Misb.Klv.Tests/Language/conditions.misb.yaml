pack: Reading
namespace: Acme.Conditions
enums:
  Kind: { Idle: 0, Near: 1, Far: 2 }
bits:
  Status: { Gain: 7..4, Locked: 0 }
fields:
  - { name: Kind, type: u8, enum: Kind }
  - { name: Level, type: i8 }
  - { name: Status, type: u8, bits: Status }
  - { name: Cold, type: u8, if: Kind is Near or Far and Level < -3 }
  - { name: Loud, type: u8, if: Status.Gain >= 8 and Status.Gain <= 12 and Cold is absent }
  - { name: Last, type: u8 }
---
set: Counter
items:
  - { tag: 1, name: Total, type: u64 }
  - { tag: 2, name: Kind, type: u8, enum: Kind }
  - { tag: 3, name: Note, type: ascii, rules: [{ required: true, when: Total > 100 and Kind > Idle }] }
