pack: Sample
namespace: Acme
fields:
  - { name: Pair, type: u8, count: 2 }
  - { name: Spare, type: bytes, length: 2, pad: 0x00 }
  - { name: Size, type: u8, optional: true }
  - { name: Samples, type: u16, count: Size }
  - { name: Grades, type: ascii, length: Size }
