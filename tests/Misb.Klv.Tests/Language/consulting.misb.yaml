# Rules that consult other items of a packet, and its version.
set: Winch
namespace: Acme.Consulting
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.31.00.00.00
checksum: { tag: 1, kind: sum16 }
version: { item: Version }
enums:
  Mode: { Idle: 0, Hoist: 1, Lower: 2 }
items:
  - { tag: 2, name: Version, type: u8 }
  - { tag: 3, name: Mode, type: u8, enum: Mode, strict: true }
  - { tag: 4, name: Load, type: u8 }
  - { tag: 5, name: Speed, type: u8, rules: [{ range: [0, 20], when: Load > 100 }, { range: [0, 0], when: Mode is Idle }] }
  - { tag: 6, name: Brake, type: u8, rules: [{ forbid: true, when: Mode is Hoist and Load < 50 }] }
  - { tag: 7, name: Permit, type: ascii, rules: [{ required: true, when: Load > 200 }, { max-chars: 2, when: Mode is Lower }] }
  - { tag: 8, name: Angle, type: imapb, length: 2, map: [0, 90], before: { version: 2, type: u16, map: [0, 90] } }
  - { tag: 9, name: Drum, type: u8, map: [0, 1], before: { version: 2, type: i8, map: [-1, 1] } }
  - { tag: 10, name: Operator, type: utf8, since: 2 }
  - { tag: 11, name: Hook, type: Hook }
---
set: Hook
version: { item: Version }
items:
  - { tag: 1, name: Version, type: u8 }
  - { tag: 2, name: Swing, type: imapb, length: 1, map: [0, 10], before: { version: 2, type: u8, map: [0, 10] } }
  - { tag: 3, name: Latch, type: bool, until: 1 }
