set: Track
namespace: Misb.Mimd
standard: ST 1907
doc: One thing followed over time.
extends: MimdBase
enums:
  TrackStatus: { Active: 1, Inactive: 2, Dropped: 3, Stopped: 4, Coast: 5 }
items:
  - { tag: 33, name: StartTime, type: uint, unit: ns }
  - tag: 34
    name: Confidence
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 2, map: [0, 100] }
  - { tag: 35, name: TrackAlgorithm, type: MimdId, doc: Names an Algorithm. }
  - { tag: 36, name: Boundary, type: Correspondence, list: prefixed, max-count: 2 }
  - { tag: 37, name: Detections, type: oid, list: packed, doc: The serial number and the group of each CorrespondenceGroup. }
  - { tag: 38, name: Tracks, type: oid, list: packed, doc: The serial number and the group of each Track. }
  - { tag: 39, name: Status, type: uint, enum: TrackStatus }
---
set: CorrespondenceGroup
doc: Points of an image that belong together, such as a detection or the footprint.
extends: MimdBase
enums:
  CorrespondenceGroupType: { Background: 1, Mti: 2, Footprint: 3 }
items:
  - { tag: 33, name: Priority, type: uint }
  - tag: 34
    name: Confidence
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 2, map: [0, 100] }
  - { tag: 35, name: Color, codec: Misb.St1303.MdArray, options: { element: uint, shape: "*" } }
  - { tag: 36, name: CrossRef, type: MimdId, doc: Names a CorrespondenceGroup. }
  - { tag: 37, name: Type, type: uint, enum: CorrespondenceGroupType }
  - { tag: 38, name: Object, type: Object, list: prefixed }
  - { tag: 39, name: Mask, type: CorrespondenceGroupMask }
  - { tag: 40, name: Rectangle, type: Correspondence, list: prefixed, max-count: 2 }
  - { tag: 41, name: Centroid, type: Correspondence }
  - { tag: 42, name: Boundary, type: Correspondence, list: prefixed }
  - { tag: 43, name: Algorithm, type: MimdId, doc: Names an Algorithm. }
  - { tag: 44, name: Correspondences, type: oid, list: packed, doc: The serial number and the group of each Correspondence. }
---
set: CorrespondenceGroupMask
doc: The pixels of a group, as a grid of bits that is placed by its upper left corner.
extends: MimdBase
items:
  - { tag: 33, name: UpperLeftRow, type: uint }
  - { tag: 34, name: UpperLeftCol, type: uint }
  - { tag: 35, name: Mask, codec: Misb.St1303.MdArray, options: { element: bool, shape: "* x *" } }
---
set: Object
doc: What a group of points is taken to be.
extends: MimdBase
items:
  - tag: 33
    name: Confidence
    type: imapb
    length: 4
    map: [0, 100]
    unit: "%"
    before: { version: 2, type: imapb, length: 2, map: [0, 100] }
  - { tag: 34, name: Ontology, type: MimdId, doc: Names an Ontology. }
  - { tag: 35, name: Designation, type: utf8, max-chars: 100 }
---
set: Payload
doc: A package of sensors on a platform.
extends: MimdBase
enums:
  DeviceStatus: { Nominal: 0, Stowed: 1 }
  PowerStatus: { Off: 0, On: 1 }
  DeviceWarning: { Nominal: 0, UnspecifiedWarning: 1, OverTemperature: 2, UnderTemperature: 3 }
  DeviceError: { Nominal: 0, UnspecifiedError: 1, OverTemperature: 2, UnderTemperature: 3, StowageError: 4 }
items:
  - { tag: 33, name: Status, type: uint, enum: DeviceStatus }
  - { tag: 34, name: PowerStatus, type: uint, enum: PowerStatus }
  - { tag: 35, name: Name, type: utf8, max-chars: 100 }
  - { tag: 36, name: Stages, type: Stage, list: prefixed }
  - { tag: 37, name: GeoIntelligenceSensors, type: GeoIntelligenceSensor, list: prefixed }
  - { tag: 38, name: Warning, type: uint, enum: DeviceWarning }
  - { tag: 39, name: Error, type: uint, enum: DeviceError }
  - { tag: 40, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: GeoIntelligenceSensor
doc: One sensor of a payload.
extends: MimdBase
enums:
  GiSensorType: { Eo: 0, Lidar: 1, Radar: 2, Sigint: 3, Sar: 4 }
items:
  - { tag: 33, name: NCols, type: uint, unit: pixels }
  - { tag: 34, name: NRows, type: uint, unit: pixels }
  - { tag: 35, name: Name, type: utf8, max-chars: 100 }
  - { tag: 36, name: Type, type: uint, enum: GiSensorType }
  - { tag: 37, name: Status, type: uint, enum: DeviceStatus }
  - { tag: 38, name: Stages, type: Stage, list: prefixed }
  - { tag: 39, name: Correspondences, type: Correspondence, list: prefixed }
  - { tag: 40, name: ImagerSystem, type: ImagerSystem }
  - { tag: 41, name: LaserSensor, type: LaserSensor }
  - { tag: 42, name: CorrespondenceGroups, type: CorrespondenceGroup, list: prefixed }
  - { tag: 43, name: Warning, type: uint, enum: DeviceWarning }
  - { tag: 44, name: Error, type: uint, enum: DeviceError }
  - { tag: 45, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: Correspondence
doc: A point of the image, and the place that it shows.
extends: MimdBase
enums:
  CorrType: { GeneralCorrespondence: 0 }
items:
  - { tag: 33, name: Col, type: float, unit: pixels }
  - { tag: 34, name: Row, type: float, unit: pixels }
  - { tag: 35, name: Type, type: uint, enum: CorrType }
  - { tag: 36, name: CrossRef, type: MimdId, doc: Names a Correspondence. }
  - { tag: 37, name: Position, type: Position }
  - { tag: 38, name: Range, type: Range }
---
set: LaserSensor
doc: A range finder or designator.
enums:
  SafetyState: { Safe: 0, Armed: 1, Firing: 2, Inhibited: 3 }
items:
  - { tag: 33, name: LaserCode, type: uint, range: [0, 65535] }
  - { tag: 34, name: LrfDivergence, type: float, unit: mrad, before: { version: 2, type: imapb, length: 2, map: [0, 785] } }
  - { tag: 35, name: Wavelength, type: float, unit: um, before: { version: 2, type: imapb, length: 3, map: [0, 1000] } }
  - { tag: 36, name: PeakPower, type: float, unit: MW, before: { version: 2, type: imapb, length: 3, map: [0, 1000] } }
  - { tag: 37, name: AveragePower, type: float, unit: kW, before: { version: 2, type: imapb, length: 3, map: [0, 1000] } }
  - { tag: 38, name: PulseEnergy, type: float, unit: J, before: { version: 2, type: imapb, length: 3, map: [0, 1000] } }
  - { tag: 39, name: PulseDuration, type: float, unit: s, before: { version: 2, type: imapb, length: 5, map: [0, 100] } }
  - { tag: 40, name: PulseRepetitionRate, type: float, unit: Hz, before: { version: 2, type: imapb, length: 3, map: [0, 500000] } }
  - { tag: 41, name: BeamSize, type: float, unit: mm, before: { version: 2, type: imapb, length: 2, map: [0, 1] } }
  - { tag: 42, name: SafetyState, type: uint, enum: SafetyState }
---
set: Range
doc: The distance to a point.
extends: MimdBase
enums:
  MeasureMethod: { Unknown: 0, Measured: 1, Computed: 2 }
items:
  - { tag: 33, name: RangeDistance, type: float, unit: m, before: { version: 2, type: imapb, length: 4, map: [0, 5000000] } }
  - { tag: 34, name: MeasureMethod, type: uint, enum: MeasureMethod }
