set: Annotation
namespace: Misb.St0602
standard: ST 0602.5
doc: >-
  One event in the life of a drawing that is laid over the video. It is known from jmisb and cbrl/klv, and not from its text. Its values
  were compared with jmisb's in both directions. Only cbrl/klv says which items each event needs, so the lack of one is a warning.
universal-key: 06.0E.2B.34.02.01.01.01.0E.01.03.03.01.00.00.00
enums:
  AnnotationEvent: { New: 0x31, Move: 0x32, Modify: 0x33, Delete: 0x34, Status: 0x35 }
flags:
  AnnotationSource: { BeOrRwac: 0, LatitudeLongitude: 1, AreaOfInterest: 2, PixelAnalysis: 3 }
items:
  - ul: 06.0E.2B.34.01.01.01.01.01.03.03.01.00.00.00.00
    name: LocallyUniqueIdentifier
    doc: The drawing that the event is about.
    type: u32
    required: true
  - { ul: 06.0E.2B.34.01.01.01.01.05.01.01.02.00.00.00.00, name: EventIndication, type: u8, enum: AnnotationEvent, required: true }
  - { ul: 06.0E.2B.34.01.01.01.01.03.02.01.06.03.00.00.00, name: MediaDescription, type: ascii }
  - ul: 06.0E.2B.34.01.01.01.07.04.09.02.00.00.00.00.00
    name: MimeMediaType
    doc: Such as image/png, image/cgm or image/svg+xml.
    type: ascii
    rules: &drawn [{ required: true, when: EventIndication is New or Modify or Status, severity: warning }]
  - ul: 06.0E.2B.34.01.01.01.01.0E.01.02.05.01.00.00.00
    name: MimeData
    doc: The drawing, as the bytes of a file of that type.
    type: bytes
    rules: *drawn
  - ul: 06.0E.2B.34.01.01.01.01.0E.01.02.05.02.00.00.00
    name: ModificationHistory
    doc: Who last made, changed or deleted the drawing.
    type: ascii
    max-length: 127
    rules: [{ required: true, when: EventIndication is New or Modify or Delete or Status, severity: warning }]
  - ul: 06.0E.2B.34.01.01.01.01.07.01.02.03.01.00.00.00
    name: XViewportPosition
    doc: From the left edge of the image.
    type: i16
    unit: pixels
    rules: &placed [{ required: true, when: EventIndication is New or Move or Modify or Status, severity: warning }]
  - ul: 06.0E.2B.34.01.01.01.01.07.01.02.03.02.00.00.00
    name: YViewportPosition
    doc: From the top edge of the image.
    type: i16
    unit: pixels
    rules: *placed
  - ul: 06.0E.2B.34.01.01.01.01.0E.01.02.05.03.00.00.00
    name: AnnotationSource
    doc: What a program made the drawing from. With no bit set, a person made it.
    type: u32
    enum: AnnotationSource
    rules: [{ required: true, when: EventIndication is New or Status, severity: warning }]
  - ul: 06.0E.2B.34.01.01.01.01.0E.01.02.05.06.00.00.00
    name: ZOrder
    doc: A drawing covers those with lower numbers.
    type: oid
    rules: *placed
---
set: AnnotationPreface
doc: The three elements that stand loose in the stream before annotations. They give the size of the image that positions refer to.
loose: true
items:
  - { ul: 06.0E.2B.34.01.01.01.01.03.01.02.01.02.00.00.00, name: ByteOrder, type: ascii, one-of: [MM], doc: MM stands for big-endian. }
  - { ul: 06.0E.2B.34.01.01.01.01.04.01.03.02.02.00.00.00, name: ActiveLinesPerFrame, type: u16, unit: pixels }
  - { ul: 06.0E.2B.34.01.01.01.01.04.01.05.01.02.00.00.00, name: ActiveSamplesPerLine, type: u16, unit: pixels }
