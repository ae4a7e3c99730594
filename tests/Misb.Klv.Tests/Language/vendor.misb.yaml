# The constructs that no shipped set uses.
set: Wide
namespace: Acme.Tests
local-key: 06.0E.2B.34.02.53.01.01.0E.01.03.7F.02.00.00.00   # two-byte tags and lengths
universal-key: 06.0E.2B.34.02.01.01.01.0E.01.03.7F.02.00.00.00
checksum: { tag: 0xFFFF, kind: crc16 }
items:
  - { tag: 0x0102, ul: 06.0E.2B.34.01.01.01.01.0E.01.7F.01.00.00.00.00, name: Offset, type: i24 }
  - { tag: 3, ul: 06.0E.2B.34.01.01.01.01.0E.01.7F.02.00.00.00.00, name: Names, type: utf8, list: prefixed, max-count: 3, max-chars: 4 }
  - { tag: 4, ul: 06.0E.2B.34.02.01.01.01.02.08.02.00.00.00.00.00, name: Security, type: Misb.St0102.Security }
  - { tag: 5, name: LocalOnly, type: float, length: 2 }
  - { tag: 6, ul: 06.0E.2B.34.01.01.01.01.0E.01.7F.03.00.00.00.00, name: Levels, type: i16, map: [-1, 1], list: packed }
---
set: AcmeUas
extends: Misb.St0601.UasDatalink
items:
  - { tag: 1000, name: BatteryCharge, type: u8, range: [0, 100], unit: "%" }
---
set: Crate
items:
  - { tag: 1, name: Security, type: Misb.St0102.Security }
  - { tag: 2, name: Lenient, type: Misb.St0102.Security, strict: false }
  - { tag: 3, name: Extended, type: DeskMarking }
  - { tag: 4, name: Lid, type: Lid }
  - { tag: 5, name: Label, type: Label }
  - { tag: 6, name: Markings, type: Misb.St0102.Security, repeat: true }
  - { tag: 7, name: Labels, type: Label, list: prefixed }
  - { tag: 8, name: Blob, type: bytes }
  - { tag: 9, name: Seal, type: Seal }
---
set: DeskMarking
extends: Misb.St0102.Security
items:
  - { tag: 100, name: Desk, type: u8 }
---
set: Lid
items:
  - { tag: 1, name: Security, type: Misb.St0102.Security }
---
set: Label
items:
  - { tag: 1, name: Number, type: u8 }
  - { tag: 2, name: Parts, type: Label, repeat: true }
---
set: Seal
items:
  - { tag: 1, name: Number, type: u8, required: true }
  - { tag: 2, name: Colour, type: u8 }
