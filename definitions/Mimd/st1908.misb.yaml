set: ImagerSystem
namespace: Misb.Mimd
standard: ST 1908
doc: A camera, from its optics to its detectors.
enums:
  ControlMode: { HomePosition: 1, Uncontrolled: 2, ManualControl: 3, Calibrating: 4, AutoHoldingPosition: 5, AutoTracking: 6 }
items:
  - { tag: 33, name: Name, type: utf8, max-chars: 127 }
  - { tag: 34, name: ControlMode, type: uint, enum: ControlMode }
  - { tag: 35, name: Optics, type: Optics, list: prefixed }
  - { tag: 36, name: Imager, type: Imager }
  - { tag: 37, name: FieldOfView, type: FieldOfView }
  - { tag: 38, name: Calibration, type: Calibration }
  - { tag: 39, name: Miis, type: Miis }
---
set: Optics
doc: A lens with its filters.
extends: MimdBase
items:
  - { tag: 33, name: ApertureSize, type: float, unit: m, before: { version: 2, type: imapb, length: 3, map: [0, 100] } }
  - { tag: 34, name: FocalLength, type: float, unit: m, before: { version: 2, type: imapb, length: 3, map: [0, 100] } }
  - { tag: 35, name: ActiveDistortion, type: MimdId, doc: Names a Distortion. }
  - { tag: 36, name: ActiveTransmission, type: MimdId, doc: Names a Transmission. }
  - { tag: 37, name: ActiveFilters, type: oid, list: packed, doc: The serial number and the group of each Filter. }
  - { tag: 38, name: FocusDistance, type: float, unit: km, before: { version: 2, type: imapb, length: 4, map: [0, 100] } }
  - { tag: 39, name: Distortions, type: Distortion, list: prefixed }
  - { tag: 40, name: Transmissions, type: Transmission, list: prefixed }
  - { tag: 41, name: Filters, type: Filter, list: prefixed }
  - { tag: 42, name: Stabilization, type: Stabilization }
  - { tag: 43, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: Distortion
doc: The radial and tangential distortion of a lens.
extends: MimdBase
items:
  - { tag: 33, name: ValidRange, type: float, unit: mm }
  - { tag: 34, name: ConstantParameter, type: float, unit: mm/mm }
  - { tag: 35, name: RadialDistortionParameter1, type: float, unit: mm/mm^3 }
  - { tag: 36, name: RadialDistortionParameter2, type: float, unit: mm/mm^5 }
  - { tag: 37, name: RadialDistortionParameter3, type: float, unit: mm/mm^7 }
  - { tag: 38, name: TangentialDecenteringParameter1, type: float, unit: mm/mm^2 }
  - { tag: 39, name: TangentialDecenteringParameter2, type: float, unit: mm/mm^2 }
  - { tag: 40, name: TangentialDecenteringParameter3, type: float, unit: 1/mm^2 }
---
set: Transmission
doc: How much light of a band passes the optics.
extends: MimdBase
items:
  - { tag: 33, name: StartWavelength, type: float, unit: um, before: { version: 2, type: imapb, length: 4, map: [0, 1000] } }
  - { tag: 34, name: EndWavelength, type: float, unit: um, before: { version: 2, type: imapb, length: 4, map: [0, 1000] } }
  - tag: 35
    name: Transmittance
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 2, map: [0, 100] }
---
set: Filter
doc: An optical filter.
extends: MimdBase
enums:
  FilterType: { LowPass: 0, HighPass: 1, BandPass: 2, Notch: 3, Polarization: 4 }
items:
  - { tag: 33, name: FilterType, type: uint, enum: FilterType }
  - { tag: 34, name: RisingEdge, type: float, unit: um, before: { version: 2, type: imapb, length: 4, map: [0, 1000] } }
  - { tag: 35, name: FallingEdge, type: float, unit: um, before: { version: 2, type: imapb, length: 4, map: [0, 1000] } }
  - { tag: 36, name: CenterWavelength, type: float, unit: um, before: { version: 2, type: imapb, length: 4, map: [0, 1000] } }
  - tag: 37
    name: Transmission
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 2, map: [0, 100] }
  - tag: 38
    name: PolarizationAngle
    type: imapb
    length: 4
    map: [0, 3.141592653589793]
    unit: rad
    before: { version: 2, type: imapb, length: 1, map: [0, 3.141592653589793] }
---
set: Stabilization
doc: How far the stabiliser has shifted the image.
extends: MimdBase
items:
  - { tag: 33, name: OffsetX, type: float, unit: mm, before: { version: 2, type: imapb, length: 4, map: [-100, 100] } }
  - { tag: 34, name: OffsetY, type: float, unit: mm, before: { version: 2, type: imapb, length: 4, map: [-100, 100] } }
---
set: FieldOfView
doc: The angles that the image spans.
extends: MimdBase
enums:
  FieldOfViewName:
    Narrowest: 0
    UltranarrowX4: 1
    UltranarrowX2: 2
    Ultranarrow: 3
    Narrow: 4
    Medium: 5
    Wide: 6
    Ultrawide: 7
    UltrawideX2: 8
    UltrawideX4: 9
    Widest: 10
    ContinuousZoom: 11
items:
  - tag: 33
    name: Horizontal
    type: imapb
    length: 4
    map: [0, 6.283185307179586]
    unit: rad
    before: { version: 2, type: imapb, length: 3, map: [0, 6.283185307179586] }
  - tag: 34
    name: Vertical
    type: imapb
    length: 4
    map: [0, 6.283185307179586]
    unit: rad
    before: { version: 2, type: imapb, length: 3, map: [0, 6.283185307179586] }
  - { tag: 35, name: Name, type: uint, enum: FieldOfViewName }
---
set: Calibration
doc: The interior orientation of a camera.
extends: MimdBase
items:
  - { tag: 33, name: Scale, type: float, unit: mm/mm }
  - { tag: 34, name: Skew, type: float, unit: mm/mm }
  - { tag: 35, name: PrincipalPointOffsetX, type: float, unit: mm }
  - { tag: 36, name: PrincipalPointOffsetY, type: float, unit: mm }
  - { tag: 37, name: CalibrationFocalLength, type: float, unit: mm }
---
set: Imager
doc: The focal plane, and the window of it that makes the image.
extends: MimdBase
items:
  - { tag: 33, name: InternalTemperature, type: float, unit: degC, before: { version: 2, type: imapb, length: 2, map: [-274, 127] } }
  - { tag: 34, name: Corner1Col, type: uint, unit: pixels }
  - { tag: 35, name: Corner1Row, type: uint, unit: pixels }
  - { tag: 36, name: Corner2Row, type: uint, unit: pixels }
  - { tag: 37, name: Corner2Col, type: uint, unit: pixels }
  - { tag: 38, name: Sensor, type: Sensor }
  - { tag: 39, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: Sensor
doc: An array of detectors.
extends: MimdBase
enums:
  ImagePolarity: { BlackHot: 0, WhiteHot: 1 }
items:
  - { tag: 33, name: Polarity, type: uint, enum: ImagePolarity }
  - { tag: 34, name: XColumns, type: uint }
  - { tag: 35, name: YRows, type: uint }
  - { tag: 36, name: XSampleSize, type: float, unit: um, before: { version: 2, type: imapb, length: 3, map: [0, 1000] } }
  - { tag: 37, name: YSampleSize, type: float, unit: um, before: { version: 2, type: imapb, length: 3, map: [0, 1000] } }
  - { tag: 38, name: XPitch, type: float, unit: um, before: { version: 2, type: imapb, length: 3, map: [0, 1000] } }
  - { tag: 39, name: YPitch, type: float, unit: um, before: { version: 2, type: imapb, length: 3, map: [0, 1000] } }
  - { tag: 40, name: ExposureStartTimeOffset, type: int, unit: ns }
  - { tag: 41, name: ExposureEndTimeOffset, type: int, unit: ns }
  - { tag: 42, name: DetectorGroups, type: DetectorGroup, list: prefixed }
  - { tag: 43, name: DetectorElement, type: DetectorElement }
  - { tag: 44, name: DetectorFilter, type: DetectorFilter }
  - { tag: 45, name: BadDetectorMap, type: BadDetectorMap }
  - { tag: 46, name: SensorAdjustments, type: SensorAdjustments }
  - { tag: 47, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: DetectorGroup
doc: Detectors that are exposed by one pattern.
extends: MimdBase
items:
  - { tag: 33, name: Regions, type: Region, list: prefixed }
---
set: Region
doc: When the detectors of a region are exposed, as in ST 1507.
extends: MimdBase
items:
  - { tag: 33, name: Sub1Detector1Row, type: uint, unit: detectors }
  - { tag: 34, name: Sub1Detector1Col, type: uint, unit: detectors }
  - { tag: 35, name: Sub1Detector1StartTimeOffset, type: uint, unit: ns }
  - { tag: 36, name: Sub1Detector1EndTimeOffset, type: uint, unit: ns }
  - { tag: 37, name: Sub1LastDetectorRow, type: uint, unit: detectors }
  - { tag: 38, name: Sub1LastDetectorCol, type: uint, unit: detectors }
  - { tag: 39, name: Sub1LastDetectorStartTimeOffset, type: uint, unit: ns }
  - { tag: 40, name: Sub2Detector1Row, type: uint, unit: detectors }
  - { tag: 41, name: Sub2Detector1Col, type: uint, unit: detectors }
  - { tag: 42, name: Sub2Detector1StartTimeOffset, type: uint, unit: ns }
  - { tag: 43, name: LastSubLastDetectorRow, type: uint, unit: detectors }
  - { tag: 44, name: LastSubLastDetectorCol, type: uint, unit: detectors }
---
set: DetectorElement
doc: What one detector is like.
extends: MimdBase
items:
  - { tag: 33, name: WellDepth, type: uint, unit: electrons }
  - { tag: 34, name: ReadNoise, type: float, unit: electrons, before: { version: 2, type: imapb, length: 3, map: [0, 5000] } }
  - tag: 35
    name: QuantumEfficiency
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 2, map: [0, 100] }
  - tag: 36
    name: FillFactor
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 2, map: [0, 100] }
  - { tag: 37, name: SpectralBand, codec: Misb.St1303.MdArray, options: { element: float, shape: "2" }, unit: um }
  - { tag: 38, name: BitDepth, type: uint }
---
set: DetectorFilter
doc: The filters on the detectors, and the pattern in which they lie.
extends: MimdBase
items:
  - { tag: 33, name: Wavelengths, codec: Misb.St1303.MdArray, options: { element: float, shape: "* x 2" }, unit: um }
  - { tag: 34, name: PeakTransmission, codec: Misb.St1303.MdArray, options: { element: float, shape: "*" }, unit: "%" }
  - { tag: 35, name: Pattern, codec: Misb.St1303.MdArray, options: { element: uint, shape: "* x *" } }
---
set: BadDetectorMap
doc: The rows, columns and single detectors that are faulty.
extends: MimdBase
items:
  - { tag: 33, name: Rows, codec: Misb.St1303.MdArray, options: { element: uint, shape: "*" }, unit: detectors }
  - { tag: 34, name: Cols, codec: Misb.St1303.MdArray, options: { element: uint, shape: "*" }, unit: detectors }
  - { tag: 35, name: Detectors, codec: Misb.St1303.MdArray, options: { element: uint, shape: "2 x *" }, unit: detectors }
---
set: SensorAdjustments
doc: Gain, and the correction of uneven detectors.
extends: MimdBase
enums:
  NoYes: { No: 0, Yes: 1 }
items:
  - { tag: 33, name: NucGain, codec: Misb.St1303.MdArray, options: { element: float, shape: "* x *" } }
  - tag: 34
    name: NucOffset
    type: bytes
    doc: An ST 1303 array, of integers in version 1 and of floats in version 2. It stays bytes, since an array does not say which.
  - { tag: 35, name: Gain, type: float, unit: dB, before: { version: 2, type: imapb, length: 3, map: [0, 65536] } }
  - { tag: 36, name: NucApplied, type: uint, enum: NoYes }
---
set: Miis
doc: The identifier of ST 1204 for the imagery.
extends: MimdBase
items:
  - { tag: 33, name: Version, type: uint }
  - { tag: 34, name: FoundationalCoreId, type: FoundationalCoreId }
  - { tag: 35, name: MinorCoreId, type: MinorCoreId }
---
set: FoundationalCoreId
doc: An identifier made of those of the platform, sensor and window.
items:
  - { tag: 33, name: IdComponents, type: IdComponent, list: prefixed, rules: [{ max-count: 3, since: 2 }] }
---
set: IdComponent
doc: One part of a foundational identifier.
extends: MimdBase
enums:
  IdentifierType: { Managed: 1, Virtual: 2, Physical: 3 }
  IdentifierComponent: { Platform: 0, Sensor: 1, Window: 2 }
items:
  - { tag: 33, name: Uuid, codec: Misb.St1303.MdArray, options: { element: uint, shape: "16" } }
  - { tag: 34, name: IdType, type: uint, enum: IdentifierType }
  - { tag: 35, name: IdComponent, type: uint, enum: IdentifierComponent }
---
set: MinorCoreId
doc: An identifier for imagery that has no foundational one.
items:
  - { tag: 33, name: Uuid, codec: Misb.St1303.MdArray, options: { element: uint, shape: "16" } }
