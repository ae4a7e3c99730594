pack: Sample
namespace: Acme
bits:
  Usage: { HasBeacon: 4 }
fields:
  - { name: Usage, type: u8, bits: Usage }
  - { name: Beacon, type: uuid, if: Usage.HasBeacon is 1 }
