set: Sample
namespace: Acme
items:
  - { tag: 1, name: Zoom, type: imapb, length: 2, map: [1, 40], before: { version: 2, type: uint, length: 1, min-length: 1, max-length: 1, map: [1, 40] } }
  - { tag: 2, name: Tilt, type: f32, before: { version: 2, type: i8, map: [-90, 90], special: error } }
