set: Sample
namespace: Acme
flags:
  Faults: { Overheated: 0, Iced: 4 }
items:
  - { tag: 1, name: Faults, type: u8, enum: Faults }
