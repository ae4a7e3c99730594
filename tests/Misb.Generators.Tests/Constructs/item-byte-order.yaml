set: Sample
namespace: Acme
byte-order: little
items:
  - { tag: 1, name: Little, type: i16 }
  - { tag: 2, name: Big, type: u16, byte-order: big }
