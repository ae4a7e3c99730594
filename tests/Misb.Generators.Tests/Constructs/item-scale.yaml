set: Sample
namespace: Acme
items:
  - { tag: 1, name: Temperature, type: i16, scale: 0.01, offset: -40 }
  - { tag: 2, name: Depth, type: f32, before: { version: 2, type: u16, scale: 0.5, offset: 10, byte-order: little } }
