set: TimeTransfer
namespace: Misb.St1603
standard: ST 1603.2
doc: >-
  How a clock follows its reference, and how well. A duration with no unit here counts in the unit of the time stamp that the set goes
  with. It is known from jmisb and cbrl/klv, which agree, and not from its text. Its values were compared with jmisb's in both directions.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.02.02.00.00.00
version: { item: Version }
enums:
  ReferenceSource: { Unknown: 0, NotSynchronized: 1, Synchronized: { value: 2, doc: The reference follows an atomic clock. } }
  CorrectionMethod:
    Unknown: 0
    Jam: { value: 1, doc: The clock jumps to the right time. }
    Slew: { value: 2, doc: The clock runs fast or slow until it is right. }
  TimeTransferMethod: { Unknown: 0, Gps: 1, PtpV1: 2, PtpV2: 3, NtpV3: 4, NtpV4: 5, IrigA: 6, IrigB: 7 }
bits:
  TimeTransferParameters:
    TimeTransferMethod: { at: 7..4, enum: TimeTransferMethod }
    CorrectionMethod: { at: 3..2, enum: CorrectionMethod }
    ReferenceSource: { at: 1..0, enum: ReferenceSource }
items:
  - { tag: 1, name: Version, type: uint, max-length: 2 }
  - { tag: 2, name: UtcLeapSecondOffset, type: int, unit: s, doc: The leap seconds between the time stamp and UTC. }
  - { tag: 3, name: Parameters, type: uint, bits: TimeTransferParameters }
  - { tag: 4, name: SynchronizationPulseFrequency, type: float, unit: Hz, doc: It is 1 Hz when absent. }
  - { tag: 5, name: UnlockTime, type: uint, doc: How long the clock has been without its reference. }
  - { tag: 6, name: LastSynchronizationDifference, type: uint, doc: How far the clock was from its reference while it slewed. }
  - { tag: 7, name: DriftRate, type: float, unit: us/s, doc: The most that the clock drifts without its reference. }
  - { tag: 8, name: SignalSourceDelay, type: uint, unit: ns, doc: How long the signal takes from the reference to the clock. }
  - { tag: 9, name: ReceptorClockUncertainty, type: uint, doc: The standard deviation of the clock's time. }
---
pack: NanoTimeTransferPack
doc: A time in nanoseconds, with the state of the clock that gave it.
key: 06.0E.2B.34.02.05.01.01.0E.01.03.02.09.00.00.00
fields:
  - { name: NanoPrecisionTimeStamp, type: u64, unit: ns, doc: Since the MISP epoch. }
  - { name: TimeTransfer, type: TimeTransfer, optional: true }
