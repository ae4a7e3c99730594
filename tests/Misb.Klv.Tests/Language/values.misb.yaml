# Values as the firmware of a small processor sends them.
pack: Probe
namespace: Acme.Values
key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.20.00.00.00
byte-order: little
enums:
  Gear: { Reverse: -1, Neutral: 0, Forward: 1 }
  Depth: { Abyss: -5000000000, Surface: 0 }
fields:
  - { name: Taken, type: timestamp }
  - { name: Ticks, type: u32 }
  - { name: Trim, type: i24 }
  - { name: Port, type: u16, byte-order: big }
  - { name: Gain, type: f32 }
  - { name: Temperature, type: i16, scale: 0.01, offset: -40, unit: degC }
  - { name: Latitude, type: i32, scale: 1e-7, unit: deg, role: sensor-latitude }
  - { name: Armed, type: bool }
  - { name: Gear, type: i16, enum: Gear }
  - { name: Serial, type: ascii, length: 8, pad: 0x00 }
  - { name: Label, type: utf16, length: 8, pad: 0x20 }
  - { name: Device, type: uuid, byte-order: little }
  - { name: Fuse, type: u8, if: Armed is true }
---
set: Dial
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.7F.21.00.00.00
items:
  - { tag: 1, name: Level, type: u8, scale: 0.1, range: [0, 0.3] }
  - { tag: 2, name: Heat, type: i16, scale: 0.01, offset: -40 }
  - { tag: 3, name: Tilt, type: i16, map: [-120, 30], special: out-of-range }
  - { tag: 4, name: Loss, type: u8, scale: -0.5 }
  - { tag: 5, name: Slope, type: i8, scale: 2, special: error }
  - { tag: 6, name: Lit, type: bool }
  - { tag: 7, name: Gear, type: i8, enum: Gear }
  - { tag: 8, name: Gears, type: i8, enum: Gear, list: packed }
  - { tag: 9, name: Depth, type: int, enum: Depth, byte-order: little }
  - { tag: 10, name: Name, type: utf8, length: 4, pad: 0x20 }
  - { tag: 11, name: Locks, type: bool, length: 4, byte-order: little, list: packed }
  - { tag: 12, name: Word, type: u16, byte-order: little }
  - { tag: 13, name: Blob, type: bytes, length: 3, pad: 0xFF }
  - { tag: 14, name: Bearing, type: u16, scale: 360/65536 }
