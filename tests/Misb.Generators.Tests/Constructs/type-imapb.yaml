set: Sample
namespace: Acme
items:
  - { tag: 1, name: Zoom, type: imapb, length: 2, map: [1, 40], special: invalid }
