set: Sample
namespace: Acme
items:
  - { tag: 1, name: Pitch, type: i16, map: [-20, 20], special: out-of-range }
