pack: PrecisionTimeStampPack
namespace: Misb.St0605
standard: ST 0605
doc: A frame's time with the state of the clock. The layout is known from one other implementation.
key: 06.0E.2B.34.02.05.01.01.0E.01.01.03.11.00.00.00
bits:
  TimeStatus:
    LockUnknown: 7
    Discontinuity: 6
    Reverse: { at: 5, doc: The jump was backwards. }
    Reserved: { at: 4..0, doc: All ones. }
fields:
  - { name: Status, type: u8, bits: TimeStatus }
  - { name: PrecisionTimeStamp, type: timestamp, role: time }
---
pack: NanoPrecisionTimeStampPack
doc: >-
  A frame's time in nanoseconds, with the state of the clock. Its key and layout are known only from a note in aklofas/ts-transformer,
  and no other program has confirmed them.
key: 06.0E.2B.34.02.05.01.01.0E.01.03.03.01.00.00.00
fields:
  - { name: Status, type: u8, bits: TimeStatus }
  - { name: NanoPrecisionTimeStamp, type: u64, unit: ns, doc: Since the MISP epoch. }
