set: Mimd
namespace: Misb.Mimd
standard: ST 1903
doc: >-
  A packet of version 2 of the Motion Imagery Metadata model, ST 1902 to ST 1908. It is known from the model files and the code of jmisb,
  and not from the texts. Its values were compared with jmisb's in both directions. An empty element of a list is one that has not
  changed. A lower bound alone, such as 0 for a distance, is not checked.
extends: MimdBase
local-key: 06.0E.2B.34.02.05.01.01.0E.01.05.04.00.00.00.00
tag-form: oid
header-checksum: crc8
checksum: { kind: crc16, covers: [items] }
version: { absent: 2 }
items:
  - &tag33 { tag: 33, name: Version, type: uint }
  - &tag34 { tag: 34, name: CompositeProductSecurity, type: MimdId, role: foreign-marking, doc: Names a MimdSecurity. }
  - &tag35 { tag: 35, name: CompositeMotionImagerySecurity, type: MimdId, role: foreign-marking, doc: Names a MimdSecurity. }
  - &tag36 { tag: 36, name: CompositeAudioSecurity, type: MimdId, role: foreign-marking, doc: Names a MimdSecurity. }
  - &tag37 { tag: 37, name: CompositeMetadataSecurity, type: MimdId, role: foreign-marking, doc: Names a MimdSecurity. }
  - &tag38 { tag: 38, name: Timers, type: Timer, list: prefixed }
  - &tag39 { tag: 39, name: Platforms, type: Platform, list: prefixed }
  - &tag40 { tag: 40, name: SecurityOptions, type: MimdSecurity, list: prefixed, role: foreign-marking }
  - &tag41 { tag: 41, name: GroupIdRange, type: oid, list: packed, max-count: 2 }
  - &tag42 { tag: 42, name: Algorithms, type: Algorithm, list: prefixed }
  - &tag43 { tag: 43, name: Ontologies, type: Ontology, list: prefixed }
  - &tag44 { tag: 44, name: Tracks, type: Track, list: prefixed }
  - { tag: 45, name: PacketCounter, type: uint }
  - { tag: 46, name: ExternalStages, type: Stage, list: prefixed }
---
set: MimdV1
doc: >-
  A packet of version 1 of the model. It holds the same classes, but maps many numbers that version 2 sends as floats. Its source is the
  same, and it was compared in the same way.
extends: MimdBase
local-key: 06.0E.2B.34.02.05.01.01.0E.01.05.03.00.00.00.00
tag-form: oid
checksum: { kind: crc16, covers: [key, items] }
version: { absent: 1 }
items: [*tag33, *tag34, *tag35, *tag36, *tag37, *tag38, *tag39, *tag40, *tag41, *tag42, *tag43, *tag44]
---
set: Algorithm
doc: A detector, tracker or other program that results refer to.
extends: MimdBase
items:
  - { tag: 33, name: Name, type: utf8, max-chars: 100 }
  - { tag: 34, name: Version, type: utf8, max-chars: 50 }
  - { tag: 35, name: Type, type: utf8, max-chars: 100 }
  - { tag: 36, name: Parameters, type: utf8, max-chars: 100 }
---
set: Ontology
doc: A vocabulary that objects refer to.
extends: MimdBase
items:
  - { tag: 33, name: Ontology, type: utf8, max-chars: 100 }
---
set: Timer
doc: A clock, its time, and how it follows its reference.
extends: MimdBase
enums:
  TimeTransferMethod: { Unknown: 0, Gps: 1, PtpV1: 2, PtpV2: 3, NtpV3: 4, NtpV4: 5, IrigA: 6, IrigB: 7 }
  CorrectionMethod: { Unknown: 0, Jam: 1, Slew: 2 }
  ReferenceSource: { Unknown: 0, NotSynchronized: 1, Synchronized: 2 }
items:
  - { tag: 33, name: NanoPrecisionTimeStamp, type: uint, unit: ns, doc: Since the MISP epoch. }
  - { tag: 34, name: UtcLeapSeconds, type: int, unit: s }
  - { tag: 35, name: TimeTransferMethod, type: uint, enum: TimeTransferMethod }
  - { tag: 36, name: CorrectionMethod, type: uint, enum: CorrectionMethod }
  - { tag: 37, name: ReferenceSource, type: uint, enum: ReferenceSource }
  - { tag: 38, name: SyncPulseFreq, type: float, unit: Hz }
  - { tag: 39, name: UnlockTime, type: uint, unit: ns }
  - { tag: 40, name: LastSyncDiff, type: uint, unit: ns }
  - { tag: 41, name: DriftRate, type: float, unit: ns/s }
  - { tag: 42, name: SignalSourceDelay, type: uint, unit: ns }
  - { tag: 43, name: Source, type: MimdId, doc: Names a Stage. }
  - { tag: 44, name: CorrectionOffset, type: int, unit: ns }
  - { tag: 45, name: DeviceId, type: DeviceIdentity, since: 2 }
---
set: MimdSecurity
doc: A marking in words, under a scheme that it names. It is not mapped to ST 0102, and reads as unreadable.
extends: MimdBase
items:
  - { tag: 33, name: ClassifyingMethod, type: utf8, max-chars: 100, role: foreign-marking }
  - { tag: 34, name: Classification, type: utf8, max-chars: 500, role: foreign-marking }
---
set: DeviceIdentity
doc: The make of a device.
extends: MimdBase
items:
  - { tag: 33, name: Name, type: utf8, max-chars: 50 }
  - { tag: 34, name: Model, type: utf8, max-chars: 50 }
  - { tag: 35, name: SerialNumber, type: utf8, max-chars: 50 }
