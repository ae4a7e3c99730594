set: CompositeImaging
namespace: Misb.St1602
standard: ST 1602.2
doc: Where one source image lies within a composite.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.03.02.00.00.00
version: { item: Version }
items:
  - { tag: 1, name: PrecisionTimeStamp, type: timestamp, role: time }
  - { tag: 2, name: Version, type: uint, required: true }
  - { tag: 3, name: SourceImageRows, type: uint, unit: pixels }
  - { tag: 4, name: SourceImageColumns, type: uint, unit: pixels }
  - { tag: 5, name: SourceImageAoiRows, type: uint, unit: pixels }
  - { tag: 6, name: SourceImageAoiColumns, type: uint, unit: pixels }
  - { tag: 7, name: SourceImageAoiPositionX, type: int, unit: pixels }
  - { tag: 8, name: SourceImageAoiPositionY, type: int, unit: pixels }
  - { tag: 9, name: SubImageRows, type: uint, unit: pixels, required: true }
  - { tag: 10, name: SubImageColumns, type: uint, unit: pixels, required: true }
  - { tag: 11, name: SubImagePositionX, type: int, unit: pixels, required: true }
  - { tag: 12, name: SubImagePositionY, type: int, unit: pixels, required: true }
  - { tag: 13, name: ActiveSubImageRows, type: uint, unit: pixels }
  - { tag: 14, name: ActiveSubImageColumns, type: uint, unit: pixels }
  - { tag: 15, name: ActiveSubImageOffsetX, type: int, unit: pixels, rules: &inside [{ range: [0, 1e18], since: 2 }] }
  - { tag: 16, name: ActiveSubImageOffsetY, type: int, unit: pixels, rules: *inside }
  - { tag: 17, name: Transparency, type: u8 }
  - { tag: 18, name: ZOrder, type: u8, required: true }
