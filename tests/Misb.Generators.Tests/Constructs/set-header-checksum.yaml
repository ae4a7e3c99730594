set: Sample
namespace: Acme
local-key: 06.0E.2B.34.02.05.01.01.0E.01.03.7F.01.00.00.00
tag-form: oid
header-checksum: crc8
checksum: { kind: crc16, covers: [items] }
items:
  - { tag: 1, name: Count, type: u8 }
