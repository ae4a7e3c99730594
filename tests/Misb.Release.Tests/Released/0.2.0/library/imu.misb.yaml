pack: Vec3
namespace: Acme.Released
byte-order: little
fields:
  - { name: X, type: i16 }
  - { name: Y, type: i16 }
  - { name: Z, type: i16 }
---
pack: Imu
byte-order: little
fields:
  - { name: Accel, type: Vec3 }
  - { name: Quaternion, type: f32, count: 4 }
  - { name: Temperature, type: i16, scale: 0.01, offset: -40, unit: degC }
  - { name: Armed, type: bool }
  - { name: Serial, type: ascii, length: 8, pad: 0x00 }
  - { name: SampleCount, type: u8 }
  - { name: Samples, type: u16, count: SampleCount }
---
set: Balloon
local-key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.05.00.00.00
tag-form: oid
header-checksum: crc8
checksum: { kind: crc16, covers: [items] }
items:
  - { tag: 1, name: Sampled, type: timestamp, role: time }
  - { tag: 2, name: North, type: f64, role: sensor-latitude, minimum-of: stanag4609 }
  - { tag: 3, name: Height, type: u16, map: [0, 20000], unit: m, role: sensor-altitude }
  - { tag: 4, name: HeightExtended, type: f32, unit: m, role: sensor-altitude, supersedes: Height }
  - { tag: 5, name: Imu, type: Imu }
---
set: Buoy
loose: true
items:
  - { ul: 06.0E.2B.34.01.01.01.01.0E.01.03.7F.11.00.00.00, name: Swell, type: f32, unit: m }
