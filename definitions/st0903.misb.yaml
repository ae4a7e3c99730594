# Before revision 4 numbers were mapped linearly. The version of the outermost set governs all that it holds.
set: Vmti
namespace: Misb.St0903
standard: ST 0903.6
doc: >-
  The moving targets found in one frame. Without a version, numbers are read as IMAPB, which is wrong for a stream of revision 3
  that states its version only now and then: read such a stream through a KlvVersionMemory.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.03.06.00.00.00
checksum: { tag: 1, kind: sum16 }
version: { item: Version }
items:
  - { tag: 2, name: PrecisionTimeStamp, required: standalone, position: first, role: time, <<: &time { type: timestamp, length: 8, min-length: 1, rules: [{ length: 8, since: 4 }] } }
  - { tag: 3, name: SystemName, <<: &systemName { type: utf8, max-chars: 32 } }
  - tag: 4
    name: Version
    doc: The revision of ST 0903.
    <<: &version { type: uint, max-length: 2, range: [1, 65535] }
    rules:
      - { required: standalone }
      - { required: nested, severity: warning }   # revisions before 5 sent it only now and then
  - { tag: 5, name: TotalNumTargetsDetected, <<: &count { type: uint, max-length: 3 } }
  - { tag: 6, name: NumTargetsReported, <<: *count, rules: [{ required: true, since: 6, when: Version is present }] }
  - { tag: 7, name: MotionImageryFrameNum, <<: *count, until: 5 }
  - { tag: 8, name: FrameWidth, <<: &side { type: uint, max-length: 3, range: [1, 16777215], unit: pixels } }
  - { tag: 9, name: FrameHeight, <<: *side }
  - { tag: 10, name: SourceSensor, <<: &sensor { type: utf8, max-chars: 128 } }
  - tag: 11
    name: HorizontalFov
    <<: &fov { type: imapb, length: 2, min-length: 2, max-length: 2, map: [0, 180], special: &signals [out-of-range, invalid], unit: deg, before: { version: 4, type: u16, map: [0, 180] } }
  - { tag: 12, name: VerticalFov, <<: *fov }
  - { tag: 13, name: MiisId, type: Misb.St1204.CoreIdentifier }
  - { tag: 101, name: VTargetSeries, type: VTarget, list: prefixed, role: target }
  - { tag: 102, name: AlgorithmSeries, type: Algorithm, list: prefixed, since: 5 }
  - { tag: 103, name: OntologySeries, type: Ontology, list: prefixed, since: 5 }
---
set: VTarget
doc: One target. A pixel number is column + (row - 1) * FrameWidth, counting from 1.
tag-form: u8
id: &id { name: TargetId, type: oid, role: identifier, max-length: 9, range: [1, 9223372036854775807] }
enums:
  DetectionStatus: { Inactive: 0, ActiveMoving: 1, Dropped: 2, ActiveStopped: 3, ActiveCoasting: 4 }
bits:
  Rgb: { Red: 23..16, Green: 15..8, Blue: 7..0 }
items:
  - { tag: 1, name: TargetCentroid, <<: &pixel { type: uint, max-length: 6, range: [1, 281474976710655] }, doc: A pixel number. }
  - { tag: 2, name: BoundingBoxTopLeft, <<: *pixel, doc: A pixel number. }
  - { tag: 3, name: BoundingBoxBottomRight, <<: *pixel, doc: A pixel number. }
  - { tag: 4, name: TargetPriority, <<: &priority { type: u8, range: [1, 255], doc: 1 is the highest. } }
  - { tag: 5, name: TargetConfidenceLevel, <<: &percent { type: u8, range: [0, 100], unit: "%" } }
  - { tag: 6, name: TargetHistory, <<: &history { type: uint, max-length: 2, doc: How often it has been detected before. } }
  - { tag: 7, name: PercentageOfTargetPixels, <<: &share { type: u8, range: [1, 100], unit: "%" } }
  - { tag: 8, name: TargetColor, type: u24, bits: Rgb }
  - { tag: 9, name: TargetIntensity, <<: *count }
  - tag: 10
    name: TargetLocationOffsetLat
    role: target-latitude-offset
    <<: &offset
      type: imapb
      length: 3
      min-length: 3
      max-length: 3
      map: [-19.2, 19.2]
      special: *signals
      unit: deg
      doc: An offset from the frame centre of the ST 0601 set around it.
      before: { version: 4, type: i24, map: [-19.2, 19.2], special: error }
  - { tag: 11, name: TargetLocationOffsetLon, <<: *offset, role: target-longitude-offset }
  - tag: 12
    name: TargetHae
    role: target-ellipsoid-height
    <<: &hae { type: imapb, length: 2, min-length: 2, max-length: 2, map: [-900, 19000], special: *signals, unit: m, doc: Height above the ellipsoid., before: { version: 4, type: u16, map: [-900, 19000] } }
  - { tag: 13, name: BoundingBoxTopLeftLatOffset, <<: *offset }
  - { tag: 14, name: BoundingBoxTopLeftLonOffset, <<: *offset }
  - { tag: 15, name: BoundingBoxBottomRightLatOffset, <<: *offset }
  - { tag: 16, name: BoundingBoxBottomRightLonOffset, <<: *offset }
  - { tag: 17, name: TargetLocation, type: Location, role: target }
  - { tag: 18, name: GeospatialContourSeries, <<: &contour { type: Location, list: prefixed, min-count: 2 } }
  - { tag: 19, name: CentroidPixRow, <<: &line { type: uint, max-length: 4, range: [1, 4294967295] }, rules: [{ required: true, when: CentroidPixCol is present }] }
  - { tag: 20, name: CentroidPixCol, <<: *line, rules: [{ required: true, when: CentroidPixRow is present }] }
  - { tag: 21, name: FpaIndex, type: FpaIndex, until: 5 }
  - { tag: 22, name: AlgorithmId, <<: *count, since: 5 }
  - { tag: 23, name: DetectionStatus, type: u8, enum: DetectionStatus, since: 6 }
  - { tag: 101, name: VMask, type: VMask }
  - { tag: 102, name: VObject, type: VObject, until: 5 }
  - { tag: 103, name: VFeature, type: VFeature, until: 5 }
  - { tag: 104, name: VTracker, type: VTracker }
  - { tag: 105, name: VChip, type: VChip }
  - { tag: 106, name: VChipSeries, type: VChip, list: prefixed }
  - { tag: 107, name: VObjectSeries, type: VObject, list: prefixed, since: 5 }
---
set: VMask
doc: The pixels of a target.
tag-form: u8
items:
  - { tag: 1, name: PixelContour, <<: *pixel, list: prefixed, min-count: 3, doc: "Pixel numbers, clockwise." }
  - { tag: 2, name: BitMaskSeries, type: PixelRun, list: prefixed }
---
pack: PixelRun
doc: A run of pixels along a row.
fields:
  - { name: PixelPos, <<: *pixel, framing: prefixed, required: true }
  - { name: RunLength, type: ber, unit: pixels }
---
set: VObject
doc: What a target is.
tag-form: u8
items:
  - { tag: 1, name: Ontology, type: utf8, until: 5 }
  - { tag: 2, name: OntologyClass, type: utf8, until: 5 }
  - { tag: 3, name: OntologyId, type: uint, since: 5 }
  - { tag: 4, name: Confidence, <<: &confidence { type: imapb, length: 2, max-length: 3, map: [0, 100], special: *signals, unit: "%" }, since: 5 }
  - { tag: 5, name: VFeatureSeries, type: VFeature, list: prefixed, since: 6 }
---
set: VFeature
doc: A feature of a target.
tag-form: u8
items:
  - { tag: 1, name: Schema, type: utf8, until: 5 }
  - { tag: 2, name: SchemaFeature, type: utf8, until: 5 }
  - { tag: 3, name: OntologyId, type: uint, since: 6 }
  - { tag: 4, name: Confidence, <<: *confidence, since: 6 }
---
set: VTracker
doc: Where a target has been, and how it moves.
tag-form: u8
enums:
  TrackStatus: { Inactive: 0, Active: 1, Dropped: 2, Stopped: 3 }
items:
  - { tag: 1, name: TrackId, type: uuid }
  - { tag: 2, name: DetectionStatus, type: u8, enum: TrackStatus, until: 5 }
  - { tag: 3, name: FirstObsvTime, <<: &observed { type: timestamp, before: { version: 6, type: timestamp, length: 8, min-length: 1 } } }
  - { tag: 4, name: LatestObsvTime, <<: *observed }
  - { tag: 5, name: TrackBoundarySeries, <<: *contour }
  - { tag: 6, name: Algorithm, type: utf8, until: 5 }
  - { tag: 7, name: ConfidenceLevel, <<: *percent }
  - { tag: 8, name: NumTrackPoints, type: uint, max-length: 2, range: [1, 65535], until: 5 }
  - { tag: 9, name: TrackHistorySeries, type: Location, list: prefixed, doc: The oldest point comes first. }
  - { tag: 10, name: Velocity, type: Velocity }
  - { tag: 11, name: Acceleration, type: Acceleration }
  - { tag: 12, name: AlgorithmId, type: uint, since: 5 }
---
set: VChip
doc: A picture of a target.
tag-form: u8
items:
  - { tag: 1, name: ImageType, type: utf8, required: true, rules: [{ one-of: [jpeg, png], since: 6 }] }
  - { tag: 2, name: ImageIri, type: utf8 }
  - { tag: 3, name: EmbeddedImage, type: bytes }
---
set: Algorithm
doc: A detector or tracker that targets of the same packet refer to.
tag-form: u8
items:
  - { tag: 1, name: AlgorithmId, type: uint, required: true }
  - { tag: 2, name: Name, <<: &named { type: utf8, rules: [{ required: true, since: 6 }] } }   # the text of revision 5 was not available
  - { tag: 3, name: Version, <<: *named }
  - { tag: 4, name: Class, type: utf8 }
  - { tag: 5, name: NFrames, type: uint, unit: frames }
---
set: Ontology
doc: A class of thing that targets of the same packet refer to.
tag-form: u8
items:
  - { tag: 1, name: OntologyId, type: uint, required: true }
  - { tag: 2, name: ParentId, type: uint }
  - { tag: 3, name: OntologyIri, <<: *named }
  - { tag: 4, name: EntityIri, <<: *named }
  - { tag: 5, name: VersionIri, type: utf8, since: 6 }
  - { tag: 6, name: Label, type: utf8, since: 6 }
---
pack: Location
doc: A point, with the deviations (Sig) and correlations (Rho) of its error.
fields:
  - { name: Latitude, type: imapb, length: 4, map: [-90, 90], special: *signals, unit: deg, role: target-latitude, before: { version: 4, type: u32, map: [-90, 90] } }
  - { name: Longitude, type: imapb, length: 4, map: [-180, 180], special: *signals, unit: deg, role: target-longitude, before: { version: 4, type: u32, map: [-180, 180] } }
  - { name: Hae, <<: *hae, role: target-ellipsoid-height }
  - { name: SigEast, optional: true, <<: &sigma { type: imapb, length: 2, map: [0, 650], special: *signals, unit: m, before: { version: 4, type: u16, map: [0, 650] } } }
  - { name: SigNorth, <<: *sigma }
  - { name: SigUp, <<: *sigma }
  - &rho1 { name: RhoEastNorth, optional: true, <<: &rho { type: imapb, length: 2, map: [-1, 1], special: *signals, before: { version: 4, type: u16, map: [-1, 1] } } }
  - &rho2 { name: RhoEastUp, <<: *rho }
  - &rho3 { name: RhoNorthUp, <<: *rho }
---
pack: Velocity
doc: A velocity, with the deviations (Sig) and correlations (Rho) of its error.
fields:
  - { name: East, <<: &speed { type: imapb, length: 2, map: [-900, 900], special: *signals, unit: m/s, before: { version: 4, type: u16, map: [-900, 900] } } }
  - { name: North, <<: *speed }
  - { name: Up, <<: *speed }
  - { name: SigEast, <<: *sigma, unit: m/s, optional: true }
  - { name: SigNorth, <<: *sigma, unit: m/s }
  - { name: SigUp, <<: *sigma, unit: m/s }
  - *rho1
  - *rho2
  - *rho3
---
pack: Acceleration
doc: An acceleration, with the deviations (Sig) and correlations (Rho) of its error.
fields:
  - { name: East, <<: *speed, unit: m/s^2 }
  - { name: North, <<: *speed, unit: m/s^2 }
  - { name: Up, <<: *speed, unit: m/s^2 }
  - { name: SigEast, <<: *sigma, unit: m/s^2, optional: true }
  - { name: SigNorth, <<: *sigma, unit: m/s^2 }
  - { name: SigUp, <<: *sigma, unit: m/s^2 }
  - *rho1
  - *rho2
  - *rho3
---
pack: FpaIndex
doc: One sensor of a focal plane array.
fields:
  - { name: Row, type: u8, range: [1, 255] }
  - { name: Column, type: u8, range: [1, 255] }
---
set: VTrack
standard: ST 0903.5
doc: One track over time. Revision 6 removed it; it is known from other implementations, not from its text.
local-key: 06.0E.2B.34.02.03.01.01.0E.01.03.03.1E.00.00.00
checksum: { tag: 1, kind: sum16 }
version: { item: Version }
items:
  - { tag: 2, name: TrackTimeStamp, <<: *time, required: true, role: time }
  - { tag: 3, name: TrackId, type: uuid, required: true }
  - { tag: 4, name: TrackStatus, type: u8, enum: TrackStatus }
  - { tag: 5, name: TrackStartTime, <<: *time }
  - { tag: 6, name: TrackEndTime, <<: *time }
  - { tag: 7, name: TrackBoundarySeries, type: Location, list: prefixed }
  - { tag: 8, name: TrackAlgorithm, type: utf8 }
  - { tag: 9, name: TrackConfidence, <<: *percent }
  - { tag: 10, name: SystemName, <<: *systemName }
  - { tag: 11, name: Version, <<: *version, required: true }
  - { tag: 12, name: SourceSensor, <<: *sensor }
  - { tag: 13, name: NumberOfTrackPoints, <<: *count }
  - { tag: 101, name: VTrackItemSeries, type: VTrackPoint, list: prefixed }
  - { tag: 103, name: OntologySeries, type: Ontology, list: prefixed }
---
set: VTrackPoint
doc: >-
  One point of a track, the standard's VTrackItem. Its chip, chip series and object series have the tags that jmisb gives and tests,
  which are those of VTarget. kwiver numbers them 104 to 106, and no text settles it.
tag-form: u8
id: *id
items:
  - { tag: 1, name: TargetTimeStamp, <<: *time }
  - { tag: 2, name: TargetCentroid, <<: *pixel }
  - { tag: 3, name: CentroidPixelRow, <<: *line }
  - { tag: 4, name: CentroidPixelColumn, <<: *line }
  - { tag: 5, name: BoundaryTopLeft, <<: *pixel }
  - { tag: 6, name: BoundaryBottomRight, <<: *pixel }
  - { tag: 7, name: TargetPriority, <<: *priority }
  - { tag: 8, name: TargetConfidenceLevel, <<: *percent }
  - { tag: 9, name: TargetHistory, <<: *history }
  - { tag: 10, name: PercentageOfTargetPixels, <<: *share }
  - { tag: 11, name: TargetColor, type: u24, bits: Rgb }
  - { tag: 12, name: TargetIntensity, <<: *count }
  - { tag: 13, name: TargetLocation, type: Location }
  - { tag: 14, name: TargetBoundarySeries, type: Location, list: prefixed }
  - { tag: 15, name: Velocity, type: Velocity }
  - { tag: 16, name: Acceleration, type: Acceleration }
  - { tag: 17, name: FpaIndex, type: FpaIndex }
  - { tag: 18, name: FrameNumber, <<: *count }
  - { tag: 19, name: MiisId, type: Misb.St1204.CoreIdentifier }
  - { tag: 20, name: FrameWidth, <<: *side }
  - { tag: 21, name: FrameHeight, <<: *side }
  - { tag: 22, name: HorizontalFov, <<: *fov }
  - { tag: 23, name: VerticalFov, <<: *fov }
  - { tag: 24, name: MotionImageryUrl, type: utf8 }
  - { tag: 101, name: VMask, type: VMask }
  - { tag: 102, name: VObject, type: VObject }
  - { tag: 103, name: VFeature, type: VFeature }
  - { tag: 105, name: VChip, type: VChip }
  - { tag: 106, name: VChipSeries, type: VChip, list: prefixed }
  - { tag: 107, name: VObjectSeries, type: VObject, list: prefixed }
