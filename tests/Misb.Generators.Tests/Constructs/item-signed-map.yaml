set: Sample
namespace: Acme
items:
  - { tag: 1, name: Tilt, type: i16, map: [-120, 30], special: out-of-range }
