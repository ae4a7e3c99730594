set: Sample
namespace: Acme
items:
  - { tag: 1, name: Heading, type: u16, map: [0, 360] }
  - { tag: 2, name: Height, type: u16, map: [-900, 19000] }
