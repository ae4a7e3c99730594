# Records within records, counts, and the forms of a pack's lengths.
pack: Vec2
namespace: Acme.Layouts
byte-order: little
fields: [{ name: X, type: i16 }, { name: Y, type: i16 }]
---
pack: Imu
key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.30.00.00.00
byte-order: little
fields:
  - { name: Accel, type: Vec2 }
  - { name: Pair, type: f32, count: 2 }
  - { name: SampleCount, type: u8 }
  - { name: Spare, type: bytes, length: 3, pad: 0x00 }
  - { name: Samples, type: u16, count: SampleCount }
  - { name: Path, type: Vec2, count: SampleCount }
  - { name: NameLength, type: i32 }
  - { name: Name, type: utf8, length: NameLength }
  - { name: End, type: u8 }
---
pack: Lists
key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.31.00.00.00
fields:
  - { name: IdCount, type: u64 }
  - { name: WordCount, type: oid }
  - { name: Ids, type: oid, count: IdCount }
  - { name: Words, type: ascii, list: prefixed, count: WordCount }
  - { name: BlobSize, type: u8, optional: true }
  - { name: Blob, type: bytes, length: BlobSize }
---
pack: Sized
key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.32.00.00.00
fields:
  - { name: ByRules, type: u8, list: packed, min-count: 2, max-count: 2 }
  - { name: ByLength, type: u16, list: packed, length: 4 }
  - { name: Sealed, type: Sealed, length: 2 }
  - { name: Points, type: Vec2, list: packed }
---
pack: Sealed
checksum: { kind: crc8 }
fields: [{ name: Code, type: u8 }]
---
set: Route
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.33.00.00.00
items:
  - { tag: 1, name: Points, type: Vec2, list: packed }
  - { tag: 2, name: Colour, type: u8, count: 3 }
---
pack: TwoByteLengths
key: 06.0E.2B.34.02.44.01.01.0E.01.03.7F.34.00.00.00
fields: &prefixed
  - { name: A, type: u16, framing: prefixed }
  - { name: B, type: utf8, framing: prefixed }
---
pack: OneByteLengths
key: 06.0E.2B.34.02.24.01.01.0E.01.03.7F.35.00.00.00
fields: *prefixed
---
pack: FourByteLengths
key: 06.0E.2B.34.02.64.01.01.0E.01.03.7F.36.00.00.00
fields: *prefixed
---
pack: Framed
key: 06.0E.2B.34.02.04.01.01.0E.01.03.7F.37.00.00.00
fields:
  - { name: Size, type: u8, framing: prefixed }
  - { name: Values, type: u8, count: Size, framing: prefixed }
