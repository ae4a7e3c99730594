set: RangeImage
namespace: Misb.St1002
standard: ST 1002.3
doc: The distance to the scene, for one point or for each pixel. It is known from other implementations, not from its text; the retired tags 2 to 10 and 51 to 54 read as unknown items.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.03.0C.00.00.00
checksum: { tag: 21, kind: crc16 }
version: { item: Version }
enums:
  RangeSource: { ComputationallyExtracted: 0, RangeSensor: 1 }
  RangeDataType: { Perspective: 0, Depth: 1 }
  RangeCompression: { None: 0, PlanarFit: 1 }
bits:
  RangeImageEnumerations:
    Source: { at: 6, enum: RangeSource }
    DataType: { at: 5..3, enum: RangeDataType }
    Compression: { at: 2..0, enum: RangeCompression }
items:
  - { tag: 1, name: PrecisionTimeStamp, type: timestamp, required: true, position: first, role: time }
  - { tag: 11, name: Version, type: oid, required: true }
  - { tag: 12, name: Enumerations, type: u8, bits: RangeImageEnumerations, required: true }
  - { tag: 13, name: SinglePointRangeMeasurement, <<: &real { type: float, min-length: 4 }, unit: m }
  - { tag: 14, name: SprmUncertainty, <<: *real, unit: m }
  - { tag: 15, name: SprmRowCoordinate, <<: *real, unit: pixels }
  - { tag: 16, name: SprmColumnCoordinate, <<: *real, unit: pixels }
  - { tag: 17, name: NumberOfSectionsInX, <<: &fromOne { type: oid, range: [1, 4294967295] } }
  - { tag: 18, name: NumberOfSectionsInY, <<: *fromOne }
  - { tag: 19, name: GeneralizedTransformation, type: Misb.St1202.GeneralizedTransformation }
  - { tag: 20, name: SectionData, type: SectionData, repeat: true }
  - { tag: 22, name: LeapSeconds, type: int, unit: s }
---
pack: SectionData
doc: The ranges of one section of the image. Under planar fit they are what remains after the plane is taken away.
fields:
  - { name: SectionX, <<: *fromOne, framing: prefixed, required: true }
  - { name: SectionY, <<: *fromOne, framing: prefixed, required: true }
  - { name: Ranges, <<: &grid { codec: Misb.St1303.MdArray, options: { element: float, shape: "* x *" }, unit: m, framing: prefixed }, required: true }
  - { name: Uncertainty, <<: *grid }
  - { name: PlaneX, <<: &term { type: float, min-length: 4, framing: prefixed, required: true }, optional: true }
  - { name: PlaneY, <<: *term }
  - { name: PlaneConstant, <<: *term }
