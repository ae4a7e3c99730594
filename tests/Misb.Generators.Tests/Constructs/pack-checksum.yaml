pack: Sample
namespace: Acme
checksum: { kind: crc32, byte-order: little }
fields:
  - { name: Count, type: u8 }
