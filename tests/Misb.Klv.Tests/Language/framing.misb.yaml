set: Part
namespace: Acme.Framing
items:
  - { tag: 1, name: Id, type: u8 }
---
set: Guarded
extends: Part
local-key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.21.00.00.00
tag-form: oid
header-checksum: crc8
checksum: { kind: crc16, covers: [items] }
items:
  - { tag: 33, name: Name, type: ascii }
---
set: Older
extends: Part
local-key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.22.00.00.00
tag-form: oid
checksum: { kind: crc16, covers: [key, items] }
items:
  - { tag: 33, name: Name, type: ascii }
---
pack: Status
key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.23.00.00.00
checksum: { kind: crc8 }
fields:
  - { name: Code, type: u16 }
  - { name: Text, type: ascii }
---
pack: Reading
checksum: { kind: crc16, byte-order: little }
fields:
  - { name: Level, type: u16 }
---
set: Logger
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.24.00.00.00
checksum: { tag: 1, kind: crc16, covers: items }
items:
  - { tag: 2, name: Count, type: u8 }
  - { tag: 3, name: Reading, type: Reading }
---
set: Preface
loose: true
items:
  - { ul: 06.0E.2B.34.01.01.01.01.0E.01.03.7F.31.00.00.00, name: Order, type: ascii, required: true }
  - { ul: 06.0E.2B.34.01.01.01.01.0E.01.03.7F.32.00.00.00, name: Lines, type: u16 }
  - { ul: 06.0E.2B.34.01.01.01.01.0E.01.03.7F.33.00.00.00, name: Samples, type: u16 }
---
set: Programme
universal-key: 06.0E.2B.34.02.02.08.01.06.0E.2B.34.01.01.01.00
items:
  - { ul: 06.0E.2B.34.01.01.01.01.01.05.02.00.00.00.00.00, name: Title, type: ascii }
---
set: Reel
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.25.00.00.00
universal-key: 06.0E.2B.34.02.42.05.01.06.0E.2B.34.00.00.00.00
items:
  - { tag: 1, ul: 06.0E.2B.34.01.01.01.01.01.02.03.04.05.06.07.08, name: Longest, type: u8 }
  - { tag: 2, ul: 06.0E.2B.34.01.01.01.01.0E.81.00.00.00.00.00.00, name: Wide, type: u8 }
  - { tag: 3, ul: 06.0E.2B.34.02.02.08.01.06.0E.2B.34.01.01.01.00, name: Programme, type: Programme }
---
set: Narrow
extends: Part
local-key: 06.0E.2B.34.02.13.01.01.0E.01.03.7F.26.00.00.00
---
set: Counter
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.27.00.00.00
byte-order: little
checksum: { tag: 1, kind: crc16 }
items:
  - { tag: 2, name: Count, type: u16 }
---
set: Sealed
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.28.00.00.00
byte-order: little
header-checksum: crc16
checksum: { kind: crc16 }
items:
  - { tag: 2, name: Name, type: ascii }
