set: SarMotionImagery
namespace: Misb.St1206
standard: ST 1206.1
doc: The geometry and radar settings of synthetic aperture radar imagery.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.03.0D.00.00.00
version: { item: Version }
enums:
  LookDirection: { Left: 0, Right: 1 }
  ImagePlane: { Slant: 0, Ground: 1, Other: 2 }
items:
  - { tag: 1, name: GrazingAngle, type: imapb, length: 2, map: [0, 90], unit: deg }
  - { tag: 2, name: GroundPlaneSquintAngle, type: imapb, length: 2, map: [-90, 90], unit: deg, required: true }
  - { tag: 3, name: LookDirection, type: u8, enum: LookDirection, required: true }
  - { tag: 4, name: ImagePlane, type: u8, enum: ImagePlane }
  - { tag: 5, name: RangeResolution, type: imapb, length: 4, map: [0, 1e6], unit: m }
  - { tag: 6, name: CrossRangeResolution, type: imapb, length: 4, map: [0, 1e6], unit: m }
  - { tag: 7, name: RangeImagePlanePixelSize, type: imapb, length: 4, map: [0, 1e6], unit: m }
  - { tag: 8, name: CrossRangeImagePlanePixelSize, type: imapb, length: 4, map: [0, 1e6], unit: m }
  - { tag: 9, name: ImageRows, type: u16, unit: pixels }
  - { tag: 10, name: ImageColumns, type: u16, unit: pixels }
  - { tag: 11, name: RangeDirectionAngleRelativeToTrueNorth, type: imapb, length: 2, map: [0, 360], unit: deg }
  - { tag: 12, name: TrueNorthDirectionRelativeToTopImageEdge, type: imapb, length: 2, map: [0, 360], unit: deg }
  - { tag: 13, name: RangeLayoverAngleRelativeToTrueNorth, type: imapb, length: 2, map: [0, 360], unit: deg }
  - { tag: 14, name: GroundApertureAngularExtent, type: imapb, length: 2, map: [0, 90], unit: deg }
  - { tag: 15, name: ApertureDuration, type: u32, unit: us }
  - { tag: 16, name: GroundTrackAngle, type: imapb, length: 2, map: [0, 360], unit: deg }
  - { tag: 17, name: MinimumDetectableVelocity, type: imapb, length: 2, map: [0, 100], unit: m/s }
  - { tag: 18, name: TruePulseRepetitionFrequency, type: imapb, length: 4, map: [0, 1e6], unit: Hz }
  - { tag: 19, name: PulseRepetitionFrequencyScaleFactor, type: imapb, length: 2, map: [0, 1] }
  - { tag: 20, name: TransmitRfCenterFrequency, type: imapb, length: 4, map: [0, 1e12], unit: Hz }
  - { tag: 21, name: TransmitRfBandwidth, type: imapb, length: 4, map: [0, 1e11], unit: Hz }
  - { tag: 22, name: RadarCrossSectionScaleFactorPolynomial, codec: Misb.St1303.MdArray, options: { element: float, shape: "* x *" } }
  - { tag: 23, name: ReferenceFramePrecisionTimeStamp, type: timestamp, role: time }
  - { tag: 24, name: ReferenceFrameGrazingAngle, type: imapb, length: 2, map: [0, 90], unit: deg }
  - { tag: 25, name: ReferenceFrameGroundPlaneSquintAngle, type: imapb, length: 2, map: [-90, 90], unit: deg }
  - { tag: 26, name: ReferenceFrameRangeDirectionAngleRelativeToTrueNorth, type: imapb, length: 2, map: [0, 360], unit: deg }
  - { tag: 27, name: ReferenceFrameRangeLayoverAngleRelativeToTrueNorth, type: imapb, length: 2, map: [0, 360], unit: deg }
  - { tag: 28, name: Version, type: u8, required: true }
