codes: Bases
namespace: Acme.Released
standard: Acme ICD 7
columns: [Short, Long]
rows:
  North: [NO, NOR]
  South: [SO, ~]
---
pack: Fix
fields:
  - { name: Source, type: oid }
  - { name: Beacon, type: uuid, if: Source is 0 }
  - { name: Label, type: utf8, framing: prefixed }
  - { name: Latitude, type: imapb, length: 4, map: [-90, 90], optional: true }
  - { name: Longitude, type: imapb, length: 4, map: [-180, 180] }
---
set: Track
id: { name: TrackId, type: oid }
items:
  - { tag: 1, name: Confidence, type: u8, range: [0, 100], required: true }
---
set: Pod
doc: A fictitious payload that uses most of the language.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.03.00.00.00
checksum: { tag: 1, kind: crc16 }
version: { item: Version, absent: 1 }
report-on-change: true
enums:
  Band: { Visible: 0, Infrared: { value: 1, since: 2 }, Ultraviolet: { value: 2, deprecated: Never built } }
  Naming:
    Short: { value: 1, shape: "@@", codes: Bases.Short }
    Long: { value: 2, shape: "@@@", codes: Bases.Long }
flags:
  Faults: { Overheated: 0, Iced: 1 }
bits:
  Mount: { Station: 7..4, Band: { at: 3..1, enum: Band }, Locked: 0 }
items:
  - { tag: 2, name: Time, type: timestamp, position: first }
  - { tag: 3, name: Version, type: u8, required: always }
  - { tag: 4, name: Band, type: u8, enum: Band }
  - { tag: 5, name: Faults, type: u8, enum: Faults }
  - { tag: 6, name: Mount, type: u8, bits: Mount }
  - { tag: 7, name: Zoom, type: imapb, length: 2, map: [1, 40], before: { version: 2, type: u16, map: [1, 40] } }
  - { tag: 8, name: Tilt, type: i16, map: [-20, 20], special: out-of-range, unit: deg }
  - tag: 9
    name: Filters
    type: ascii
    separator: ";"
    unique: true
    rules:
      - { required: true, when: Band is Infrared, clause: 4.2 }
      - { max-length: 20, until: 1, severity: warning }
  - { tag: 10, name: Naming, type: u8, enum: Naming }
  - { tag: 11, name: Route, type: ascii, separator: " ", codes: Naming }
  - { tag: 12, name: Serviced, type: ascii, date: YYYY-MM-DD }
  - { tag: 13, name: Crew, type: utf16 }
  - { tag: 14, name: Offset, type: int, max-length: 4 }
  - { tag: 15, name: Gain, type: f32 }
  - { tag: 16, name: Blob, type: bytes, max-length: 4 }
  - { tag: 17, name: Channels, type: bitset }
  - { tag: 18, name: Presets, type: u8, repeat: true, max-count: 2 }
  - { tag: 19, name: Fix, type: Fix }
  - { tag: 20, name: Tracks, type: Track, list: prefixed }
  - { tag: 21, name: Security, type: Misb.St0102.Security }
  - { tag: 22, name: Grid, codec: Misb.St1303.MdArray, options: { element: float, shape: "* x *" } }
---
set: Note
local-key: 06.0E.2B.34.02.03.01.01.0E.01.03.7F.04.00.00.00
universal-key: 06.0E.2B.34.02.01.01.01.0E.01.03.7F.04.00.00.00
items:
  - { tag: 1, ul: 06.0E.2B.34.01.01.01.01.0E.01.03.7F.04.01.00.00, name: Text, type: utf8, required: true }
