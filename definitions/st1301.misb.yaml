set: AugmentationIdentifiers
namespace: Misb.St1301
standard: ST 1301.2
doc: >-
  A core identifier in a packet of its own, with room for further identifiers, of which this revision has none. It is known from jmisb
  and cbrl/klv, which agree, and not from its text. Its values were compared with jmisb's in both directions.
local-key: 06.0E.2B.34.02.0B.01.01.0E.01.03.05.03.00.00.00
version: { item: Version }
items:
  - { tag: 3, name: Version, type: oid, required: true }
  - { tag: 4, name: CoreIdentifier, type: Misb.St1204.CoreIdentifier, required: true }
