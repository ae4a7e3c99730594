set: Rvt
namespace: Misb.St0806
standard: ST 0806.4
doc: What a remote video terminal shows beside the imagery.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.01.02.00.00.00
checksum: { tag: 1, kind: crc32 }
version: { item: Version }
items:
  - { tag: 2, name: PrecisionTimeStamp, type: timestamp, required: standalone, position: first, role: time }
  - { tag: 3, name: PlatformTrueAirspeed, type: u16, unit: m/s }
  - { tag: 4, name: PlatformIndicatedAirspeed, type: u16, unit: m/s }
  - { tag: 5, name: TelemetryAccuracyIndicator, type: u8, doc: Reserved. }
  - { tag: 6, name: FragCircleRadius, type: u16, unit: m }
  - { tag: 7, name: FrameCode, type: u32, doc: A counter that runs at 60 Hz. }
  - { tag: 8, name: Version, type: u8, doc: The revision of ST 0806. }
  - { tag: 9, name: VideoDataRate, type: u32, doc: "Bits per second, or hertz for analogue video." }
  - { tag: 10, name: DigitalVideoFileFormat, type: ascii, max-length: 127 }
  - { tag: 11, name: UserDefined, type: UserDefined, repeat: true }
  - { tag: 12, name: PointOfInterest, type: PointOfInterest, repeat: true }
  - { tag: 13, name: AreaOfInterest, type: AreaOfInterest, repeat: true }
  - { tag: 14, name: MgrsZone, <<: &zone { type: u8, range: [1, 60] }, doc: The MGRS zone of the aircraft. }
  - { tag: 15, name: MgrsLatitudeBandAndGridSquare, <<: &square { type: ascii, length: 3, charset: [A..Z] } }
  - { tag: 16, name: MgrsEasting, <<: &metres { type: u24, range: [0, 99999], unit: m } }
  - { tag: 17, name: MgrsNorthing, <<: *metres }
  - { tag: 18, name: MgrsZoneSecondValue, <<: *zone, doc: The MGRS zone of the frame centre. }
  - { tag: 19, name: MgrsLatitudeBandAndGridSquareSecondValue, <<: *square }
  - { tag: 20, name: MgrsEastingSecondValue, <<: *metres }
  - { tag: 21, name: MgrsNorthingSecondValue, <<: *metres }
---
set: PointOfInterest
doc: A marked point.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.01.0C.00.00.00
enums:
  PointType: { Friendly: 1, Hostile: 2, Target: 3, Unknown: 4 }
items:
  - { tag: 1, name: Number, type: u16, required: true }
  - { tag: 2, name: Latitude, <<: &latitude { type: i32, map: [-90, 90], special: error, unit: deg, required: true } }
  - { tag: 3, name: Longitude, <<: &longitude { type: i32, map: [-180, 180], special: error, unit: deg, required: true } }
  - { tag: 4, name: Altitude, type: u16, map: [-900, 19000], unit: m, doc: Above mean sea level. }
  - { tag: 5, name: Type, type: u8, enum: PointType }
  - { tag: 6, name: Text, type: ascii, max-length: 2048 }
  - { tag: 7, name: SourceIcon, type: ascii, max-length: 127, doc: A MIL-STD-2525B symbol. }
  - { tag: 8, name: SourceId, type: ascii, max-length: 255 }
  # The text asks for exactly 16 bytes but names no padding, and other software sends fewer.
  - { tag: 9, name: Label, <<: &label { type: ascii, max-length: 16, rules: [{ min-length: 16, severity: warning }] } }
  - { tag: 10, name: OperationId, type: ascii, max-length: 127 }
---
set: AreaOfInterest
doc: A marked rectangle, from its north-west corner (point 1) to its south-east corner (point 3).
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.01.0D.00.00.00
enums:
  AreaType: { Friendly: 1, Hostile: 2, Reserved: 3, Unknown: 4 }
items:
  - { tag: 1, name: Number, type: u16, required: true }
  - { tag: 2, name: CornerLatitudePoint1, <<: *latitude }
  - { tag: 3, name: CornerLongitudePoint1, <<: *longitude }
  - { tag: 4, name: CornerLatitudePoint3, <<: *latitude }
  - { tag: 5, name: CornerLongitudePoint3, <<: *longitude }
  - { tag: 6, name: Type, type: u8, enum: AreaType, required: true }
  - { tag: 7, name: Text, type: ascii, max-length: 2048 }
  - { tag: 8, name: SourceId, type: ascii, max-length: 255 }
  - { tag: 9, name: Label, <<: *label }
  - { tag: 10, name: OperationId, type: ascii, max-length: 127 }
---
set: UserDefined
doc: A value whose meaning the sender and receiver agree on.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.01.0F.00.00.00
enums:
  UserDataType: { Text: 0, SignedInteger: 1, UnsignedInteger: 2, Experimental: 3 }
bits:
  UserDataId: { Type: { at: 7..6, enum: UserDataType }, Id: 5..0 }
items:
  - { tag: 1, name: NumericId, type: u8, bits: UserDataId, required: true, position: first }
  - { tag: 2, name: UserData, type: bytes, required: true }
