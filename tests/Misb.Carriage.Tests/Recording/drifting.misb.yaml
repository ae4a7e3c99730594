# A vendor's set whose version decides what its items are, with markings at several depths and nested sets that can hold none.
set: Glider
namespace: Acme.Drifting
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.41.00.00.00
version: { item: Version }
items:
  - { tag: 1, name: Taken, type: timestamp }
  - { tag: 2, name: Version, type: u8 }
  - { tag: 3, name: North, type: imapb, length: 2, map: [-90, 90], role: sensor-latitude, before: { version: 2, type: u16, map: [0, 90] } }
  - { tag: 4, name: East, type: float, length: 4, role: sensor-longitude }
  - { tag: 5, name: Sortie, type: utf8, role: mission }
  - { tag: 6, name: Depths, type: u16, list: prefixed }
  - { tag: 7, name: Bays, type: GliderBay, list: prefixed }
  - { tag: 8, name: Motor, type: GliderMotor }
  - { tag: 9, name: Bay, type: GliderBay }
  - { tag: 10, name: CallSign, type: ascii }
---
set: GliderBay
items:
  - { tag: 1, name: Number, type: u8 }
  - { tag: 2, name: Security, type: Misb.St0102.Security }
  - { tag: 3, name: Loads, type: u16, list: prefixed }
  - { tag: 4, name: Label, type: u8, role: foreign-marking }
---
set: GliderMotor
items:
  - { tag: 1, name: Speed, type: u16 }
  - { tag: 2, name: Heat, type: u8 }
