set: SensorTiming
namespace: Misb.St1507
standard: ST 1507.2
doc: >-
  When each detector of a sensor was exposed, as is needed to undo a rolling shutter. It is known from cbrl/klv alone, and confirmed only
  by the packets in that project's tests.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.02.01.00.00.00
checksum: { tag: 4, kind: crc16 }
items:
  - { tag: 1, name: ReferenceTime, type: Misb.St1603.NanoTimeTransferPack, doc: The time from which the regions count. }
  - { tag: 2, name: WindowCorners, type: DetectorWindow, doc: "The detectors that make the image, if not all do." }
  - { tag: 3, name: RegionList, type: RegionList }
---
set: RegionList
doc: >-
  The regions of a sensor, each under the tag for the way in which it is exposed. A region is made of sub-regions, such as its rows.
  Rows and columns count from 0.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.02.01.02.00.00
items:
  - { tag: 1, name: GlobalShutter, type: GlobalShutterRegion, repeat: true }
  - { tag: 2, name: DetectorDelay, type: DetectorDelayRegion, repeat: true }
  - { tag: 3, name: SubRegionDelay, type: SubRegionDelayRegion, repeat: true }
  - { tag: 4, name: DetectorAndSubRegionDelay, type: DetectorAndSubRegionDelayRegion, repeat: true }
---
pack: DetectorWindow
doc: The detectors that become two corners of the image. The window may lie either way round on the sensor.
fields:
  - { name: UpperLeftRow, type: oid }
  - { name: UpperLeftColumn, type: oid }
  - { name: LowerRightRow, type: oid }
  - { name: LowerRightColumn, type: oid }
---
pack: GlobalShutterRegion
doc: A region whose detectors are all exposed together.
fields:
  - &firstRow { name: FirstRow, type: oid }
  - &firstColumn { name: FirstColumn, type: oid }
  - &start { name: ExposureStart, type: oid, unit: ns, doc: "Of the first detector, after the reference time." }
  - &end { name: ExposureEnd, type: oid, unit: ns, doc: "Of the first detector, after the reference time." }
  - &lastRow { name: LastRow, type: oid }
  - &lastColumn { name: LastColumn, type: oid }
---
pack: DetectorDelayRegion
doc: A region whose sub-regions start together, while the detectors of each start one after another.
fields:
  - *firstRow
  - *firstColumn
  - *start
  - *end
  - &endRow { name: SubRegionLastRow, type: oid, doc: Of the last detector of the first sub-region. }
  - &endColumn { name: SubRegionLastColumn, type: oid }
  - &endStart { name: SubRegionLastExposureStart, type: oid, unit: ns }
  - *lastRow
  - *lastColumn
---
pack: SubRegionDelayRegion
doc: A region whose sub-regions start one after another, while the detectors of each start together.
fields:
  - *firstRow
  - *firstColumn
  - *start
  - *end
  - &secondRow { name: SecondSubRegionRow, type: oid, doc: Of the first detector of the second sub-region. }
  - &secondColumn { name: SecondSubRegionColumn, type: oid }
  - &secondStart { name: SecondSubRegionExposureStart, type: oid, unit: ns }
  - *lastRow
  - *lastColumn
---
pack: DetectorAndSubRegionDelayRegion
doc: A region in which both the sub-regions and the detectors of each start one after another.
fields:
  - *firstRow
  - *firstColumn
  - *start
  - *end
  - *endRow
  - *endColumn
  - *endStart
  - *secondRow
  - *secondColumn
  - *secondStart
  - *lastRow
  - *lastColumn
