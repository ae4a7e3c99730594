set: MetricGeopositioning
namespace: Misb.St1107
standard: ST 1107.4
doc: A sensor model precise enough for photogrammetry. It is known from other implementations, not from its text.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.03.22.00.00.00
checksum: { tag: 45, kind: crc16 }
version: { item: Version }
enums:
  SlantRangePedigree: { Other: 0, Measured: 1, Calculated: 2 }
# The option "sigma" marks the items that SdccFlp may describe, and bounds their deviations where those are IMAPB.
items:
  - { tag: 1, name: SensorEcefPositionComponentX, type: imapb, length: 5, map: [-1e9, 1e9], unit: m, required: true, options: { sigma: 650 } }
  - { tag: 2, name: SensorEcefPositionComponentY, type: imapb, length: 5, map: [-1e9, 1e9], unit: m, required: true, options: { sigma: 650 } }
  - { tag: 3, name: SensorEcefPositionComponentZ, type: imapb, length: 5, map: [-1e9, 1e9], unit: m, required: true, options: { sigma: 650 } }
  - { tag: 4, name: SensorEcefVelocityComponentX, type: imapb, length: 3, map: [-25000, 25000], unit: m/s, options: { sigma: 70 } }
  - { tag: 5, name: SensorEcefVelocityComponentY, type: imapb, length: 3, map: [-25000, 25000], unit: m/s, options: { sigma: 70 } }
  - { tag: 6, name: SensorEcefVelocityComponentZ, type: imapb, length: 3, map: [-25000, 25000], unit: m/s, options: { sigma: 70 } }
  - { tag: 7, name: SensorAbsoluteAzimuth, type: imapb, length: 4, map: [0, 2], unit: half-circles, required: true, options: { sigma: 0.2 } }
  - { tag: 8, name: SensorAbsolutePitch, type: imapb, length: 4, map: [-1, 1], unit: half-circles, required: true, options: { sigma: 0.2 } }
  - { tag: 9, name: SensorAbsoluteRoll, type: imapb, length: 4, map: [-1, 1], unit: half-circles, required: true, options: { sigma: 0.2 } }
  - { tag: 10, name: SensorAbsoluteAzimuthRate, type: imapb, length: 2, map: [-1, 1], unit: half-circles/s, options: { sigma: 1 } }
  - { tag: 11, name: SensorAbsolutePitchRate, type: imapb, length: 2, map: [-1, 1], unit: half-circles/s, options: { sigma: 1 } }
  - { tag: 12, name: SensorAbsoluteRollRate, type: imapb, length: 2, map: [-1, 1], unit: half-circles/s, options: { sigma: 1 } }
  - { tag: 13, name: BoresightOffsetDeltaX, type: imapb, length: 2, map: [-300, 300], unit: m, options: { sigma: 650 } }
  - { tag: 14, name: BoresightOffsetDeltaY, type: imapb, length: 2, map: [-300, 300], unit: m, options: { sigma: 650 } }
  - { tag: 15, name: BoresightOffsetDeltaZ, type: imapb, length: 2, map: [-300, 300], unit: m, options: { sigma: 650 } }
  - { tag: 16, name: BoresightDeltaAngle1, type: imapb, length: 4, map: [-0.25, 0.25], unit: half-circles, options: { sigma: 2 } }
  - { tag: 17, name: BoresightDeltaAngle2, type: imapb, length: 4, map: [-0.25, 0.25], unit: half-circles, options: { sigma: 2 } }
  - { tag: 18, name: BoresightDeltaAngle3, type: imapb, length: 4, map: [-0.25, 0.25], unit: half-circles, options: { sigma: 2 } }
  - { tag: 19, name: FocalPlanePrincipalPointOffsetY, type: imapb, length: 2, map: [-25, 25], unit: mm, options: { sigma: 1 } }
  - { tag: 20, name: FocalPlanePrincipalPointOffsetX, type: imapb, length: 2, map: [-25, 25], unit: mm, options: { sigma: 1 } }
  - { tag: 21, name: SensorFocalLength, type: imapb, length: 4, map: [0, 10000], unit: mm, options: { sigma: 350 } }
  - { tag: 22, name: RadialDistortionConstantParameter, type: float, unit: mm/mm, options: { sigma: ieee } }
  - { tag: 23, name: FirstRadialDistortionParameter, type: float, unit: mm/mm^3, options: { sigma: ieee } }
  - { tag: 24, name: SecondRadialDistortionParameter, type: float, unit: mm/mm^5, options: { sigma: ieee } }
  - { tag: 25, name: ThirdRadialDistortionParameter, type: float, unit: mm/mm^7, options: { sigma: ieee } }
  - { tag: 26, name: FirstTangentialParameter, type: float, unit: mm/mm^2, options: { sigma: ieee } }
  - { tag: 27, name: SecondTangentialParameter, type: float, unit: mm/mm^2, options: { sigma: ieee } }
  - { tag: 28, name: ThirdTangentialParameter, type: float, unit: 1/mm^2, options: { sigma: ieee } }
  - { tag: 29, name: DifferentialScaleAffineParameter, type: float, unit: mm/mm, options: { sigma: ieee } }
  - { tag: 30, name: SkewnessAffineParameter, type: float, unit: mm/mm, options: { sigma: ieee } }
  - { tag: 31, name: SlantRange, type: float, unit: m, options: { sigma: 650 } }
  - { tag: 33, name: GeneralizedTransformation, type: Misb.St1202.GeneralizedTransformation, max-count: 4, repeat: true }
  - { tag: 34, name: ImageRows, type: u16, unit: pixels }
  - { tag: 35, name: ImageColumns, type: u16, unit: pixels }
  - { tag: 36, name: PixelSizeX, type: imapb, length: 2, map: [0.0001, 0.1], unit: mm }
  - { tag: 37, name: PixelSizeY, type: imapb, length: 2, map: [0.0001, 0.1], unit: mm }
  - { tag: 38, name: SlantRangePedigree, type: u8, enum: SlantRangePedigree }
  - { tag: 39, name: LineCoordinate, type: float, unit: pixels }
  - { tag: 40, name: SampleCoordinate, type: float, unit: pixels }
  - { tag: 41, name: LrfDivergence, type: float, unit: rad }
  - { tag: 42, name: ValidRangeOfRadialDistortion, type: float, unit: mm }
  - { tag: 43, name: PrecisionTimeStamp, type: timestamp, required: true, role: time }
  - { tag: 44, name: Version, type: oid, required: true }
  - { tag: 46, name: LeapSeconds, type: int, unit: s }
  - { tag: 47, name: SensorFocalLengthExtended, type: imapb, length: 4, map: [0, 100000], unit: mm, options: { sigma: 350 } }
  # Last, so that an encoder can gather the items that it describes in front of it.
  - { tag: 32, name: SdccFlp, codec: Misb.St1010.Sdcc, required: true, repeat: true }
