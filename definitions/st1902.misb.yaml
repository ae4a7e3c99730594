# The classes of MIMD are in Mimd/, a package of its own. These two stand in for them, so that no catalogue overlooks a marking in MIMD.
set: MimdEnvelope
namespace: Misb.St1902
standard: ST 1902
doc: >-
  A packet of version 2 of MIMD, with its checksums checked and its classes left as bytes. The package Misb.Mimd reads those. Any class
  can name a marking, so without that package the marking of any packet with a class in it is unreadable. It is known from jmisb, and not
  from its text, and was confirmed on packets that jmisb wrote.
local-key: 06.0E.2B.34.02.05.01.01.0E.01.05.04.00.00.00.00
tag-form: oid
header-checksum: crc8
checksum: { kind: crc16, covers: [items] }
items:
  - &security { tag: 5, name: Security, <<: &unread { type: bytes, role: foreign-marking } }
  - &version { tag: 33, name: Version, type: uint }
  - &product { tag: 34, name: CompositeProductSecurity, <<: *unread }
  - &imagery { tag: 35, name: CompositeMotionImagerySecurity, <<: *unread }
  - &audio { tag: 36, name: CompositeAudioSecurity, <<: *unread }
  - &metadata { tag: 37, name: CompositeMetadataSecurity, <<: *unread }
  - &timers { tag: 38, name: Timers, <<: *unread }
  - &platforms { tag: 39, name: Platforms, <<: *unread }
  - &options { tag: 40, name: SecurityOptions, <<: *unread }
  - &algorithms { tag: 42, name: Algorithms, <<: *unread }
  - &ontologies { tag: 43, name: Ontologies, <<: *unread }
  - &tracks { tag: 44, name: Tracks, <<: *unread }
  - { tag: 45, name: PacketCounter, type: uint }
  - { tag: 46, name: ExternalStages, <<: *unread }
---
set: MimdV1Envelope
doc: The same for version 1 of MIMD.
local-key: 06.0E.2B.34.02.05.01.01.0E.01.05.03.00.00.00.00
tag-form: oid
checksum: { kind: crc16, covers: [key, items] }
items: [*security, *version, *product, *imagery, *audio, *metadata, *timers, *platforms, *options, *algorithms, *ontologies, *tracks]
