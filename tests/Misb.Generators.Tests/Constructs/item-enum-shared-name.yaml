set: Sample
namespace: Acme
enums:
  Mode: { Stowed: 0 }
items:
  - { tag: 1, name: Mode, type: u8, enum: Mode }
---
set: Other
enums:
  Mode: { Night: 1 }
items:
  - { tag: 1, name: Mode, type: u8, enum: Mode }
