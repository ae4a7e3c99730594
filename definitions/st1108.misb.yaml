set: InterpretabilityAndQuality
namespace: Misb.St1108
standard: ST 1108.3
doc: How good the imagery is, and how it was compressed. It is known from other implementations, not from its text.
local-key: &key 06.0E.2B.34.02.03.01.01.0E.01.03.03.1C.00.00.00
checksum: { tag: 11, kind: crc16 }
version: { item: Version }
enums:
  AssessmentPoint: { Sensor: 1, SensorEncoder: 2, GcsReceived: 3, GcsTransmit: 4, LibraryOrArchive: 5 }
  CompressionType: { Uncompressed: 0, H262: 1, H264: 2, H265: 3, Jpeg2000: 4 }
  CompressionProfile: { Uncompressed: 0, Main: 1, Main10: 2, ConstrainedBaseline: 3, High: 4, Main42212: 5, Main44412: 6, High422: 7, High444Predictive: 8 }
items:
  - { tag: 1, name: AssessmentPoint, type: u8, enum: AssessmentPoint, required: true }
  - { tag: 2, name: MetricPeriod, type: MetricPeriod, required: true }
  - { tag: 3, name: WindowCorners, type: WindowCorners, doc: "The part that was rated; without it, the whole frame." }
  - { tag: 4, name: Metric, type: Metric, repeat: true, required: true }
  - { tag: 5, name: CompressionType, type: u8, enum: CompressionType, required: true }
  - { tag: 6, name: CompressionProfile, type: u8, enum: CompressionProfile, required: true }
  - { tag: 7, name: CompressionLevel, type: utf8, max-length: 3, required: true, doc: "Such as 5.2, HL or N/A." }
  - { tag: 8, name: CompressionRatio, type: float, min-length: 4, required: true }
  - { tag: 9, name: StreamBitrate, type: uint, length: 2, min-length: 1, unit: kbit/s, required: true }
  - { tag: 10, name: Version, type: u8, required: true }
---
set: Metric
doc: One rating.
tag-form: u8
items:
  - { tag: 1, name: Name, type: utf8, required: true, doc: "Such as VNIIRS, GSD or RER." }
  - { tag: 2, name: Version, type: utf8, required: true }
  - { tag: 3, name: Implementer, type: utf8, required: true, doc: "The organisation, U+001E, and the subgroup." }
  - { tag: 4, name: Parameters, type: utf8 }
  - { tag: 5, name: Time, type: timestamp, required: true }
  - { tag: 6, name: Value, type: float, min-length: 4, required: true }
---
pack: MetricPeriod
doc: The time that the ratings cover.
fields:
  - { name: Start, type: timestamp }
  - { name: Offset, type: u32, unit: us }
---
pack: WindowCorners
doc: A rectangle of pixels, counted from 0.
fields:
  - { name: TopRow, type: oid }
  - { name: LeftColumn, type: oid }
  - { name: BottomRow, type: oid }
  - { name: RightColumn, type: oid }
---
set: LegacyInterpretabilityAndQuality
standard: ST 1108.2
doc: The older set under the same key. It is known from jmisb alone, which does not say what is required.
local-key: *key
identified-by: { tag: 1, length: 8 }
items:
  - { tag: 1, name: MostRecentFrameTime, type: timestamp, role: time }
  - { tag: 2, name: VideoInterpretability, type: u8, range: [0, 14] }
  - { tag: 3, name: VideoQuality, type: u8, range: [0, 100] }
  - { tag: 4, name: InterpretabilityQualityMethod, type: u8, doc: "0 for a person's rating, or the revision of RP 1203." }
  - { tag: 5, name: PsnrCoefficientIdentifier, type: u8 }
  - { tag: 6, name: QualityCoefficientIdentifier, type: u8 }
  - { tag: 7, name: RatingDuration, type: u16, unit: frames }
  - { tag: 8, name: MiqPakInsertionTime, type: timestamp }
  - { tag: 9, name: ChipLocationSizeAndBitDepth, type: Chip }
  - { tag: 10, name: ChipYValuesUncompressed, type: bytes }
  - { tag: 11, name: ChipYValuesPng, type: bytes }
  - { tag: 12, name: ChipEdgeIntensity, type: u16, range: [0, 1000] }
  - { tag: 13, name: ChipFrequencyRatio, type: u16 }
  - { tag: 14, name: ChipPsnr, type: u8, range: [0, 100], unit: dB }
---
pack: Chip
doc: The square of pixels that was rated.
fields:
  - { name: Column, type: u16 }
  - { name: Row, type: u16 }
  - { name: Length, type: u16, unit: pixels }
  - { name: BitDepth, type: u16, unit: bits }
